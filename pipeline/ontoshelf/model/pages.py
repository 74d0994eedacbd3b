"""Page ranges and article numbers."""

import re

_LABEL = re.compile(r"^(?:pages?|pp?|pgs?)(?:\.\s*|\s+|(?<=pp)(?=\d))", re.I)
_RANGE = re.compile(r"([A-Za-z]{0,3})(\d{1,9})-([A-Za-z]{0,3})(\d{1,9})")


def parse_pages(text: str) -> str:
    """ "pp. 118--26" is "118-126". What is not a range stays as it is; what names no page is dropped."""
    text = _LABEL.sub("", " ".join(text.split()).strip(" .,;:()"))
    text = re.sub(r" ?[-‐-―−]+ ?", "-", text).strip("-")
    if not (match := _RANGE.fullmatch(text)):
        return text if re.search(r"\d|^[ivxlc]+(?:-[ivxlc]+)?$", text, re.I) else ""
    prefix, first, last_prefix, last = match.groups()
    whole = first[: max(len(first) - len(last), 0)] + last
    if int(whole) < int(first):
        return text
    start, end = prefix + first, (last_prefix or prefix) + whole
    return start if start == end else f"{start}-{end}"
