"""An authority list: people who are known already, such as a university's staff."""

from ontoshelf.model.name import Name
from ontoshelf.model.record import Record
from ontoshelf.model.value import Value


class KnownPerson(Value, frozen=True):
    id: str
    name: Name
    aliases: tuple[Name, ...] = ()
    orcid: str = ""
    works: tuple[Record, ...] = ()
