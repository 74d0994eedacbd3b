"""The text that a BibTeX value prints. Unlike other formats' text, all of it is LaTeX."""

import re

from ontoshelf.model.text import clean

_LITERALS = {"textbraceleft": "{", "textbraceright": "}", "textbackslash": "\\", "textasciitilde": "~"}
_LITERALS |= {"{": "{", "}": "}", "$": "$", "~{}": "~", "textasciicircum": "^", "^{}": "^"}
# Noncharacters stand in for them while the markup is taken out.
_HIDDEN = {mark: chr(0xFDD0 + place) for place, mark in enumerate("{}\\~$^")}
_SHOWN = str.maketrans({hidden: mark for mark, hidden in _HIDDEN.items()})
_LITERAL = re.compile(r"\\\\|\\(?:([{}$]|[~^]\{\})|(text(?:brace(?:left|right)|backslash|ascii(?:tilde|circum)))\b ?)")
_ADDRESS = re.compile(r"(?<=\\url\{)[^{}]*|https?://[^\s{}]+")
_STEPS = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\(?:noopsort|noop|[sS]ort[nN]oop|href|textcolor|hspace|vspace)\{[^{}]*\}|\\[-/@!]", ""),
        (r"\\(?:relax|protect|em|it|bf|sc|rm|tt|sl|sf|itshape|bfseries|scshape|upshape)\b ?", ""),
        (r"\\(?:url|emph|mbox|text(?:it|bf|rm|sc|tt|sf|sl|up|subscript|superscript)|mkbib[a-z]+)(?=\{)", ""),
        (r"\$\^(?:\\circ|\{\\circ\})\$", "°"),
        (r"\$[_^](?:(\d)|\{(\d+)\})\$", r"\1\2"),  # CO$_2$ reads as CO<sub>2</sub> does
        (r"\\enquote\{([^{}]*)\}", r"“\1”"),
        (r"\\(La|Bib)?TeX\b", r"\1TeX"),
        (r"\{(\\[A-Za-z]{1,2}) \}", r"{\1}"),
        (r"(\\(?:ss|aa|AA|ae|AE|oe|OE|[oOlLij])) ", r"{\1}"),  # the space only ends the command
        (r"\\d(?: (\w)|\{(\w)\})", "\\1\\2\u0323"),
        (r"\\[ ,;:]|(?<!\\)~|\\(?:par|newline)\b", " "),
        ("``", "“"),
        (r"(?<!\\)''", "”"),
        ("---", "—"),
        ("--", "–"),
    )
)


def to_text(value: str) -> str:
    text = " ".join(value.split())
    if not re.search(r"[\\{}~]|--|``|''", text):
        return text
    text = _LITERAL.sub(lambda match: _HIDDEN[_LITERALS[name]] if (name := match[1] or match[2]) else " ", text)
    text = _ADDRESS.sub(lambda match: match[0].replace("~", _HIDDEN["~"]).replace("--", "-{}-"), text)
    for pattern, replacement in _STEPS:
        text = pattern.sub(replacement, text)
    # What is left of commands are the author's own, whose arguments are the text.
    return " ".join(re.sub(r"\\[A-Za-z]+(?=\{[^}])|[{}]", "", clean(text)).translate(_SHOWN).split())


def to_address(value: str) -> str:
    """URLs and DOIs are verbatim, though many exporters escape them."""
    return re.sub(r"\\url\b|\\(?=[_%&#$~])|[{}]", "", value.replace(r"\textunderscore", "_")).strip()
