"""Additions to the paper, for the styles that break its rule that fields are parted by commas and full stops."""

import re
from collections.abc import Callable
from itertools import pairwise

from ontoshelf.references.layers.parsing import Block, Patch

_NUMBERS = ("DY", "DN", "DD", "DB")
_MARKER = re.compile(r"\s*(?:\[\w{1,12}\]|\d{1,3}[.)]?(?=\s))")


def without_marker(text: str) -> str:
    marker = _MARKER.match(text)
    return " " * marker.end() + text[marker.end() :] if marker else text


def part_numbers(blocks: list[Block], text: str) -> list[Block]:
    """Give their own blocks to a year in brackets and to the numbers that end a block: "Nature 420:806-810"."""
    parted = []
    for block in blocks:
        patches = block.patches
        words = len(patches)
        while words and patches[words - 1].format in _NUMBERS:
            words -= 1
        if words and patches[words - 1].semantic in ("PG", "VO", "MT") and words < len(patches):
            words -= 1
        parted.append(Block([patches[0]]))
        for at, (before, patch) in enumerate(pairwise(patches), 1):
            gap = text[before.end : patch.start]
            bracketed = ("(" in gap and patch.format == "DY") or (")" in gap and before.format == "DY")
            if at >= words or bracketed or ";" in gap or (":" in gap and _ends_name(before)):
                parted.append(Block([]))
            parted[-1].patches.append(patch)
    return parted


def widen_authors(blocks: list[Block]) -> None:
    """A name that is not in the lexicon is still an author's if initials stand beside it."""
    before = False
    for block, following in pairwise(blocks):
        patches = block.patches
        if len(patches) > 4 or not all(p.content[0].isupper() or p.content in ("and", "&") for p in patches):
            if not block.has("AU") or len(patches) > 4:
                return
        elif before or any(map(_is_initials, (*patches, following.patches[0]))):
            patches[0].semantic = "AU"
        before = _is_initials(patches[-1]) and _is_initials(blocks[0].patches[0])


def free_names(blocks: list[Block]) -> None:
    """A block such as "Cambridge University Press" or "Phys. Rev" is no place, whatever word of it is one."""
    for block in blocks:
        if block.semantic == "LC" and any(patch.semantic != "LC" for patch in block.patches[1:]):
            block.semantic = "UN"


def join_abbreviations(blocks: list[Block], text: str) -> list[Block]:
    """ "J. Assoc. Comput. Mach." is one block."""
    joined: list[Block] = []
    for block in blocks:
        last = joined[-1] if joined else None
        if last and text[last.end : block.start].strip() == "." and _continues(last, block):
            last.patches += block.patches
        else:
            joined.append(block)
    return joined


def set_imprints_aside(blocks: list[Block], is_imprint: Callable[[Patch], bool]) -> None:
    """A publisher, a university or "PhD thesis" is neither a title nor a publication."""
    unknown = [block for block in blocks if block.semantic == "UN" and block.patches[0].content[0].isalpha()]
    for block in unknown[1:]:
        if len(block.patches) < 7 and not block.has("CJ") and any(map(is_imprint, block.patches)):
            block.semantic = "OT"


def tag_bare_numbers(blocks: list[Block]) -> None:
    """After the publication, the first number with no clew is the volume, and the last is the page."""
    at = next((at for at, block in enumerate(blocks) if block.semantic == "CJ"), len(blocks))
    bare = [b for b in blocks[at:] if b.semantic == "UN" and [p.format for p in b.patches] == ["DN"]]
    tags = {block.semantic for block in blocks}
    if bare and "VO" not in tags:
        bare.pop(0).semantic = "VO"
    if bare and "PG" not in tags:
        bare.pop().semantic = "PG"
    for block in bare[:1]:
        block.semantic = "VO"


def _continues(last: Block, block: Block) -> bool:
    in_mid_phrase = last.semantic == block.semantic == "UN" and block.patches[0].content in ("of", "on", "and")
    return in_mid_phrase or (_is_short(last) and _is_short(block))


def _is_short(block: Block) -> bool:
    tail = block.patches[-8:]
    capitalised = all(patch.format in ("IW", "CC", "UW") for patch in tail)
    return block.semantic == "UN" and capitalised and len(tail) < 8 and len(tail[-1].content) < 9


def _is_initials(patch: Patch) -> bool:
    return patch.format in ("CC", "UU") or (patch.format == "UW" and len(patch.content) < 4)


def _ends_name(patch: Patch) -> bool:
    return _is_initials(patch) or patch.semantic in ("AU", "LC")
