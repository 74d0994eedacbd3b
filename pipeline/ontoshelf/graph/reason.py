"""OWL consistency, by HermiT."""

import shutil
from io import BytesIO
from pathlib import Path

from pyoxigraph import Literal, Triple

from ontoshelf.graph.rdf_file import ntriples, quads
from ontoshelf.graph.terms import PREFIXES
from ontoshelf.model.errors import ShelfError
from ontoshelf.model.mappings import shipped
from ontoshelf.model.value import Value

# Outside the OWL 2 datatype map, so HermiT gets them as strings.
_DATES = {PREFIXES["xsd"] + name for name in ("gYear", "gYearMonth", "date")}


class Consistency(Value, frozen=True):
    consistent: bool
    explanation: str


def check_consistency(path: Path) -> Consistency:
    if not shutil.which("java"):
        raise ShelfError("the consistency check needs Java, and there is no `java` on the PATH")
    try:
        import owlready2
    except ImportError as error:
        raise ShelfError("the consistency check needs owlready2: pip install owlready2") from error

    lines = [ntriples(shipped("ontology") / "ontoshelf.ttl")]
    for quad in quads(path):
        value = quad.object
        if isinstance(value, Literal) and value.datatype.value in _DATES:
            value = Literal(value.value)
        if quad.predicate.value != PREFIXES["owl"] + "imports":
            lines.append(f"{Triple(quad.subject, quad.predicate, value)} .\n")
    world = owlready2.World()
    try:
        ontology = world.get_ontology("https://w3id.org/ontoshelf/ontology")
        ontology.load(fileobj=BytesIO("".join(lines).encode()), format="ntriples")
        owlready2.sync_reasoner_hermit(world, debug=0)
    except owlready2.OwlReadyInconsistentOntologyError:
        return Consistency(False, "HermiT found that the graph contradicts the ontology.")
    except owlready2.OwlReadyJavaError as error:
        raise ShelfError(f"HermiT could not check {path}: {error}") from error
    finally:
        world.close()
    return Consistency(True, "HermiT found the graph consistent with the ontology.")
