"""The name of a person or an organization."""

from typing import Literal

from ontoshelf.model.value import Value

Kind = Literal["person", "organization"]


class Name(Value, frozen=True):
    printed: str
    given: str = ""
    family: str = ""  # without the particle
    particle: str = ""
    suffix: str = ""
    honorific: str = ""
    life_dates: str = ""
    native: str = ""  # the same name in another script
    kind: Kind = "person"

    @property
    def surname(self) -> str:
        return f"{self.particle} {self.family}".strip()

    @property
    def display(self) -> str:
        """The name in reading order."""
        if self.kind == "organization" or not self.family:
            return self.printed
        return " ".join(part for part in (self.given, self.surname, self.suffix) if part)
