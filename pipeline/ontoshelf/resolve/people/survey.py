"""One pass over the collection: the form of each name, the terms of each work, and how common they are."""

from collections import Counter
from collections.abc import Sequence

from ontoshelf.model.batches import batched
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_form import Form, name_form
from ontoshelf.resolve.evidence import Runner
from ontoshelf.resolve.people.mention import Mention
from ontoshelf.resolve.people.rarity import BREADTH, WORKS, breadth, count_names, levels
from ontoshelf.resolve.people.signature import (
    Setting,
    Signature,
    Texts,
    affiliation_terms,
    affiliations,
    setting,
    signature,
    terms,
    texts,
)

_BATCH = 2_000


class Survey:
    def __init__(self, mentions: Sequence[Mention], mappings: Mappings, run: Runner) -> None:
        self._mentions = mentions
        records = list({mention.work: mention.record for mention in mentions}.items())
        read = run.map(_read, batched((texts(record) for _, record in records), _BATCH))
        names = {who.name for _, record in records for who in record.credited if who.name.kind == "person"}
        self._forms = {name: name_form(name, mappings) for name in names}
        self.forms: list[Form] = [self._forms[mention.contributor.name] for mention in mentions]

        counts: Counter[str] = Counter()
        found: list[Texts] = []
        for batch, batch_counts in read:
            found += batch
            counts.update(batch_counts)
        spread = breadth(counts.values(), len(records))
        counts.update(count_names(self._forms.values(), mappings))
        self._terms = {work: each for (work, _), each in zip(records, found, strict=True)}
        self._settings: dict[str, Setting] = {}
        places = {each for mention in mentions if (each := affiliations(mention))}
        for term, count in Counter(term for each in places for term in affiliation_terms(each).split()).items():
            counts[term] = count * len(records) // max(len(places), 100)  # as if each work had one
        counts[WORKS] = len(records)
        self.frequencies = levels(counts) | {BREADTH: spread}

    def signature(self, place: int) -> Signature:
        mention = self._mentions[place]
        if mention.work not in self._settings:
            self._settings[mention.work] = setting(mention.record, self._terms.pop(mention.work), self._forms)
        return signature(mention, self.forms[place], self._settings[mention.work])


def _read(batch: list[Texts]) -> tuple[list[Texts], dict[str, int]]:
    found = [terms(each) for each in batch]
    return found, dict(Counter(" ".join(text for each in found for text in each).split()))
