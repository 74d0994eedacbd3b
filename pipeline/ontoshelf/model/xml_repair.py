"""Repairs for XML that a strict parser refused. Each gives bytes, and the kinds of repair that it made."""

import codecs
import re
from html.entities import html5

from ontoshelf.model.errors import BadInput

Repaired = tuple[bytes, tuple[str, ...]]

WRONG_ENCODING = "wrong encoding declaration ignored"
SURROUNDINGS = "text around the document removed"
STRAY_BYTES = "invalid bytes read as Windows-1252"
CONTROLS = "control characters removed"
SURROGATES = "surrogates joined or removed"
AMPERSANDS = "bare ampersands escaped"
ENTITIES = "HTML entities resolved"

PREFIX = rb"(?:[\w.-]{1,64}:)?"

# UTF-32 comes first, since its little-endian marks begin with those of UTF-16.
_WIDE = [(first.encode(c), c) for c in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be") for first in "\ufeff<"]
_DECLARED = re.compile(rb"<\?xml[^<>]{0,80}?encoding\s*=\s*[\"']([\w.:-]+)")
_OAI_ROOT = re.compile(rb"<(" + PREFIX + rb"OAI-PMH)[\s>]")
# Any start tag but those of PHP's warnings; comments are matched only to be stepped over.
_START_TAG = re.compile(rb"<!--.*?(?:-->|\Z)|<(?!(?:br|b|font|pre)[\s/>])([A-Za-z_][\w.:-]*)", re.S)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SURROGATES = re.compile("[\ud800-\udfff]+")
_ENCODED_SURROGATES = re.compile(rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]")
_REFERENCE = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|&(?:amp|lt|gt|quot|apos);"
    r"|(?P<ampersand>&)(?:#(?P<number>[0-9]{1,12}|[xX][0-9a-fA-F]{1,12});|(?P<name>[A-Za-z][A-Za-z0-9]*;))?",
    re.S,
)


def to_utf8(raw: bytes) -> Repaired:
    """Recode by the byte-order mark or the declaration. Bytes that are not valid UTF-8 are left for `mend`."""
    encoding = next((encoding for mark, encoding in _WIDE if raw.startswith(mark)), "")
    if encoding:
        try:
            return raw.decode(encoding, "surrogatepass").lstrip("\ufeff").encode("utf-8", "surrogatepass"), ()
        except UnicodeError as error:
            raise BadInput(f"not valid {encoding}: {error}") from error
    declared = _DECLARED.search(raw)
    if not declared or raw.startswith(codecs.BOM_UTF8):
        return raw.removeprefix(codecs.BOM_UTF8), ()
    try:
        encoding = codecs.lookup(declared[1].decode()).name
        if encoding == "utf-8":
            return raw, ()
        if not encoding.startswith(("utf-16", "utf-32")):  # these could not have been declared in ASCII
            return raw.decode(encoding).encode(), ()
    except (LookupError, UnicodeError):
        pass
    return raw, (WRONG_ENCODING,)


def trim(raw: bytes) -> Repaired:
    """Cut down to the root element. What might be further records is never cut."""
    oai = _OAI_ROOT.search(raw)
    start = oai or next((tag for tag in _START_TAG.finditer(raw) if tag[1]), None)
    if not start:
        raise BadInput("not XML: it has no element" if raw.strip() else "the document is empty")
    ends = [end.end() for end in re.finditer(rb"</" + re.escape(start[1]) + rb"\s*>", raw)]
    if not ends:
        raise BadInput(f"the XML is cut off: <{start[1].decode()}> is never closed")
    before, after = raw[: start.start()], raw[ends[-1] :]
    if _OAI_ROOT.search(raw, start.end()) if oai else any(tag[1] for tag in _START_TAG.finditer(after)):
        raise BadInput("not well-formed XML: it has more than one root element")
    plain = re.fullmatch(rb"(?:<\?[^>]*>\s*)*", before) and not after.strip()
    return raw[start.start() : ends[-1]], () if plain else (SURROUNDINGS,)


def mend(raw: bytes) -> Repaired:
    """Make the characters and references of UTF-8 legal. Markup is never touched."""
    kinds: set[str] = set()
    text = _decode(raw, kinds)
    text, controls = _FORBIDDEN.subn("", text)
    if controls:
        kinds.add(CONTROLS)
    text = _REFERENCE.sub(lambda match: _mend_reference(match, kinds), text)
    text, surrogates = _SURROGATES.subn(_join_surrogates, text)
    if surrogates:
        kinds.add(SURROGATES)
    return text.encode(), tuple(sorted(kinds))


def _decode(raw: bytes, kinds: set[str]) -> str:
    # Java writes a character beyond U+FFFF as two encoded surrogates.
    raw, pairs = _ENCODED_SURROGATES.subn(_join_encoded_surrogates, raw)
    text, strays = re.subn("[\udc80-\udcff]", _windows_1252, raw.decode(errors="surrogateescape"))
    kinds.update(kind for kind, count in ((SURROGATES, pairs), (STRAY_BYTES, strays)) if count)
    return text


def _windows_1252(escaped: re.Match[str]) -> str:
    byte = ord(escaped[0]) - 0xDC00
    return bytes([byte]).decode("cp1252", "ignore") or chr(byte)


def _join_surrogates(run: re.Match[str]) -> str:
    return run[0].encode("utf-16-le", "surrogatepass").decode("utf-16-le", "ignore")


def _join_encoded_surrogates(pair: re.Match[bytes]) -> bytes:
    return _SURROGATES.sub(_join_surrogates, pair[0].decode(errors="surrogatepass")).encode()


def _mend_reference(match: re.Match[str], kinds: set[str]) -> str:
    if not match["ampersand"]:
        return match[0]
    if number := match["number"]:
        code = int(number[1:], 16) if number[0] in "xX" else int(number)
        if code > 0x10FFFF or _FORBIDDEN.match(chr(code)):
            kinds.add(CONTROLS)
            return ""
        if number[0] == "X":
            kinds.add(ENTITIES)
        return chr(code) if 0xD800 <= code <= 0xDFFF else match[0].replace("X", "x")
    if characters := html5.get(match["name"]):
        kinds.add(ENTITIES)
        return "".join(f"&#{ord(character)};" for character in characters)
    kinds.add(AMPERSANDS)
    return "&amp;" + match[0][1:]
