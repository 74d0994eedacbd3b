"""A page's characters as runs: stretches of one font on one baseline.

A paper has some 40,000 characters, so PDFium is asked about them in bulk and the answers are compared as arrays.
"""

import ctypes
import re
import unicodedata
from collections.abc import Callable
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

Array = NDArray[Any]
Edges = Callable[[Array], tuple[Array, Array]]  # the left and right of the chosen characters

_ACCENTS = {
    ord(spacing): combining
    for spacing, combining in zip(
        "´`¨ˆ˜ˇ˘˙¸˚˝¯˛", "\u0301\u0300\u0308\u0302\u0303\u030c\u0306\u0307\u0327\u030a\u030b\u0304\u0328", strict=True
    )
}
_ACCENTS |= {ord(mark): mark for mark in _ACCENTS.values()}
_BOLD = re.compile(
    r"bold|black|heavy|demi|medi(?!um)|semib|[-.,]bd?i?(?:\+\w+)?$|cmbx|cmb\d|sfbx|bd(?:cn|it)|tbi?$", re.I
)
_ITALIC = re.compile(r"ital|obli|[-.,]b?it?(?:\+\w+)?$|(?-i:It$)|cm(?:bx)?ti|cmmi|cmsl|sfti|tb?i$", re.I)
_SPACES = (9, 32, 0xA0, *range(0x2000, 0x200B), 0x202F, 0x3000)
_RESPELLED = re.compile("[\x02\xad\u2010\u2011\ufffe\ufb00-\ufb06]")  # hyphens and ligatures
_UNPRINTED = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ue000-\uf8ff\u200b\ufeff\uffff]")
# Fonts without a table of meanings leave their ligatures at TeX's places.
_TEX_LIGATURES = {"\x0b": "ff", "\x0c": "fi", "\x0e": "ffi", "\x0f": "ffl"}
_TEX_LIGATURES |= {"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"}
# TeX's font of large operators and brackets passes them off as letters.
_LARGE_SIGNS = {code: dict(zip("XPYQZRqp", "∑∑∏∏∫∫√√", strict=True)).get(chr(code), "|") for code in range(48, 127)}
_TEX_LIGATURE = re.compile("[\x0b\x0c\x0e\x0f\x1b-\x1f](?:(?=[a-z]{2})|(?<=[a-z]{2}.))")


class Font(NamedTuple):
    name: str
    bold: bool
    italic: bool


class Run(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float  # from the top of the page
    size: float
    font: Font
    spaced: bool  # the file puts a space before it
    askew: bool  # not in the direction of most of the page


def read_runs(text_page: Any, box: tuple[float, float, float, float]) -> tuple[list[Run], tuple[float, float]]:
    """The runs in the order that they are drawn, and the size of the page when turned so that they read across."""
    page = ctypes.cast(text_page, ctypes.c_void_p).value or 0
    size = box[2] - box[0], box[3] - box[1]
    codes = _codes(text_page, page)
    is_space = np.isin(codes, _SPACES)
    places = np.flatnonzero(~is_space & (codes != 10) & (codes != 13))
    if not len(places):
        return [], size
    spaced = np.diff(np.cumsum(is_space)[places], prepend=0) > 0
    fonts, font_ids, sizes, turns = _styles(page, places)
    turn = int(np.bincount(turns, minlength=5)[:4].argmax())
    xs, ys = _upright(*_origins(page, places).T, box, turn)
    sizes = _plausible(sizes, font_ids, xs, turns == turn)

    def edges(chosen: Array) -> tuple[Array, Array]:
        corners = _ask("FPDFText_GetLooseCharBox", page, places[chosen], 4)
        one, other = _upright(*corners[:, :2].T, box, turn)[0], _upright(*corners[:, 2:].T, box, turn)[0]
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
    columns = (values[starts].tolist() for values in (xs, ys, sizes, font_ids, spaced, askew))
    runs = [
        Run(
            text.translate(_LARGE_SIGNS) if fonts[font].name.startswith("CMEX") else text,
            left,
            right,
            baseline,
            height,
            fonts[font],
            space,
            slanted,
        )
        for text, right, left, baseline, height, font, space, slanted in zip(
            _texts(codes, spaced, starts), rights.tolist(), *columns, strict=True
        )
        if text
    ]
    return runs, (size[::-1] if turn % 2 else size)


@cache
def _bare(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    """A function of PDFium that takes addresses as plain numbers, which is several times faster to call."""
    address = ctypes.cast(getattr(pdfium, name), ctypes.c_void_p).value or 0
    return ctypes.PYFUNCTYPE(result, *arguments)(address)


def _each(name: str, result: Any, page: int, places: Array) -> list[Any]:
    return list(map(_bare(name, result, ctypes.c_void_p, ctypes.c_int), repeat(page), places.tolist()))


def _ask(name: str, page: int, places: Array, floats: int) -> Array:
    """Call a function that fills a structure of floats, for each of these characters."""
    answers = np.zeros((len(places), floats), np.float32)
    function = _bare(name, ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)
    first = answers.ctypes.data
    sum(map(function, repeat(page), places.tolist(), range(first, first + answers.nbytes, 4 * floats)))
    return np.nan_to_num(answers.astype(float))


def _origins(page: int, places: Array) -> Array:
    points = np.zeros((len(places), 2))
    function = _bare("FPDFText_GetCharOrigin", ctypes.c_int, ctypes.c_void_p, ctypes.c_int, *[ctypes.c_void_p] * 2)
    first, end = points.ctypes.data, points.ctypes.data + points.nbytes
    sum(map(function, repeat(page), places.tolist(), range(first, end, 16), range(first + 8, end, 16)))
    return np.nan_to_num(points)


def _codes(text_page: Any, page: int) -> Array:
    count = max(pdfium.FPDFText_CountChars(text_page), 0)
    units = np.zeros(2 * count + 2, np.uint16)
    written = pdfium.FPDFText_GetText(text_page, 0, count, units.ctypes.data_as(ctypes.POINTER(ctypes.c_ushort)))
    if written == count + 1:
        return units[:count].astype(np.uint32)
    # The page's text leaves out some characters, so its offsets are not theirs.
    codes = np.array(_each("FPDFText_GetUnicode", ctypes.c_uint, page, np.arange(count)), np.uint32)
    return np.where(codes > 0x10FFFF, 0, codes).astype(np.uint32)


def _styles(page: int, places: Array) -> tuple[list[Font], Array, Array, Array]:
    """The page's fonts, and each character's font, size and quarter turns (4 for any other angle)."""
    objects = np.array(_each("FPDFText_GetTextObject", ctypes.c_size_t, page, places), np.uint64)
    opens = np.r_[True, objects[1:] != objects[:-1]]
    firsts, spread = places[opens], np.cumsum(opens) - 1
    get_font = _bare("FPDFTextObj_GetFont", ctypes.c_size_t, ctypes.c_void_p)
    handles, font_ids = np.unique(list(map(get_font, objects[opens].tolist())), return_inverse=True)
    a, b, c, d = _ask("FPDFText_GetMatrix", page, firsts, 6).T[:4]
    nominal = np.nan_to_num(_each("FPDFText_GetFontSize", ctypes.c_double, page, firsts))
    sizes = np.round(abs(nominal * (a * d - b * c)) / np.maximum(np.hypot(a, b), 1e-9), 1)
    quarters = np.arctan2(b * np.sign(nominal), a * np.sign(nominal)) / (np.pi / 2)
    turns = np.where(abs(quarters - quarters.round()) < 0.08, quarters.round() % 4, 4).astype(int)
    sizes = np.maximum(sizes, 0.1)
    return [_font(handle) for handle in handles.tolist()], font_ids[spread], sizes[spread], turns[spread]


def _font(address: int) -> Font:
    handle = ctypes.cast(address, pdfium.FPDF_FONT)
    buffer = ctypes.create_string_buffer(256)
    pdfium.FPDFFont_GetBaseFontName(handle, buffer, len(buffer))
    name = re.sub(r"^[A-Z]{6}\+", "", buffer.value.decode("latin-1"))
    flags = max(pdfium.FPDFFont_GetFlags(handle), 0)
    return Font(name, bool(_BOLD.search(name) or flags & 1 << 18), bool(_ITALIC.search(name) or flags & 1 << 6))


def _upright(xs: Array, ys: Array, box: tuple[float, float, float, float], turn: int) -> tuple[Array, Array]:
    left, bottom, right, top = box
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
    is_accent = np.isin(codes, list(_ACCENTS))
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
    return np.roll((gaps > 0.12) & ~spread & (np.roll(font_ids, -1) == font_ids), 1)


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
