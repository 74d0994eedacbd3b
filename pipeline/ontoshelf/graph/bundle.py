"""The ontology, its alignments and the data as one OWL 2 DL document."""

from collections.abc import Iterable, Iterator
from typing import Any

import pyoxigraph as ox

from ontoshelf.graph.profiles import expand, prefixes
from ontoshelf.graph.syntaxes import Statement
from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings, shipped

ALIGNMENTS = "alignments.sssom.tsv"

_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_RDFS = "http://www.w3.org/2000/01/rdf-schema#"
_OWL = "http://www.w3.org/2002/07/owl#"
_SKOS = "http://www.w3.org/2004/02/skos/core#"
_TYPE = ox.NamedNode(f"{_RDF}type")
_CLASS_AXIOMS = (f"{_RDFS}subClassOf", f"{_OWL}equivalentClass")
# Outside properties often take both text and things, which OWL 2 DL allows to annotations alone.
_AS_ANNOTATION = {f"{_RDFS}subPropertyOf": f"{_SKOS}broadMatch", f"{_OWL}equivalentProperty": f"{_SKOS}exactMatch"}


def bundle(data: Iterable[Statement], mappings: Mappings) -> Iterator[Statement]:
    return _with_declarations(list(_ontology()), alignments(mappings), data)


def alignments(mappings: Mappings) -> list[ox.Triple]:
    known = prefixes(mappings)
    triples = []
    for row in mappings.rows(ALIGNMENTS):
        if row.get("predicate_modifier") == "Not":
            continue
        try:
            ours, relation, theirs = (expand(row[f"{part}_id"], known) for part in ("subject", "predicate", "object"))
            relation = _AS_ANNOTATION.get(relation, relation)
            triples.append(ox.Triple(ox.NamedNode(ours), ox.NamedNode(relation), ox.NamedNode(theirs)))
        except (KeyError, ValueError) as error:
            cause = f"the table has no column {error}" if isinstance(error, KeyError) else error
            raise BadInput(f"mappings/{ALIGNMENTS}, row {' | '.join(row.values())!r}: {cause}") from None
    return list(dict.fromkeys(triples))


def _ontology() -> Iterator[ox.Triple]:
    """With its blank nodes numbered, so that two exports are the same bytes."""
    numbered: dict[ox.BlankNode, ox.BlankNode] = {}

    def steady(term: Any) -> Any:
        return numbered.setdefault(term, ox.BlankNode(f"n{len(numbered)}")) if isinstance(term, ox.BlankNode) else term

    for quad in ox.parse(path=shipped("ontology") / "ontoshelf.ttl"):
        yield ox.Triple(steady(quad.subject), quad.predicate, steady(quad.object))


def _with_declarations(
    ontology: list[ox.Triple], aligned: list[ox.Triple], data: Iterable[Statement]
) -> Iterator[Statement]:
    """OWL 2 DL wants every term declared. Those from outside are declared last, by the use that was made of them."""
    yield from ontology
    yield from aligned
    uses: dict[Any, set[str]] = {}
    for triple in aligned:
        if triple.predicate.value in _CLASS_AXIOMS:
            uses[triple.object] = {"Class"}
        else:
            uses[triple.predicate] = {"AnnotationProperty"}
    for statement in data:
        if statement.predicate == _TYPE:
            uses[statement.object] = {"Class"}
        else:
            kind = "DatatypeProperty" if isinstance(statement.object, ox.Literal) else "ObjectProperty"
            uses.setdefault(statement.predicate, set()).add(kind)
        yield statement
    declared = {triple.subject for triple in ontology if triple.predicate == _TYPE}
    for term, kinds in uses.items():
        if term not in declared and not term.value.startswith((_RDF, _RDFS, _OWL)):
            yield ox.Triple(
                term, _TYPE, ox.NamedNode(_OWL + (kinds.pop() if len(kinds) == 1 else "AnnotationProperty"))
            )
