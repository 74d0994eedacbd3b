"""The one place where users' files become text."""

import codecs
import re

from ontoshelf.model.errors import BadInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Cyrillic, Greek, East Asian, Central European and Mac code pages look like as Windows-1252.
_OTHER_CODE_PAGE = re.compile(
    r"[À-ÿ]{4}|[¡-ÿ]{6}|\ufffd|[a-z][ŽŸŠŒ]|[A-Za-z][†‡ˆ‰‹ƒ³¹¿±£¥§¨][a-z¡-¿]|ƒ.ƒ|[ª-¿][¡-ÿ]{3}"
)


def decode(data: bytes) -> str:
    """Text with \\n line ends. Bytes that are not UTF-8 are read as Windows-1252, so a mixed file works too."""
    wide = wide_encoding(data)
    text = data.decode(wide, "replace") if wide else data.decode("utf-8", "ontoshelf-1252")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def doubt(data: bytes) -> str:
    """A warning if `decode` seems to garble these bytes. Code pages cannot be told apart surely, so none is guessed."""
    if data.isascii() or wide_encoding(data):
        return ""
    try:
        data.decode()
    except UnicodeDecodeError:
        if found := _OTHER_CODE_PAGE.search(text := decode(data)):
            sample = text[max(found.start() - 10, 0) : found.end() + 10].strip()
            return f"not UTF-8, and as Windows-1252 it reads {sample!r}: save it as UTF-8"
    return ""


def decode_surely(data: bytes) -> str:
    """For settings and lists, where garbled text would go on to do harm unseen."""
    if cause := doubt(data):
        raise BadInput(cause)
    return decode(data)


def wide_encoding(start: bytes) -> str:
    """The codec of UTF-16 or UTF-32 text, from its mark or its zero bytes; otherwise empty."""
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec
    even, odd = start[0:400:2], start[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else ""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("ontoshelf-1252", _as_windows_1252)
