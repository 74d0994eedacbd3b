"""Markdown, with the additions that scholars use: front matter, tables, ^superscripts^ and $$formulas$$."""

import html
import re

from markdown_it import MarkdownIt

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.layout import Layout
from ontoshelf.papers.readers.front_matter import split_front_matter
from ontoshelf.papers.readers.galley import legible
from ontoshelf.papers.readers.html import page_lines, parse_page

_CODE = re.compile(r"^(```|~~~).*?(?:^\1|\Z)", re.S | re.M)
_FORMULA = re.compile(r"\$\$([^$]{1,5000})\$\$")
_SUPERSCRIPT = re.compile(r"(\$[^$\n]{1,300}\$)|(?<!\[)\^([^\s^\[\]]{1,30})\^")
_ATTRIBUTES = re.compile(r"[ \t]?\{(?:[#.][A-Za-z]|-\}|width=)[^{}\n]{0,200}\}?|^:::.*$", re.M)
_FIGURE = re.compile(r"^!\[(.{1,3000})\]\([^\n]{0,500}\)[ \t]*$", re.M)
_CAPTION = re.compile(r"\W*fig", re.I)


def read_markdown(text: str, mappings: Mappings) -> Layout:
    stated, body = split_front_matter(legible(text), mappings)
    body = _FORMULA.sub(_formula, _CODE.sub("", body))
    body = _SUPERSCRIPT.sub(lambda match: match[1] or f"<sup>{match[2]}</sup>", _ATTRIBUTES.sub("", body))
    body = _FIGURE.sub(lambda match: f"\n{match[1]}\n" if _CAPTION.match(match[1]) else "", body)
    title = f"<h1>{html.escape(stated.title)}</h1>" if stated.title else ""
    page = parse_page(f"<body>{title}{MarkdownIt().enable('table').render(body)}</body>")
    for element in list(page.iter("script", "style")):
        element.drop_tree()
    return Layout(page_lines(page, stated.title), stated=stated)


def _formula(match: re.Match[str]) -> str:
    source = re.sub(r"\\tag\{([^{}]*)\}", r" (\1)", " ".join(match[1].split()))
    return f'\n\n<div class="equation">{html.escape(source).replace("^", "&#94;").replace("{", "&#123;")}</div>\n\n'
