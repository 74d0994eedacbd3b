"""Choose a media type by the Accept header."""

from collections.abc import Iterable

from starlette.exceptions import HTTPException

from ontoshelf.graph.syntaxes import Format

HTML = "text/html"
SYNTAXES: dict[str, Format] = {
    "text/turtle": "turtle",
    "application/ld+json": "jsonld",
    "application/rdf+xml": "rdfxml",
    "application/n-triples": "ntriples",
    # What older clients ask for.
    "application/x-turtle": "turtle",
    "application/json": "jsonld",
    "application/xml": "rdfxml",
    "text/plain": "ntriples",
}
CITATIONS = {
    "application/x-bibtex": "bibtex",
    "application/x-research-info-systems": "ris",
    "application/vnd.citationstyles.csl+json": "csl-json",
}
SUFFIXES = dict(zip(("ttl", "jsonld", "rdf", "nt"), SYNTAXES, strict=False)) | {"html": HTML}
SUFFIXES |= dict(zip(("bib", "ris", "json"), CITATIONS, strict=True))


def negotiate(accept: str, offers: Iterable[str]) -> str:
    """The offer of the highest quality; then one that is named outright; then the first."""
    offers, wishes = list(offers), _wishes(accept.strip() or "*/*")

    def worth(offer: str) -> tuple[float, int]:
        ranges = (offer, offer.partition("/")[0] + "/*", "*/*")
        return next(((wishes[each], -rank) for rank, each in enumerate(ranges) if each in wishes), (0, 0))

    if worth(best := max(offers, key=worth))[0] > 0:
        return best
    raise HTTPException(406, f"This is available as {', '.join(offers)}.", {"Vary": "Accept"})


def _wishes(accept: str) -> dict[str, float]:
    wishes = {}
    for wish in accept.lower().split(","):
        media_type, *parameters = map(str.strip, wish.split(";"))
        try:
            wishes[media_type] = next((float(each[2:]) for each in parameters if each.startswith("q=")), 1)
        except ValueError:
            continue
    return wishes
