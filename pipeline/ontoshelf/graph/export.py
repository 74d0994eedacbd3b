"""A built graph in any syntax and profile, streamed from its N-Triples."""

import shutil
from collections.abc import Iterable
from typing import BinaryIO, get_args

import pyoxigraph as ox

from ontoshelf.graph import syntaxes
from ontoshelf.graph.bundle import bundle
from ontoshelf.graph.profiles import Profile, prefixes
from ontoshelf.graph.syntaxes import Format, Statement
from ontoshelf.model.errors import WrongCall
from ontoshelf.model.mappings import Mappings

_SHIPPED = Mappings()
_OWN_PREFIXES = ("shelf", "rdf", "rdfs", "owl", "xsd", "dcterms", "skos")


def export(
    ntriples: BinaryIO,
    out: BinaryIO,
    *,
    format: Format,
    base: str,
    profile: str = "shelf",
    with_ontology: bool = False,
    mappings: Mappings = _SHIPPED,
) -> None:
    """A wrong call or a bad table is refused before anything is written."""
    if format not in get_args(Format):
        raise WrongCall(f"no RDF format {format!r}: choose from {', '.join(get_args(Format))}")
    rules = None if profile == "shelf" else Profile(profile, mappings)
    known = prefixes(mappings)
    names = rules.prefixes if rules else {name: known[name] for name in _OWN_PREFIXES if name in known}
    graph = f"{base}graph" if profile == "shelf" else f"{base}graph/{profile}"
    if format == "ntriples" and not rules and not with_ontology:
        shutil.copyfileobj(ntriples, out)
        return
    triples: Iterable[Statement] = ox.parse(ntriples, ox.RdfFormat.N_TRIPLES, lenient=True)
    if rules:
        triples = rules.apply(triples)
    if with_ontology:
        triples, names = bundle(triples, mappings), known
    syntaxes.write(triples, out, format, prefixes=names, graph=graph)
