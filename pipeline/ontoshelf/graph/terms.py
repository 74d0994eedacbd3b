"""The namespaces, and the ontology's categories."""

SHELF = "https://w3id.org/ontoshelf/ontology#"

PREFIXES: dict[str, str] = {
    "shelf": SHELF,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "dcterms": "http://purl.org/dc/terms/",
    "bibo": "http://purl.org/ontology/bibo/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "org": "http://www.w3.org/ns/org#",
    "prov": "http://www.w3.org/ns/prov#",
    "schema": "http://schema.org/",
    "void": "http://rdfs.org/ns/void#",
    "dcat": "http://www.w3.org/ns/dcat#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "frbr": "http://purl.org/vocab/frbr/core#",
} | {
    name: f"http://purl.org/spar/{name}/" for name in ("fabio", "cito", "doco", "deo", "c4o", "pro", "biro", "datacite")
}

_CHILDREN = {
    "": "Article Thesis TechnicalReport Book Preprint WorkingPaper Review Dataset Software Image Map Audio Video "
    "Presentation Poster Patent WebPage Periodical LearningResource Manuscript",
    "Article": "JournalArticle ConferencePaper WorkshopPaper BookArticle NewspaperArticle",
    "Thesis": "DoctoralThesis MastersThesis BachelorsThesis",
}

# Each category, followed by its superclasses below Document.
CATEGORIES: dict[str, tuple[str, ...]] = {
    name: (name, parent) if parent else (name,) for parent, names in _CHILDREN.items() for name in names.split()
}
