"""The paper's four algorithms. The tags are those of its Table 2."""

from itertools import groupby

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold
from ontoshelf.model.vocabulary import vocabulary
from ontoshelf.references.layers.parsing import Block, Patch
from ontoshelf.references.lexicons import lexicons

# Algorithm 2 as printed has no case for a volume, though the paper reports its accuracy.
_TRIVIAL = ("YR", "MT", "WK", "LC", "PG", "VO")


class Tagger:
    def __init__(self, mappings: Mappings) -> None:
        self._clews = {fold(row.get("word", "")): row.get("kind", "") for row in mappings.rows("clews.tsv")}
        self._months = vocabulary(mappings).months
        known = lexicons()
        self._grain_names, self._publications = known.names, known.publications
        self._locations = known.cities | known.states | known.countries

    def is_imprint(self, patch: Patch) -> bool:
        return self._clews.get(fold(patch.content)) == "imprint"

    def tag_patch(self, patch: Patch) -> None:
        """Algorithm 1."""
        word = fold(patch.content)
        clew = (
            "" if len(word) == 1 and patch.content.isupper() else self._clews.get(word)
        )  # "P." is an initial, "p." a page
        tests = {
            "AU": patch.format in ("IW", "WW") and word.partition(" ")[0] in self._grain_names,
            "PG": patch.format == "DD" or clew == "page",
            "YR": patch.format == "DY",
            "MT": word in self._months,
            "WK": clew == "week",
            "VO": patch.format == "DB" or clew == "volume",
            "CJ": clew == "publication",
            "LC": patch.format in ("IW", "UW", "WW") and word in self._locations,
        }
        patch.semantic = next((tag for tag, holds in tests.items() if holds), "UN")

    def tag_trivial(self, blocks: list[Block]) -> None:
        """Algorithm 2. A clew alone in its block, such as "pp.", speaks for the number in the next."""
        clew = ""
        for block in blocks:
            if len(block.patches) <= 3:
                block.semantic = next((p.semantic for p in block.patches if p.semantic in _TRIVIAL), "UN")
                if clew and block.patches[0].content[0].isdigit():
                    block.semantic = clew
            clew = block.semantic if block.semantic in ("PG", "VO") and block.patches[-1].content.isalpha() else ""

    def tag_authors(self, blocks: list[Block]) -> None:
        """Algorithm 3 finds the potential authors; the longest run of them, with their initials, is kept."""
        runs = [list(run) for possible, run in groupby(blocks, _may_be_author) if possible]
        for block in max((run for run in runs if any(b.has("AU") for b in run)), key=len, default=[]):
            block.semantic = "AU"

    def tag_title_and_publication(self, blocks: list[Block], text: str) -> None:
        """Algorithm 4."""
        unknown = [b for b in blocks if b.semantic == "UN" and any(p.content[0].isalpha() for p in b.patches)]
        longest = sorted(sorted(unknown, key=lambda b: b.start - b.end)[:2], key=lambda block: block.start)
        listed = [block for block in longest if fold(text[block.start : block.end]) in self._publications]
        with_clews = [block for block in longest if block.has("CJ")]
        publication = listed[-1:] or (with_clews if len(with_clews) == 1 else longest[1:])
        for block in longest:
            block.semantic = "CJ" if block in publication else "TT"


def _may_be_author(block: Block) -> bool:
    if len(block.patches) <= 4 and block.has("AU"):
        return True
    return all(
        p.format in ("CC", "UU") or p.content.lstrip("-") in ("and", "&", "et", "al") or _is_initial(p)
        for p in block.patches
    )


def _is_initial(patch: Patch) -> bool:
    """The second half of "J.-P."."""
    return len(patch.content) == 2 and patch.content[0] == "-" and patch.content[1].isupper()
