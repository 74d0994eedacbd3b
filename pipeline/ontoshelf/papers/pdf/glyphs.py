"""A page's characters as runs: stretches of one font on one baseline."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ontoshelf.papers.pdf.text_page import Array, Font, TextPage

Edges = Callable[[Array], tuple[Array, Array]]  # the left and right of the chosen characters

_ACCENTS = {
    ord(spacing): combining
    for spacing, combining in zip(
        "´`¨ˆ˜ˇ˘˙¸˚˝¯˛", "\u0301\u0300\u0308\u0302\u0303\u030c\u0306\u0307\u0327\u030a\u030b\u0304\u0328", strict=True
    )
}
_ACCENTS |= {ord(mark): mark for mark in _ACCENTS.values()}
_SPACES = (9, 32, 0xA0, *range(0x2000, 0x200B), 0x202F, 0x3000)
_RESPELLED = re.compile("[\x02\xad\u2010\u2011\ufffe\ufb00-\ufb06]")  # hyphens and ligatures
_UNPRINTED = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ue000-\uf8ff\u200b\ufeff\uffff]")
# Fonts without a table of meanings leave their ligatures at TeX's places.
_TEX_LIGATURES = {"\x0b": "ff", "\x0c": "fi", "\x0e": "ffi", "\x0f": "ffl"}
_TEX_LIGATURES |= {"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"}
# TeX's font of large operators and brackets passes them off as letters.
_LARGE_SIGNS = {code: dict(zip("XPYQZRqp", "∑∑∏∏∫∫√√", strict=True)).get(chr(code), "|") for code in range(48, 127)}
_TEX_LIGATURE = re.compile("[\x0b\x0c\x0e\x0f\x1b-\x1f](?:(?=[a-z]{2})|(?<=[a-z]{2}.))")


class Run(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float  # from the top of the page
    size: float
    font: Font
    spaced: bool  # the file puts a space before it
    stray: bool  # not in the direction of most of the page, or hidden under other text


def read_runs(text_page: Any, box: tuple[float, float, float, float]) -> tuple[list[Run], tuple[float, float]]:
    """The runs in the order that they are drawn, and the size of the page when turned so that they read across."""
    page = TextPage(text_page)
    size = box[2] - box[0], box[3] - box[1]
    codes = page.codes()
    is_space = _among(codes, _SPACES)
    places: Array = np.flatnonzero(~is_space & (codes != 10) & (codes != 13))
    if not len(places):
        return [], size
    spaced: Array = np.diff(np.cumsum(is_space)[places], prepend=0) > 0
    fonts, font_ids, sizes, turns = page.styles(places)
    turn = int(np.bincount(turns, minlength=5)[:4].argmax())
    xs, ys = _upright(page.origins(places), box, turn)
    sizes = _plausible(sizes, font_ids, xs, turns == turn)

    def edges(chosen: Array) -> tuple[Array, Array]:
        corners = page.boxes(places[chosen])
        one, other = _upright(corners[:, :2], box, turn)[0], _upright(corners[:, 2:], box, turn)[0]
        return np.minimum(one, other), np.maximum(one, other)

    codes = codes[places]
    kept = _place_accents(codes, xs, ys, sizes, spaced, edges)
    places, codes, xs, ys, sizes, font_ids, spaced, turns = (
        values[kept] for values in (places, codes, xs, ys, sizes, font_ids, spaced, turns)
    )
    askew, step = turns != turn, np.diff(xs)
    spaced |= _tight_spaces(codes, font_ids, xs, sizes, edges)
    leaps = (abs(np.diff(ys)) > 0.1 * sizes[1:]) | (step < -0.3 * sizes[1:]) | (step > 1.3 * sizes[1:])
    changes = (np.diff(font_ids) != 0) | (np.diff(sizes) != 0) | (np.diff(turns) != 0)
    starts = np.flatnonzero(np.r_[True, changes | (leaps & ~askew[1:])])
    rights = np.maximum(edges(np.r_[starts[1:], len(codes)] - 1)[1], xs[starts])
    hidden = _hidden(page.are_white(places[starts]), xs[starts], rights, ys[starts], sizes[starts], askew[starts])
    columns = (values[starts].tolist() for values in (xs, ys, sizes, font_ids, spaced))
    runs = [
        Run(
            text.translate(_LARGE_SIGNS) if fonts[font].name.startswith("CMEX") else text,
            left,
            right,
            baseline,
            height,
            fonts[font],
            space,
            stray,
        )
        for text, right, left, baseline, height, font, space, stray in zip(
            _texts(codes, spaced, starts), rights.tolist(), *columns, (askew[starts] | hidden).tolist(), strict=True
        )
        if text
    ]
    return runs, (size[::-1] if turn % 2 else size)


def _hidden(white: Array, lefts: Array, rights: Array, baselines: Array, sizes: Array, askew: Array) -> Array:
    """Typesetters leave notes in white under the text. A white line that no ink crosses stands on a dark ground."""
    hidden, inked = np.zeros(len(white), bool), ~white & ~askew
    for run in np.flatnonzero(white & ~askew)[:500].tolist():
        apart = abs(baselines - baselines[run])
        shared = np.minimum(rights, rights[run]) - np.maximum(lefts, lefts[run])
        if (inked & (apart < 0.5 * sizes[run]) & (shared > 2 * sizes[run])).any():
            hidden |= white & (apart < 0.5)
    return hidden


def _among(codes: Array, wanted: tuple[int, ...]) -> Array:
    return _table(wanted).take(codes, mode="clip")


@cache
def _table(wanted: tuple[int, ...]) -> Array:
    return np.isin(np.arange(max(wanted) + 2), wanted)


def _upright(points: Array, box: tuple[float, float, float, float], turn: int) -> tuple[Array, Array]:
    (xs, ys), (left, bottom, right, top) = points.T, box
    return ((xs - left, top - ys), (ys - bottom, xs - left), (right - xs, ys - bottom), (top - ys, right - xs))[turn]


def _plausible(sizes: Array, font_ids: Array, xs: Array, level: Array) -> Array:
    """Bitmap fonts state sizes that mean nothing. A character is about half as wide as its font is high."""
    steps = np.diff(xs, append=xs[-1])
    for font in np.unique(font_ids[sizes < 2]):
        tiny = (font_ids == font) & (sizes < 2)
        widths = steps[tiny & level & (steps > 0) & (steps < 30)]
        sizes[tiny] = max(round(2 * float(np.median(widths))), 1) if len(widths) else 8
    return sizes


def _place_accents(codes: Array, xs: Array, ys: Array, sizes: Array, spaced: Array, edges: Edges) -> Array:
    """Put each accent that is drawn apart onto the letter under it, in place. Says which characters remain."""
    is_accent = _among(codes, tuple(_ACCENTS))
    accents, kept = np.flatnonzero(is_accent), np.ones(len(codes), bool)
    touched = np.zeros(len(codes) + 1, bool)
    for accent, left, right in zip(accents.tolist(), *edges(accents), strict=True):
        first, last, size = max(accent - 120, 0), accent + 120, sizes[accent]
        behind = (left + right) / 2 - xs[first:last]
        under = (behind > 0) & (behind < 0.8 * size) & (abs(ys[first:last] - ys[accent]) < 0.35 * size)
        under &= ~is_accent[first:last]
        if not under.any():
            continue
        base = first + int(np.where(under, behind, np.inf).argmin())
        letter = unicodedata.normalize("NFC", chr(codes[base]).replace("ı", "i") + _ACCENTS[int(codes[accent])])
        if len(letter) == 1:
            codes[base], kept[accent] = ord(letter), False
            touched[[base, base + 1, accent + 1]] = True
    # PDFium put spaces around the accents, so these are measured anew.
    remaining = np.flatnonzero(kept)
    pairs = np.flatnonzero(np.diff(np.cumsum(touched)[remaining]))
    before, after = remaining[pairs], remaining[pairs + 1]
    spaced[after] = xs[after] - edges(before)[1] > 0.15 * sizes[after]
    return kept


def _tight_spaces(codes: Array, font_ids: Array, xs: Array, sizes: Array, edges: Edges) -> Array:
    """PDFium misses the narrow spaces of a crowded line. One sample of each glyph tells how wide the others are."""
    steps = np.diff(xs, append=xs[-1]) / sizes
    single = np.flatnonzero((steps > 0) & (np.roll(steps, 1) != 0))  # the letters of a ligature share one place
    _, samples, kinds = np.unique(font_ids[single] << 21 | codes[single], return_index=True, return_inverse=True)
    widths = (edges(single[samples])[1] - xs[single[samples]]) / sizes[single[samples]]
    gaps = np.zeros(len(codes))
    gaps[single] = steps[single] - widths[kinds]
    spread = (np.roll(gaps, 1) > 0.06) | (np.roll(gaps, -1) > 0.06)  # as in a letter-spaced heading
    return np.asarray(np.roll((gaps > 0.12) & ~spread & (np.roll(font_ids, -1) == font_ids), 1))


def _texts(codes: Array, spaced: Array, starts: Array) -> list[str]:
    parted = np.where(spaced, 32, 0).astype(np.uint32)
    parted[starts] = 10
    woven = np.column_stack((parted, codes)).ravel()
    text = woven[woven != 0].astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
    text = text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "ignore")
    text = _TEX_LIGATURE.sub(lambda match: _TEX_LIGATURES[match[0]], text)
    text = _UNPRINTED.sub("", _RESPELLED.sub(_respell, text))
    return [run.strip() for run in unicodedata.normalize("NFC", text).split("\n")[1:]]


def _respell(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", match[0]) if "\ufb00" <= match[0] <= "\ufb06" else "-"
