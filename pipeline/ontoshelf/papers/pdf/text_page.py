"""What PDFium knows of a page's characters, as arrays.

It answers for one character at a time, and a paper has some 40,000. So its functions are called without ctypes's
checks of their arguments, and with pointers that were made once.
"""

import ctypes
import re
from collections.abc import Callable
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

Array = NDArray[Any]

_BATCH, _SLOT = 2048, 24  # answers at a time, and the bytes of the largest
_STRIDE = 8
_BOLD = re.compile(
    r"bold|black|heavy|demi|medi(?!um)|semib|[-.,]bd?i?(?:\+\w+)?$|cmbx|cmb\d|sfbx|bd(?:cn|it)|tbi?$", re.I
)
_ITALIC = re.compile(r"ital|obli|[-.,]b?it?(?:\+\w+)?$|(?-i:It$)|cm(?:bx)?ti|cmmi|cmsl|sfti|tb?i$", re.I)


class Font(NamedTuple):
    name: str
    bold: bool
    italic: bool


class TextPage:
    def __init__(self, handle: Any) -> None:
        self._handle = handle
        self._pointer = ctypes.byref(ctypes.c_char.from_address(ctypes.cast(handle, ctypes.c_void_p).value or 0))

    def codes(self) -> Array:
        count = max(pdfium.FPDFText_CountChars(self._handle), 0)
        units = np.zeros(2 * count + 2, np.uint16)
        buffer = units.ctypes.data_as(ctypes.POINTER(ctypes.c_ushort))
        if pdfium.FPDFText_GetText(self._handle, 0, count, buffer) == count + 1:
            return units[:count].astype(np.uint32)
        # The page's text leaves out some characters, so its offsets are not theirs.
        codes = np.array(self._returned("FPDFText_GetUnicode", ctypes.c_uint, np.arange(count)), np.uint32)
        return np.where(codes > 0x10FFFF, 0, codes).astype(np.uint32)

    def origins(self, places: Array) -> Array:
        return self._filled("FPDFText_GetCharOrigin", places, np.float64, pointers=2)[:, :2]

    def boxes(self, places: Array) -> Array:
        return self._filled("FPDFText_GetLooseCharBox", places, np.float32)[:, :4]

    def are_white(self, places: Array) -> Array:
        return np.asarray(self._filled("FPDFText_GetFillColor", places, np.uint32, pointers=4)[:, :3].min(axis=1) > 250)

    def styles(self, places: Array) -> tuple[list[Font], Array, Array, Array]:
        """The page's fonts, and each character's font, size and quarter turns (4 for any other angle)."""
        objects = self._objects(places)
        opens = np.concatenate(([True], objects[1:] != objects[:-1]))
        firsts, spread = places[opens], np.cumsum(opens) - 1
        get_font = _bare("FPDFTextObj_GetFont", ctypes.c_size_t)
        owners = map(ctypes.c_void_p, objects[opens].tolist())
        handles, font_ids = np.unique(list(map(get_font, owners)), return_inverse=True)
        a, b, c, d = self._filled("FPDFText_GetMatrix", firsts, np.float32).T[:4]
        nominal = np.array(self._returned("FPDFText_GetFontSize", ctypes.c_double, firsts))
        sizes = np.fmax(np.round(abs(nominal * (a * d - b * c)) / np.maximum(np.hypot(a, b), 1e-9), 1), 0.1)
        quarters = np.arctan2(b * np.sign(nominal), a * np.sign(nominal)) / (np.pi / 2)
        turns = np.where(abs(quarters - quarters.round()) < 0.08, quarters.round() % 4, 4).astype(int)
        return [_font(handle) for handle in handles.tolist()], font_ids[spread], sizes[spread], turns[spread]

    def _objects(self, places: Array) -> Array:
        """The text object of each character. Between two characters of one object, there is no need to ask."""
        asked = np.array(self._returned("FPDFText_GetTextObject", ctypes.c_size_t, places[::_STRIDE]), np.uint64)
        objects = np.repeat(asked, _STRIDE)[: len(places)]
        unsure = np.repeat(np.append(asked[1:] != asked[:-1], True), _STRIDE)[: len(places)]
        unsure[::_STRIDE] = False
        objects[unsure] = self._returned("FPDFText_GetTextObject", ctypes.c_size_t, places[unsure])
        return objects

    def _returned(self, name: str, result: Any, places: Array) -> list[Any]:
        return list(map(_bare(name, result), repeat(self._pointer), places.tolist()))

    def _filled(self, name: str, places: Array, kind: Any, pointers: int = 1) -> Array:
        memory, slots = _scratch()
        table = np.frombuffer(memory, kind).reshape(_BATCH, -1)
        answers = np.empty((len(places), table.shape[1]))
        for start in range(0, len(places), _BATCH):
            batch = places[start : start + _BATCH].tolist()
            table[: len(batch)] = 0
            sum(map(_bare(name, ctypes.c_int), repeat(self._pointer), batch, *slots[:pointers]))
            answers[start : start + _BATCH] = table[: len(batch)]
        answers[~np.isfinite(answers)] = 0
        return answers


@cache
def _bare(name: str, result: Any) -> Callable[..., Any]:
    function = ctypes.PYFUNCTYPE(result)(ctypes.cast(getattr(pdfium, name), ctypes.c_void_p).value or 0)
    function.argtypes = None  # type: ignore[assignment]
    return function


@cache
def _scratch() -> tuple[Any, list[list[Any]]]:
    """Room for a batch of answers, with pointers into each: the first two suit doubles, and all four integers."""
    memory = (ctypes.c_double * (_BATCH * _SLOT // 8))()
    return memory, [[ctypes.byref(memory, slot * _SLOT + shift) for slot in range(_BATCH)] for shift in (0, 8, 4, 12)]


def _font(address: int) -> Font:
    handle = ctypes.cast(address, pdfium.FPDF_FONT)
    buffer = ctypes.create_string_buffer(256)
    pdfium.FPDFFont_GetBaseFontName(handle, buffer, len(buffer))
    name = re.sub(r"^[A-Z]{6}\+", "", buffer.value.decode("latin-1"))
    flags = max(pdfium.FPDFFont_GetFlags(handle), 0)
    return Font(name, bool(_BOLD.search(name) or flags & 1 << 18), bool(_ITALIC.search(name) or flags & 1 << 6))
