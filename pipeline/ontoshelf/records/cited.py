"""Parse the citations in a record: those of other works, and its own."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold
from ontoshelf.references.parser import LONGEST, parse_each, parse_reference, resolved

CONFIDENT = 0.6
_PARTS_OF_A_WHOLE = ("JournalArticle", "ConferencePaper", "WorkshopPaper", "BookArticle")
# What repositories add: a kind in square brackets, and the address of their own copy.
_ADDITION = re.compile(
    r" (?:\[[^\]]{1,60}\]$|(?:UC [\w ]{3,20}: )?Retrieved from|ISSN|<?https?://(?!(?:dx\.)?doi\.org))"
)
_NUMBER = re.compile(r"[A-Za-z]{0,2} ?\d{1,7}[A-Za-z]?(?:[-/][A-Za-z]{0,2}\d{1,7})?|[IVXLC]{1,8}")


def with_parsed_references(record: Record, mappings: Mappings) -> Record:
    if any(not reference.spans for reference in record.references):
        references = tuple(resolved(_parsed(record.references, mappings)))
        too_long = any(len(reference.text) > LONGEST for reference in references)
        repairs = {*record.repairs, "reference too long to parse"} if too_long else record.repairs
        record = replace(record, references=references, repairs=tuple(sorted(repairs) if too_long else repairs))
    if 0 < len(record.citation) <= LONGEST and not (record.venue and record.volume and record.pages):
        record = _with_own_citation(record, parse_reference(_ADDITION.split(record.citation)[0], mappings))
    return record


def _parsed(references: tuple[Reference, ...], mappings: Mappings) -> Iterator[Reference]:
    """What the source stated wins over what is found in the string."""
    bare = ("" if each.spans or each.title or each.container else each.text for each in references)
    for reference, found in zip(references, parse_each(bare, mappings), strict=True):
        stated = {field: value for field in reference.__struct_fields__ if (value := getattr(reference, field))}
        yield replace(found, **stated)


def _with_own_citation(record: Record, cited: Reference) -> Record:
    if cited.confidence < CONFIDENT or not _is_of(record, cited):
        return record
    found = {"doi": cited.doi if cited.title else ""}
    is_placed = cited.type != "JournalArticle" or cited.volume or cited.pages
    if cited.type in _PARTS_OF_A_WHOLE and is_placed and fold(cited.container) not in fold(record.title):
        numbers = {"volume": cited.volume, "issue": cited.issue, "pages": cited.pages}
        found |= {"venue": cited.container} | {key: text for key, text in numbers.items() if _NUMBER.fullmatch(text)}
    return replace(record, **{field: value for field, value in found.items() if value and not getattr(record, field)})


def _is_of(record: Record, cited: Reference) -> bool:
    """Repositories also cite the paper behind a data set, or the article that a thesis became."""
    if record.type not in ("", "Review", *_PARTS_OF_A_WHOLE) and record.type != cited.type:
        return False
    if any(
        ours and theirs and ours != theirs for ours, theirs in ((record.doi, cited.doi), (record.volume, cited.volume))
    ):
        return False
    if cited.doi in record.related_dois:
        return False
    if cited.title:
        ours, theirs = set(fold(record.title).split()), set(fold(cited.title).split())
        return len(ours & theirs) >= 0.8 * max(len(ours), len(theirs), 1)
    names = {fold(each.name.family) for each in record.authors}
    same_year = record.year and cited.year and abs(record.year - cited.year) <= 1
    return bool(same_year and cited.volume) and all(fold(name.family) in names for name in cited.authors[:1])
