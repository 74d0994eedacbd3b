"""Fit the weights of the evidence that two groups of mentions are one person: python -m training.people

Real namesakes are scarce in the sets that may be trained on, so they are made: people are drawn at random, and
treated as if they had one name.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from random import Random

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from benchmarks.mentions import is_held_out, labelled_mentions, labelled_rows
from ontoshelf.model.mappings import Mappings
from ontoshelf.resolve.evidence import Inline
from ontoshelf.resolve.people.likeness import FIELDS, MEASURES, Floats, Likeness
from ontoshelf.resolve.people.odds import WEIGHTS
from ontoshelf.resolve.people.rarity import Rarity
from ontoshelf.resolve.people.seeds import seeds
from ontoshelf.resolve.people.signature import Signature
from ontoshelf.resolve.people.survey import Survey

BLOCKS = {"acl_curated": 250, "inspire": 150}
PENALTY = 1e-4
# The only affiliations here are those of physicists, most of them at a few laboratories, so sharing one says too
# little. The factor was chosen on all of inspire.
AFFILIATION = 1.1
# No set that may be trained on has references or e-mail addresses.
STATED = {"citations": {"sum": 1.5}, "email": {"sum": 4.0}}


def people(name: str) -> tuple[list[list[Signature]], Rarity]:
    labelled = labelled_mentions([row for row in labelled_rows(name) if not is_held_out(row)])
    survey = Survey(labelled.mentions, Mappings(), Inline())
    found: defaultdict[str, dict[int, Signature]] = defaultdict(dict)
    for row, place in zip(labelled.rows, labelled.places, strict=True):
        if place is not None:
            found[row["person"]][place] = survey.signature(place)
    return [list(each.values()) for each in found.values()], Rarity(survey.frequencies)


def pairs(namesakes: list[list[Signature]], rarity: Rarity, random: Random) -> Iterator[tuple[Floats, Floats]]:
    """The measures and the truth of every pair of groups, at several stages of a correct agglomeration."""
    groups, owners = [], []
    for owner, signatures in enumerate(namesakes):
        sample = random.sample(signatures, max(1, round(min(len(signatures), 80) * random.uniform(0.2, 1))))
        for seed in seeds(sample, rarity):
            groups.append([sample[place] for place in seed])
            owners.append(owner)
    likeness, live = Likeness(groups, rarity), list(range(len(groups)))
    for _ in range(3):
        a, b = np.array(live)[np.array(np.triu_indices(len(live), 1))]
        measures = likeness.measures(slice(None))[:, :, a, b]
        yield measures.reshape(len(MEASURES) * len(FIELDS), -1).T, np.array(owners)[a] == np.array(owners)[b]
        for gone in random.sample(live, len(live) // 2):
            if others := [group for group in live if group != gone and owners[group] == owners[gone]]:
                likeness.merge(random.choice(others), gone)
                live.remove(gone)


def examples(name: str, random: Random) -> tuple[Floats, Floats, Floats]:
    """Both answers weigh the same, so that the weights give a likelihood ratio and leave the prior to the name."""
    known, rarity = people(name)
    found = [each for _ in range(BLOCKS[name]) for each in pairs(random.sample(known, 10), rarity, random)]
    measures, same = (np.concatenate(part) for part in zip(*found, strict=True))
    return measures, same, np.where(same, 1 / same.sum(), 1 / (~same).sum())


def fit(measures: Floats, same: Floats, shares: Floats) -> Floats:
    """Logistic regression, in which more likeness never counts against."""

    def loss(weights: Floats) -> tuple[float, Floats]:
        odds = measures @ weights
        value = shares @ (np.logaddexp(0, odds) - same * odds) + PENALTY * weights @ weights
        return float(value), measures.T @ (shares * (expit(odds) - same)) + 2 * PENALTY * weights

    bounds = [(0 if measure in ("cosine", "root", "sum") else None, None) for measure in MEASURES for _ in FIELDS]
    fitted: Floats = minimize(loss, np.zeros(len(bounds)), jac=True, bounds=bounds).x
    return fitted.reshape(len(MEASURES), len(FIELDS))


def main() -> None:
    random = Random(0)
    sets = [examples(name, random) for name in BLOCKS]
    fitted = fit(*(np.concatenate(part) for part in zip(*sets, strict=True)))
    fitted[MEASURES.index("cosine") :, FIELDS.index("affiliation")] *= AFFILIATION
    weights = {
        field: dict(zip(MEASURES, fitted[:, n].round(3).tolist(), strict=True)) for n, field in enumerate(FIELDS)
    }
    WEIGHTS.write_text(json.dumps(weights | STATED, indent=2) + "\n")
    print(f"Fitted on {sum(len(same) for _, same, _ in sets):,} pairs: {WEIGHTS.name}")


if __name__ == "__main__":
    main()
