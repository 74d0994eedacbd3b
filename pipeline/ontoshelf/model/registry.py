"""The Research Organization Registry."""

from ontoshelf.model.value import Value


class Registered(Value, frozen=True):
    id: str  # without https://ror.org/
    name: str
    aliases: tuple[str, ...] = ()
    acronyms: tuple[str, ...] = ()
    type: str = ""
    city: str = ""
    country: str = ""  # ISO 3166, two letters
    parents: tuple[str, ...] = ()
    successors: tuple[str, ...] = ()
    status: str = "active"


class Registry(Value, frozen=True):
    organizations: tuple[Registered, ...] = ()  # in the order of their ids
