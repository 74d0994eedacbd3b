"""Identifiers in their one spelling. Each function gives "" for text that holds none."""

import re
from urllib.parse import quote, unquote

EMAIL = re.compile(r"(?<![\w.+-])(?:mailto:)?([\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8})")

_DOI = re.compile(r"(?<![\d.])10\.\d{4,9}(?:\.\d+){0,3}/(?u:[^\s\"⟩]){1,200}", re.A)
_DOI_LABEL = re.compile(
    r"(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|(?:info:|urn:)?doi[:/ ] ?"
    r"|info:eu-repo/semantics/altIdentifier/doi/){0,3}10\.",
    re.I,
)
_ARXIV = re.compile(
    r"arxiv(?:\.org/(?:abs|pdf)/|\.org:|[:/] ?)(\d{4}\.\d{4,5}|[a-z-]{2,16}(?:\.[a-z]{2})?/\d{7})", re.I
)
_PMID = re.compile(r"(?:\bpmid[:/ ] ?|/pubmed/|\bpubmed: ?|//pubmed\.[a-z.]+/)(\d{1,9})\b", re.I)
_PMCID = re.compile(r"\bPMC\d{4,9}\b")
_HANDLE = re.compile(r"(?:^hdl: ?|handle\.net/|/handle/)(\d[\d.]*/[^\s?#]+)", re.I)
_ORCID = re.compile(r"(?<![\d-])(000\d)[- ]?(\d{4})[- ]?(\d{4})[- ]?(\d{3}[\dX])(?![\d-])", re.I | re.A)
_ISSN = re.compile(r"(?:(?:\S*[/:])?[ep]?-?issn\W{0,3}(\d{4})-?|(\d{4})-)(\d{3}[\dX])(?: ?\(\w+\))?", re.I | re.A)
_ISBN = re.compile(r"((?:\S*[/:])?e?-?isbn(?:-1[03])?\W{0,3})?(\d[\d -]{8,15}[\dX])(?: ?\([\w. ]+\))?", re.I | re.A)
_URL = re.compile(r"((?:https?|ftp)://)([\w.-]+(?::\d{1,5})?)([/?#].*)?", re.I)
_UNSAFE = re.compile(r"[^\w\-.~:/?@!$&'()*+,;=%]|%(?![0-9A-Fa-f]{2})")


def find_doi(text: str) -> str:
    """The first DOI anywhere in the text, bare and in lower case."""
    if "10." not in text or not (match := _DOI.search(unquote(text))):
        return ""
    doi = match[0].rstrip(".,;:'")
    for opening, closing in ("()", "[]", "<>", "{}"):
        if doi.endswith(closing) and doi.count(closing) > doi.count(opening):
            doi = doi[:-1].rstrip(".,;")
    return "" if doi.endswith("/") else doi.lower()


def parse_doi(text: str) -> str:
    """The DOI that the text is, as against one that it mentions."""
    return find_doi(text) if _DOI_LABEL.match(text) else ""


def find_arxiv(text: str) -> str:
    return match[1] if (match := _ARXIV.search(text)) else ""


def find_pmid(text: str) -> str:
    return match[1] if (match := _PMID.search(text)) else ""


def find_pmcid(text: str) -> str:
    return match[0] if (match := _PMCID.search(text)) else ""


def find_handle(text: str) -> str:
    match = _HANDLE.search(text)
    # 123456789 is the prefix of every DSpace that has not registered its own.
    return match[1].rstrip("/.") if match and not match[1].startswith("123456789/") else ""


def find_orcid(text: str) -> str:
    if not (match := _ORCID.search(text)):
        return ""
    orcid = "-".join(match.groups()).upper()
    total = 0
    for digit in orcid[:-1].replace("-", ""):
        total = (total + int(digit)) * 2
    return orcid if "0123456789X"[(12 - total % 11) % 11] == orcid[-1] else ""


def without_orcid(text: str) -> str:
    return _ORCID.sub("", re.sub(r"(?:https?://)?orcid(?:\.org/| ?id)?:? ?", "", text, flags=re.I))


def parse_issn(text: str) -> str:
    if len(text) > 80 or not (match := _ISSN.fullmatch(text)):
        return ""
    first, last = match[1] or match[2], match[3].upper()
    return f"{first}-{last}" if _passes_mod_11(first + last) else ""


def parse_isbn(text: str) -> str:
    """The ISBN in 13 digits. Ten bare digits could be any number, so they need a label or hyphens."""
    if len(text) > 80 or not (match := _ISBN.fullmatch(text)):
        return ""
    digits = re.sub("[ -]", "", match[2]).upper()
    if len(digits) == 10 and (match[1] or match[2].count("-") == 3) and _passes_mod_11(digits):
        return _with_check_digit(f"978{digits[:9]}")
    return (
        digits
        if digits.startswith(("978", "979")) and _with_check_digit(digits[:-1]) == digits and len(digits) == 13
        else ""
    )


def parse_url(text: str) -> str:
    """A web address that is safe to write as an IRI."""
    if not (match := _URL.fullmatch(text.strip().strip("<>"))):
        return ""
    parts = (match[3] or "").split("#", 1)
    rest = "#".join(_UNSAFE.sub(lambda unsafe: quote(unsafe[0], errors="replace"), part) for part in parts)
    return (match[1] + match[2]).lower() + rest


def identify(text: str) -> tuple[str, str] | None:
    """The scheme and value of an identifier other than a DOI, as in `Record.identifiers`."""
    for scheme, read in _SCHEMES:
        if value := read(text):
            return scheme, value
    return None


def _passes_mod_11(digits: str) -> bool:
    return sum(weight * "0123456789X".index(digit) for weight, digit in enumerate(reversed(digits), 1)) % 11 == 0


def _with_check_digit(digits: str) -> str:
    return digits + str(-sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(digits)) % 10)


_SCHEMES = (
    ("handle", find_handle),
    ("arxiv", find_arxiv),
    ("pmcid", find_pmcid),
    ("pmid", find_pmid),
    ("issn", parse_issn),
    ("isbn", parse_isbn),
)
