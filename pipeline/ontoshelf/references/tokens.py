"""The words and punctuation of a reference, with their offsets."""

import re
from typing import NamedTuple

# Runs of letters and runs of digits, since fields may touch, as in "Phys.Rev.D76".
WORD = re.compile(r"\d+|[^\W\d_]+(?:[\u0300-\u036f]+[^\W\d_]*)*")
_TOKEN = re.compile(rf"{WORD.pattern}|\S")
_MARKUP = re.compile(r"</?(?:[biu]|em|strong|su[bp]|span|italic)>|(?<=&)amp;|&nbsp;|\x1b\[[0-9;]{0,20}m")


class Token(NamedTuple):
    text: str
    start: int
    end: int


def tokenize(text: str) -> list[Token]:
    """The words, and each mark of punctuation by itself."""
    return [Token(match[0], *match.span()) for match in _TOKEN.finditer(text)]


def words(text: str) -> list[Token]:
    new = tuple.__new__  # twice as fast as calling Token, and every word of every reference comes this way
    return [new(Token, (match[0], match.start(), match.end())) for match in WORD.finditer(text)]


def without_markup(text: str) -> str:
    """Spaces take the place of tags and colour codes, so offsets still hold."""
    if "<" in text or "&" in text or "\x1b" in text:
        return _MARKUP.sub(lambda match: " " * len(match[0]), text)
    return text
