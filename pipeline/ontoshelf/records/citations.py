"""Venue, volume, issue and pages from the regular forms in which repositories cite their own records."""

import re

from ontoshelf.model.pages import parse_pages

LONGEST = 600

_PARTS = {
    "VENUE": r"(?P<venue>[^\W\d_][^;]{1,200}?)",
    # Free text may begin with authors or a title, so its venue must be short and plain.
    "JOURNAL": r"(?P<venue>[^\W\d_](?:[^\W\d_]|[ .&'()/:-]){1,90}?)",
    "VOLUME": r"(?P<volume>\d{1,4})",
    "ISSUE": r"(?P<issue>[\w&/. -]{1,15}?)",
    "PAGES": r"(?P<pages>[A-Za-z]{0,2}\d{1,7}(?: ?[-–]{1,2} ?[A-Za-z]?\d{1,7})?)(?:\(R\))?",
    "YEAR": r"(?:1[6-9]|20)\d\d",
}


def _form(pattern: str) -> re.Pattern[str]:
    return re.compile(re.sub("|".join(_PARTS), lambda part: _PARTS[part[0]], pattern))


_FORMS = tuple(
    map(
        _form,
        (
            # Journal, Vol 4, Iss 2, Pp 153-162 (2014)
            r"VENUE ?, Vol VOLUME(?:, Iss (?:Issue )?ISSUE)?(?:, Pp? (?:PAGES|[^(]{0,20}))? \(YEAR\)",
            # Journal, Publisher, 2013, 87 (3), pp.033017
            r"(?P<venue>[^,]{2,200}), (?:[^,]{2,100}, ){0,2}YEAR, VOLUME(?: \(ISSUE\))?(?:, pp\.PAGES)?(?:[.,] .*)?",
            # Journal, 5(9), 9-15, (2025-09-19)
            r"VENUE, (?:VOLUME(?:\(ISSUE\))?, )?(?:PAGES, )?(?<=[\d)], )\(YEAR[-\d]{0,6}\)",
            # Journal, 9(3) 2006: 166-179
            r"JOURNAL,? VOLUME ?\(ISSUE\),?(?: \(?YEAR\)?)?[:,.] ?(?:pp?\. ?)?PAGES(?:,? \(?YEAR\)?)?",
            # Phys.Rev.C76:021902,2007 and Phys. Rev. A 76, 052326 (2007)
            r"JOURNAL,? ?(?:[Vv]ol(?:ume|\.)? ?)?VOLUME(?:, (?:[Nn]o\.?|Issue) ?ISSUE)?"
            r" ?[:,] ?(?:pp?\. ?)?PAGES(?:, ?| ?\(|, \()YEAR\)?",
            # Journal 27, no. 5 (September 2005): 731-51
            r"JOURNAL,? (?:[Vv]ol\.? ?)?VOLUME, [Nn]o\. ?ISSUE \([\w/ .-]{0,24}YEAR\)(?::? PAGES)?",
            # Phys.Rev.B 76 (2007) 224420
            r"JOURNAL,? ?(?:[Vv]ol(?:ume|\.)? ?)?VOLUME,? ?\(YEAR\)[,:]? ?(?:no\. ?ISSUE, )?(?:pp?\. ?)?PAGES",
        ),
    )
)
# Journal; v. 3, n. 1 (2012); 57-69
_SEMICOLONS = _form(r"(?P<venue>[^;]{2,200}); (?P<numbers>.{0,300}?YEAR.{0,300}?)(?:; (?:p\. ?)?PAGES)?")
_VOLUME = re.compile(r"\b(?:v|vol|volume|bd|t|том)\.? ?(\d+)", re.I)
_ISSUE = re.compile(r"(?:\b(?:n|no|nr|n[uú]m|nº|issue)|№)\.? ?(\d+(?:[-/]\d+)?)", re.I)
_PAGES = re.compile(r"\b(?:pp?|pages?|s)\.? ?([A-Za-z]?\d+(?: ?[-–]+ ?[A-Za-z]?\d+)?)", re.I)
# 12(3), 45-67 and 12:3 (2004), 45-67
_BARE_NUMBERS = _form(r"VOLUME(?: ?[(:](?P<issue>\d{1,3})\)?)?(?:,? \(?YEAR\)?)?[,:] ?PAGES\.?")


def read_numbering(text: str) -> tuple[str, str, str]:
    """Volume, issue and pages from a catalogue's "Vol. 12, no. 3 (Mar. 2004), p. 45-67"."""
    if bare := _BARE_NUMBERS.fullmatch(text):
        return bare["volume"], bare["issue"] or "", bare["pages"]
    volume, issue, pages = (match[1] if (match := part.search(text)) else "" for part in (_VOLUME, _ISSUE, _PAGES))
    return volume, issue, pages


def read_citation(text: str, title: str, *, is_source: bool) -> dict[str, str]:
    """The fields of a citation in a regular form; none for any other."""
    if len(text) > LONGEST:
        return {}
    if is_source and "; " in text and (match := _SEMICOLONS.fullmatch(text)):
        volume, issue = _VOLUME.search(match["numbers"]), _ISSUE.search(match["numbers"])
        if volume or issue or match["pages"]:
            pages = parse_pages(match["pages"] or "")
            return {
                "venue": match["venue"],
                "volume": volume[1] if volume else "",
                "issue": issue[1] if issue else "",
                "pages": pages,
            }
    if len(title) > 15 and (start := text.lower().find(title.lower().rstrip("."))) > 0:
        text = text[start + len(title.rstrip(".")) :].lstrip(' .,"”')
    text = re.split(r"; ?Erratum|\.? (?:ISSN|doi:|DOI:)", text)[0].rstrip(". ").removeprefix("Published in ")
    for form in _FORMS if is_source else _FORMS[3:]:
        if match := form.fullmatch(text):
            fields = {field: value.strip(" ,") for field, value in match.groupdict("").items()}
            return fields | {"pages": parse_pages(fields["pages"])}
    return {}
