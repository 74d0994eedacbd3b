from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ontoshelf.model.authority import KnownPerson
from ontoshelf.model.judgement import Judgement, Subject
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.registry import Registry
from ontoshelf.resolve.evidence import Frequencies, Inline, Runner


@dataclass(frozen=True)
class Options:
    mappings: Mappings = field(default_factory=Mappings)
    run: Runner = field(default_factory=Inline)
    coauthor_limit: int = 50
    registry: Registry | None = None
    authority: tuple[KnownPerson, ...] = ()
    method: str = "default"  # of telling people apart
    people_per_name: int = 0  # the K of the unsupervised methods; 0 estimates it
    word_clusters: bool = False
    judgements: tuple[Judgement, ...] = ()
    frozen: Mapping[str, Frequencies] = field(default_factory=dict)  # the whole collection's, when resolving a part
    announce: Callable[[str], object] = lambda step: None  # told the name of each step

    def judged(self, kind: Subject) -> list[Judgement]:
        return [judgement for judgement in self.judgements if judgement.kind == kind]
