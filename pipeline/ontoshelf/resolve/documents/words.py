"""The words of mappings/document_words.tsv, ready for looking up."""

from collections import defaultdict
from functools import lru_cache

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.text import fold

NOTICES = ("erratum", "reply", "comment", "review", "supplement")


class Words:
    def __init__(self, mappings: Mappings) -> None:
        kinds = defaultdict(set)
        for row in mappings.rows("document_words.tsv"):
            if words := fold(row.get("words", "")):
                kinds[row.get("kind", "")].add(words)
        self.fillers = kinds["filler"]
        self.parts = kinds["part"]
        self.meetings, self.journals, self.preprints = kinds["meeting"], kinds["journal"], kinds["preprint"]
        self.clutter = kinds["clutter"] | self.meetings
        self.numerals = {word: kind for kind, words in kinds.items() if kind.isdecimal() for word in words}
        self.notices = {words: kind for kind in NOTICES for words in kinds[kind]}
        self.notice_ends = {word for words in self.notices for word in words.split()}
        self.generic = {" ".join(self.content(title.split())) for title in kinds["generic"]}

    def content(self, words: list[str]) -> list[str]:
        """Without fillers, unless there is nothing else."""
        return [word for word in words if word not in self.fillers] or words


@lru_cache(maxsize=8)
def document_words(mappings: Mappings) -> Words:
    return Words(mappings)
