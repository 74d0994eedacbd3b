"""A file's bytes to a Record."""

import re
from pathlib import PurePath

from msgspec.structs import asdict, replace

from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Contributor, Record
from ontoshelf.model.text import fold
from ontoshelf.papers.header.models import SHIPPED, Models
from ontoshelf.papers.layout import Layout
from ontoshelf.papers.readers import formats

METHODS = ("default", "svm")
LARGEST_FILE = 500_000_000

_HOUSEKEEPING = re.compile(
    r"(?:read_?me|licen[cs]e|copying|copyright|notice|changelog|changes|contributing|authors|manifest|requirements"
    r"|robots|todo|code_of_conduct)(?:[._-]\w{1,8})?",
    re.I,
)


def is_paper(name: str, head: bytes) -> bool:
    """Whether a file met in a folder should be read as a paper, given its first few thousand bytes."""
    path = PurePath(name)
    if path.name.startswith((".", "~$")):
        return False
    return _is_pdf(name, head) or (not _HOUSEKEEPING.fullmatch(path.stem) and formats.recognises(name, head))


def read_paper(name: str, data: bytes, mappings: Mappings, method: str = "default") -> Record:
    return describe(read_layout(name, data, mappings), mappings, method)


def read_layout(name: str, data: bytes, mappings: Mappings) -> Layout:
    if not data.strip():
        raise BadInput("the file is empty")
    if len(data) > LARGEST_FILE:
        raise BadInput(f"the file is larger than the limit of {LARGEST_FILE // 1_000_000} MB")
    if _is_pdf(name, data[:1024]):
        from ontoshelf.papers.pdf.reader import read_pdf

        return read_pdf(data)
    return formats.read_layout(name, data, mappings)


def describe(layout: Layout, mappings: Mappings, method: str = "default", models: Models = SHIPPED) -> Record:
    """What the lines say, except where the file states better."""
    from ontoshelf.papers.body.reader import read_body
    from ontoshelf.papers.header.reader import read_header

    check_method(method)
    if method == "svm":
        from ontoshelf.papers.svm.method import label
    found = read_header(layout, mappings, label if method == "svm" else None, models)
    stated = {field: value for field, value in asdict(layout.stated).items() if value}
    if layout.stated.authors:
        stated["authors"] = tuple(_completed(author, found.authors) for author in layout.stated.authors)
        stated["affiliations"] = layout.stated.affiliations
    return replace(found, **(stated | asdict(read_body(layout, mappings))))


def check_method(method: str) -> None:
    if method not in METHODS:
        raise WrongCall(f"there is no method {method!r}: choose from {', '.join(METHODS)}")


def _completed(stated: Contributor, found: tuple[Contributor, ...]) -> Contributor:
    """A stated author, with what the page adds about the one author of that name."""
    same = [author for author in found if fold(author.name.family) == fold(stated.name.family)]
    if len(same) > 1:
        same = [author for author in same if fold(author.name.given) == fold(stated.name.given)]
    if len(same) != 1:
        return stated
    return replace(same[0], **{field: value for field, value in asdict(stated).items() if value})


def _is_pdf(name: str, head: bytes) -> bool:
    return head.lstrip().startswith(b"%PDF-") or name.lower().endswith(".pdf")
