"""The two layers: blocks between punctuation marks, and the patches inside them, with their format tags."""

import re
from dataclasses import dataclass

LINK = re.compile(r"(?:https?://|ftp://|www\.|\b10\.\d{4,9}/)\S*[^\s.,;:)\]>”\"]")
_PATCH = re.compile(r"\d{1,5}\(\d[\d–-]{0,8}\)|[^\s,.!?\"“”:;()\[\]]+")
_ENDS_BLOCK = re.compile(r"[,.!?\"“”]")
_DASH = re.compile("[-‐–—]+")
_YEAR = re.compile(r"(?:1[89]|20)\d\d[a-z]?")
_NUMERIC = {
    "DY": _YEAR,
    "DN": re.compile(r"\d+"),
    "DD": re.compile(r"[A-Za-z]?\d+[-‐–—]+[A-Za-z]?\d+"),
    "DB": re.compile(r"\d+\([\d–-]+\)"),
    "ON": re.compile(r"\d+(?:st|nd|rd|th)"),
    "UY": re.compile(r"[A-Z]+[-'’]?(?:\d\d){1,2}"),
}


@dataclass
class Patch:
    start: int
    end: int
    content: str
    format: str
    semantic: str = "UN"


@dataclass
class Block:
    patches: list[Patch]
    semantic: str = "UN"

    @property
    def start(self) -> int:
        return self.patches[0].start

    @property
    def end(self) -> int:
        return self.patches[-1].end

    def has(self, semantic: str) -> bool:
        return any(patch.semantic == semantic for patch in self.patches)


def parse(text: str) -> list[Block]:
    blocks: list[Block] = []
    for found in _PATCH.finditer(text):
        if not blocks or _ENDS_BLOCK.search(text, blocks[-1].end, found.start()):
            blocks.append(Block([]))
        blocks[-1].patches.append(Patch(*found.span(), found[0], format_tag(found[0])))
    return blocks


def format_tag(content: str) -> str:
    """The paper's Table 1."""
    if tag := next((tag for tag, pattern in _NUMERIC.items() if pattern.fullmatch(content)), ""):
        return tag
    parts = _DASH.split(content)
    if not all(part.isalpha() for part in parts):
        return "OT"
    if len(parts) > 1:
        return "UU" if all(len(part) == 1 for part in parts) else "WW"
    if content.isupper():
        return "CC" if len(content) == 1 else "UW"
    return "LW" if content.islower() else "IW" if content[0].isupper() else "OT"
