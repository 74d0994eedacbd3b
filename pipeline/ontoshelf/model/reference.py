"""One entry of a bibliography."""

from ontoshelf.model.name import Name
from ontoshelf.model.value import Value

Span = tuple[int, int, str]  # start, end (exclusive) and label


class Reference(Value, frozen=True):
    """The printed string, and the fields found in it. Unparsed, it has only its text."""

    text: str
    spans: tuple[Span, ...] = ()
    type: str = ""  # a category of the ontology, such as JournalArticle
    authors: tuple[Name, ...] = ()
    editors: tuple[Name, ...] = ()
    title: str = ""
    container: str = ""
    date: str = ""  # YYYY, YYYY-MM or YYYY-MM-DD
    volume: str = ""
    issue: str = ""
    pages: str = ""  # "118-126" or "e1002"
    publisher: str = ""
    place: str = ""
    institution: str = ""
    genre: str = ""
    edition: str = ""
    note: str = ""
    marker: str = ""
    doi: str = ""
    url: str = ""
    identifiers: tuple[tuple[str, str], ...] = ()  # as in Record
    style: str = ""
    confidence: float = 0.0
    contexts: tuple[str, ...] = ()  # the sentences that cite it

    @property
    def year(self) -> int | None:
        return int(self.date[:4]) if self.date else None
