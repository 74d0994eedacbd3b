"""From pasted text to references: a method labels each string, and plain rules tidy its fields."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Reference
from ontoshelf.references.fields import normalised
from ontoshelf.references.lists import split_bibliography, split_lines
from ontoshelf.references.methods import Labelling, find_method
from ontoshelf.references.repeats import completed, label_repeat

LONGEST = 20_000  # characters
_SHIPPED = Mappings()


class TooLong(BadInput):
    """A string is too long to be one reference."""


def parse_references(
    text: str | Iterable[str], *, lines: bool = False, method: str = "default", mappings: Mappings = _SHIPPED
) -> list[Reference]:
    """Parse a bibliography, given as one text or as a string for each reference.

    With `lines`, each line of the text is one reference, blank ones too. Dashes and "ibid." are resolved from the
    entry before. A reference of more than 20,000 characters raises `BadInput`.
    """
    find_method(method)
    if isinstance(text, str):
        text = split_lines(text) if lines else split_bibliography(text)
    return list(resolved(parse_reference(entry, mappings, method, style=True) for entry in text))


def parse_reference(
    text: str, mappings: Mappings = _SHIPPED, method: str = "default", *, style: bool = False
) -> Reference:
    if len(text) > LONGEST:
        raise TooLong(f"a reference may have {LONGEST:,} characters, but {text[:40]!r}... has {len(text):,}")
    label = find_method(method)
    if not text.strip():
        return Reference(text)
    labelling: Labelling = label_repeat(text, label, mappings) or label(text, mappings)
    reference = normalised(text, labelling, mappings)
    if not style:
        return reference
    from ontoshelf.references.templates.style import detect_style

    return replace(reference, style=detect_style(text, reference.spans, mappings))


def resolved(references: Iterable[Reference]) -> Iterator[Reference]:
    """The references of one list, with dashes and "ibid." filled in from the entry before."""
    before = Reference("")
    for reference in references:
        reference = completed(reference, before)
        before = reference if reference.spans else before
        yield reference
