"""Text as a reader should see it, and as a key for comparing."""

import html
import logging
import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache, partial
from html.entities import html5

from anyascii import anyascii

_KEY_BYTES = bytes(ord(chr(byte).lower()) if byte < 128 and chr(byte).isalnum() else 32 for byte in range(256))
_SUSPECT = re.compile(r"[&<\\${\x00-\x08\x0e-\x1b\x7f]")
_CONTROL = re.compile(
    "\x1b\\[[0-9;]{0,20}m|[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\ufeff\ufffe\uffff\ud800-\udfff]"
)
_MOJIBAKE = re.compile("[Â-ÅÎ-ÑØÙâ-é][\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘-„†-•…‰‹›€™]|[\x80-\x9f]")
_ENTITY = re.compile(r"&(#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")
# Only known tags, with well-formed attributes, so that "a<b and c>d" survives.
_ATTRIBUTES = r"""(?:\s+[\w:-]+=(?:"[^"<>]*"|'[^'<>]*'|[^\s<>"']+)){0,20}\s*/?>"""
_BLOCK = re.compile(
    r"</?(?:p|br|div|li|[uo]l|h[1-6r]|t[rdh]|table|tbody|blockquote|jats:(?:p|sec|title))" + _ATTRIBUTES, re.I
)
_INLINE = re.compile(
    r"</?(?:[abiu]|em|strong|su[bp]|inf|span|font|sc|scp|tt|italic|bold|small|cite|code|img|(?:mml|jats|o):[\w-]+)"
    + _ATTRIBUTES,
    re.I,
)
# A price is not mathematics: "$5 to $10" has a space before, and a digit after, its second dollar sign.
_MATH = re.compile(r"(?<![\\\w])\$ [^$]{0,200}?[\\^_][^$]{0,200}\$|(?<!\\)\$[^\s$][^$]{0,300}(?<![\s\\])\$(?!\d)")
_ACCENT = re.compile(r"""\{?\\(?:(['"`^~=.])|([cvuHkr])(?=[ {])) ?(?:\{\\?([A-Za-z])\}|\\?([A-Za-z]))""")
_MARKS = dict(
    zip("'\"`^~=.cvuHkr", "\u0301\u0308\u0300\u0302\u0303\u0304\u0307\u0327\u030c\u0306\u030b\u0328\u030a", strict=True)
)
_STYLE = re.compile(r"\\(?:text(?:it|bf|rm|sc|tt|sf)|emph|mbox)\{([^{}]*)\}|\{\\(?:it|bf|em|rm|sc|tt|sl|sf) ([^{}]*)\}")
_COMMAND = re.compile(r"\{\\[A-Za-z]+\}|\\[A-Za-z]+(?:\{\})?")
_PROTECTED = re.compile(r"(?<![\w}^_])\{([A-Z][A-Za-z0-9-]*|[^\x00-\x7f])\}|(?<=[^\W\d_])\{([^\x00-\x7f])\}")


class _Transliteration(dict[int, str]):
    """anyascii's table, filled as characters are met, since str.translate is much faster than its loop."""

    def __missing__(self, code: int) -> str:
        return self.setdefault(code, anyascii(chr(code)))


_ASCII = _Transliteration()


def fold(text: str) -> str:
    """The key for comparing: ASCII, lower case, words of letters and digits parted by one space."""
    plain = text if text.isascii() else text.translate(_ASCII)
    return " ".join(plain.encode("ascii", "ignore").translate(_KEY_BYTES).decode().split())


def clean(text: str, repairs: set[str] | None = None) -> str:
    """Plain text on one line, in NFC. The kinds of repair made are added to `repairs`."""
    if not text.isascii() or _SUSPECT.search(text):
        for repair, mend in _STEPS:
            mended = mend(text)
            if repairs is not None and mended != text:
                repairs.add(repair)
            text = mended
        text = unicodedata.normalize("NFC", text)
    return " ".join(text.split())


def unescape(text: str) -> str:
    """Resolve entities, even when escaped again. Unlike HTML, this needs the semicolon: "&copy=1" is part of a URL."""
    for _ in range(3):
        if "&" not in text:
            break
        text = _ENTITY.sub(lambda m: html.unescape(m[0]) if m[1][0] == "#" else html5.get(f"{m[1]};", m[0]), text)
    return text


def _fix_encoding(text: str) -> str:
    if text.isascii() or not _MOJIBAKE.search(text):
        return text
    import ftfy

    return ftfy.fix_encoding(text)


def _strip_tags(text: str) -> str:
    return _INLINE.sub("", _BLOCK.sub(" ", text)) if "<" in text else text


def _strip_latex(text: str) -> str:
    if "$" in text:
        text = _MATH.sub(_formula, text)
    if "\\" in text:
        text = _ACCENT.sub(_accented, text)
        text = _STYLE.sub(lambda m: m[1] or m[2] or "", text)
        text = _COMMAND.sub(lambda m: _latex(m[0]) or m[0], text)
        text = re.sub(r"\\([&%_#$])", r"\1", text)
    return _PROTECTED.sub(lambda m: m[1] or m[2], text) if "{" in text else text


def _accented(match: re.Match[str]) -> str:
    letter = unicodedata.normalize("NFC", (match[3] or match[4]) + _MARKS[match[1] or match[2]])
    return "{" + letter if match[0][0] == "{" else letter


def _formula(match: re.Match[str]) -> str:
    inner = match[0][1:-1]
    if not re.search(r"[\\{~]", inner):
        return inner
    return _latex(match[0]) or inner


@lru_cache(maxsize=20_000)
def _latex(source: str) -> str:
    """What LaTeX would print, or nothing if that is not known."""
    if _COMMAND.fullmatch(source) is None and not all(map(_is_known, re.findall(r"\\[A-Za-z]+", source))):
        source = re.sub(r"\\([A-Za-z]+)", lambda m: m[0] if _is_known(m[0]) else f" {m[1]} ", source)
    try:
        return _converter()(source.replace("%", r"\%").replace("\\\\%", r"\%")).strip()
    except Exception:  # pylatexenc raises all sorts on macros that lack their arguments
        return ""


def _is_known(command: str) -> bool:
    """pylatexenc drops a macro that it does not know, which would lose an author's own symbols."""
    return command[1:] in _known_macros()


@cache
def _known_macros() -> frozenset[str]:
    from pylatexenc.latex2text import get_default_latex_context_db

    styles = {"rm", "it", "bf", "cal", "sf", "tt", "em", "mbox", "left", "right", "operatorname", "boldsymbol"}
    return frozenset(styles | {macro.macroname for macro in get_default_latex_context_db().iter_macro_specs()})


@cache
def _converter() -> Callable[[str], str]:
    from pylatexenc.latex2text import LatexNodes2Text
    from pylatexenc.latexwalker import get_default_latex_context_db

    logging.getLogger("pylatexenc").setLevel(logging.ERROR)
    # Left to itself, pylatexenc builds its table of macros anew for each string.
    return partial(LatexNodes2Text().latex_to_text, latex_context=get_default_latex_context_db())


_STEPS: tuple[tuple[str, Callable[[str], str]], ...] = (
    ("entity resolved", unescape),
    ("mojibake repaired", _fix_encoding),
    ("HTML tags removed", _strip_tags),
    ("LaTeX converted", _strip_latex),
    ("control character removed", lambda text: _CONTROL.sub("", text)),
)
