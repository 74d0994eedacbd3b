"""A file's bytes to a Record."""

import re
from importlib import import_module
from pathlib import PurePath

from msgspec.structs import asdict, replace

from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.papers.layout import Layout

METHODS = ("default", "svm")
LARGEST_FILE = 500_000_000

_HOUSEKEEPING = re.compile(
    r"(?:read_?me|licen[cs]e|copying|copyright|notice|changelog|changes|contributing|authors|manifest|requirements"
    r"|robots|todo|code_of_conduct)(?:[._-]\w{1,8})?",
    re.I,
)


def is_paper(name: str, head: bytes) -> bool:
    """Whether a file met in a folder should be read as a paper, given its first few thousand bytes."""
    if _is_pdf(name, head):
        return True
    path = PurePath(name)
    if _HOUSEKEEPING.fullmatch(path.stem) or path.name.startswith((".", "~$")):
        return False
    return bool(import_module("ontoshelf.papers.readers.formats").recognises(name, head))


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
    layout: Layout = import_module("ontoshelf.papers.readers.formats").read_layout(name, data, mappings)
    return layout


def describe(layout: Layout, mappings: Mappings, method: str = "default") -> Record:
    """What the lines say, except where the file states better."""
    if method not in METHODS:
        raise WrongCall(f"there is no method {method!r}: choose from {', '.join(METHODS)}")
    found = Record()
    return replace(found, **{field: value for field, value in asdict(layout.stated).items() if value})


def _is_pdf(name: str, head: bytes) -> bool:
    return head.lstrip().startswith(b"%PDF-") or name.lower().endswith(".pdf")
