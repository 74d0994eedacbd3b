"""Which of a Dublin Core record's dates is the date of publication."""

import re

from ontoshelf.model.dates import is_approximate, parse_date
from ontoshelf.records.draft import Draft

_TIME = re.compile(r"\d[T ]\d\d:\d\d")
_PADDING = re.compile(r"[T ]\d\d:00:00(?:\.0+)?(?:Z|[+-]\d\d:?\d\d)?$")
# Midnight on the Pacific coast, with which one hosted platform pads every date.
_HOSTED_PADDING = ("T07:00:00Z", "T08:00:00Z")


def has_hosted_padding(values: list[str]) -> bool:
    return len(values) == 1 and values[0].endswith(_HOSTED_PADDING)


def publication_date(values: list[str], draft: Draft, *, crawled: bool = False) -> str:
    """The earliest date without a time of day: times mark deposits, and later dates revisions."""
    dated = [
        (text, date) for text in values if not text.startswith("info:") and (date := parse_date(text, draft.mappings))
    ]
    if not dated:
        if any(not text.startswith("info:") for text in values):
            draft.repairs.add("date not understood")
        return ""
    if crawled:
        return next((date for _, date in dated if len(date) == 4), "")
    if plain := [(text, date) for text, date in dated if not _TIME.search(text)]:
        text, date = min(plain, key=lambda pair: (pair[1] + "-99-99")[:10])
        # After its deposit times a repository gives the date of issue, and then that of submission.
        if len(plain) < len(dated) and int(plain[0][1][:4]) - int(date[:4]) <= 1:
            text, date = plain[0]
        if is_approximate(text):
            draft.repairs.add("approximate date cut to its start")
            draft.add("notes", f"Date: {text}")
        return date
    text, date = dated[-1]
    if _PADDING.search(text):
        return date.removesuffix("-01-01")
    # Two times are those of accession and release; a third is the date of issue.
    return "" if len(dated) == 2 else date
