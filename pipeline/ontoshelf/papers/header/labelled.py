"""A header's words with their classes."""

from itertools import groupby

from ontoshelf.papers.header.words import Word, text_of

_STATED_ROLES = ("title", "author", "affiliation", "abstract")


class Header:
    """A role that the markup states overrules the method."""

    def __init__(self, words: list[Word], labels: list[str], is_title_page: bool = False) -> None:
        self.is_title_page = is_title_page
        self.name_starts = {word for word, label in zip(words, labels, strict=True) if label == "author+"}
        stated = {word.line.role for word in words}.intersection(_STATED_ROLES)
        self.labelled = [
            (word, word.line.role if word.line.role in stated else "other" if label in stated else label)
            for word, label in zip(words, (label.removesuffix("+") for label in labels), strict=True)
        ]

    def words(self, *labels: str) -> list[Word]:
        return [word for word, label in self.labelled if label in labels]

    def runs(self, label: str) -> list[list[Word]]:
        return [
            [word for word, _ in run] for kind, run in groupby(self.labelled, lambda pair: pair[1]) if kind == label
        ]

    def texts(self, label: str) -> list[str]:
        return [text_of(run) for run in self.runs(label)]
