"""What a resolution rests on, kept with its edition to explain it and to revise it."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from ontoshelf.model.judgement import CloseCall, Judgement


class Use(NamedTuple):
    """An organization's name, as a record prints it."""

    role: Literal["affiliation", "publisher", "funder", "author"]
    text: str


Usage = tuple[Use, int, tuple[str, ...]]  # how often it occurs, and the organizations that it names


class Grounds(NamedTuple):
    judgements: Sequence[Judgement]
    close_calls: Sequence[CloseCall]
    frequencies: Mapping[str, Mapping[str, int]]  # of documents, citations and people
    usage: Sequence[Usage]
