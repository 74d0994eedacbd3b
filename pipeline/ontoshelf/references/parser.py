"""From pasted text to references: a method labels each string, and plain rules tidy its fields."""

from collections.abc import Iterable, Iterator
from itertools import islice

from msgspec.structs import replace

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Reference
from ontoshelf.references.fields import normalised
from ontoshelf.references.lists import split_bibliography, split_lines
from ontoshelf.references.methods import find_method, label_all
from ontoshelf.references.repeats import completed, label_repeat

LONGEST = 20_000  # characters
_BATCH = 500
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
    return list(resolved(parse_each(map(checked, text), mappings, method, style=True)))


def parse_reference(
    text: str, mappings: Mappings = _SHIPPED, method: str = "default", *, style: bool = False
) -> Reference:
    return next(parse_each([checked(text)], mappings, method, style=style))


def checked(text: str) -> str:
    if len(text) > LONGEST:
        raise TooLong(f"a reference may have {LONGEST:,} characters, but {text[:40]!r}... has {len(text):,}")
    return text


def parse_each(
    texts: Iterable[str], mappings: Mappings = _SHIPPED, method: str = "default", *, style: bool = False
) -> Iterator[Reference]:
    """Each string on its own, but in batches for speed. One that is too long stays unparsed."""
    label, texts = find_method(method), iter(texts)
    while batch := list(islice(texts, _BATCH)):
        fit = [text for text in batch if len(text) <= LONGEST and text.strip()]
        found = {text: labelling for text in fit if (labelling := label_repeat(text, label, mappings))}
        rest = [text for text in fit if text not in found]
        found.update(zip(rest, label_all(rest, method, mappings), strict=True))
        references = [normalised(text, found[text], mappings) if text in found else Reference(text) for text in batch]
        yield from (_with_style(each, mappings) if style and each.spans else each for each in references)


def _with_style(reference: Reference, mappings: Mappings) -> Reference:
    from ontoshelf.references.templates.style import detect_style

    return replace(reference, style=detect_style(reference.text, reference.spans, mappings))


def resolved(references: Iterable[Reference]) -> Iterator[Reference]:
    """The references of one list, with dashes and "ibid." filled in from the entry before."""
    before = Reference("")
    for reference in references:
        reference = completed(reference, before)
        before = reference if reference.spans or len(reference.text) > LONGEST else before
        yield reference
