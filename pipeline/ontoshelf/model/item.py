"""What a source delivers, before anything is cleaned."""

from hashlib import blake2b

from ontoshelf.model.value import Value


class Item(Value, frozen=True):
    """One record's bytes, readable on their own."""

    id: str
    format: str
    raw: bytes = b""
    repository: str = ""  # the OAI-PMH base URL; empty for the rows of a plain file
    datestamp: str = ""  # UTC, YYYY-MM-DDThh:mm:ssZ, so that later sorts after earlier
    deleted: bool = False
    sets: tuple[str, ...] = ()
    repairs: tuple[str, ...] = ()  # kinds of repair, in words that can be counted

    @property
    def digest(self) -> bytes:
        return blake2b(self.raw, digest_size=16).digest()


class SetAside(Value, frozen=True):
    """Input that could not be used, kept with its bytes."""

    place: str  # a record's identifier or a line number; empty for a whole file
    cause: str
    raw: bytes = b""


class Notice(Value, frozen=True):
    """Something the user should know although no record was lost, such as an unknown column."""

    place: str
    cause: str
