"""From a string to its tagged attributes, in the order of the paper's section 3."""

from functools import lru_cache
from itertools import groupby

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.reference import Span
from ontoshelf.references.layers import mending
from ontoshelf.references.layers.parsing import LINK, Block, parse
from ontoshelf.references.layers.tagging import Tagger

_LABELS = {"AU": "author", "TT": "title", "CJ": "container", "LC": "place", "PG": "pages", "VO": "volume"}
_LABELS |= dict.fromkeys(("YR", "MT", "WK"), "date")
_tagger = lru_cache(maxsize=4)(Tagger)


def attributes(text: str, mappings: Mappings, *, as_published: bool = False) -> list[Span]:
    links = [(*link.span(), "doi" if link[0][0] == "1" else "url") for link in LINK.finditer(text)]
    text = LINK.sub(lambda link: "," * len(link[0]), text)
    if not as_published:
        text = mending.without_marker(text)
    tagger, blocks = _tagger(mappings), parse(text)
    for block in blocks:
        for patch in block.patches:
            tagger.tag_patch(patch)
    if not as_published:
        blocks = mending.part_numbers(blocks, text)
        mending.widen_authors(blocks)
    tagger.tag_trivial(blocks)
    tagger.tag_authors(blocks)
    if not as_published:
        mending.free_names(blocks)
        blocks = mending.join_abbreviations(blocks, text)
        mending.set_imprints_aside(blocks, tagger.is_imprint)
    tagger.tag_title_and_publication(blocks, text)
    if not as_published:
        mending.tag_bare_numbers(blocks)
    return sorted(_spans(blocks, text) + links)


def _spans(blocks: list[Block], text: str) -> list[Span]:
    spans = []
    runs: list[list[Block]] = []
    for block in blocks:
        # Two commas are the trace of a link, which no attribute may enclose.
        if not runs or ",," in text[runs[-1][-1].end : block.start]:
            runs.append([])
        runs[-1].append(block)
    for run in runs:
        for label, group in groupby(run, key=lambda block: _LABELS.get(block.semantic)):
            patches = [
                p for b in group for p in b.patches if not (label in ("pages", "volume") and p.content.isalpha())
            ]
            if label and patches:
                spans.append((patches[0].start, patches[-1].end, label))
    return spans
