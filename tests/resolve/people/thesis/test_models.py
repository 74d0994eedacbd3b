import numpy as np
import pytest

from benchmarks import known_people, thesis_names
from benchmarks.han import accuracies, name_sets
from benchmarks.shared import rows
from ontoshelf.resolve.people.thesis.bayes import Bayes
from ontoshelf.resolve.people.thesis.citations import Citation, count, memberships
from ontoshelf.resolve.people.thesis.committees import word_clusters
from ontoshelf.resolve.people.thesis.svm import Svm

CITATIONS = [
    Citation(("lind", "vaal"), ("study", "marsh")),
    Citation(("lind",), ("study", "marsh", "crab")),
    Citation((), ("study", "tide")),
    Citation(("oduya", "sorel"), ("study", "compiler")),
]
PEOPLE = np.array([0, 0, 0, 1])


def test_bayes_follows_the_hierarchy():
    counts = count(CITATIONS)
    likelihood = np.exp(Bayes(counts, memberships(PEOPLE, 2)).log_likelihood(counts, "coauthor"))[:, 0]
    accompanied, seen, unseen = 3 / 5, 3 / 5, (2 / 5) * (1 / 3)
    assert likelihood[1] == pytest.approx(accompanied * (seen * 2 / 4 + unseen))
    assert likelihood[2] == pytest.approx(1 - accompanied)
    assert likelihood[3] == pytest.approx(accompanied * unseen**2)


def test_hybrid_two_trusts_a_seen_co_author_over_any_words():
    counts = count([*CITATIONS, Citation(("oduya",), ("marsh",) * 6)])
    bayes, asked = Bayes(counts.rows(np.arange(4)), memberships(PEOPLE, 2)), counts.rows(np.array([4]))
    assert [bayes.log_likelihood(asked, scheme).argmax() for scheme in ("hybrid1", "hybrid2")] == [0, 1]


def test_the_svm_ranks_what_is_unique_above_what_is_shared():
    ranked = [feature for _, feature, _ in Svm(count(CITATIONS), PEOPLE).ranking(1)]
    assert set(ranked[:3]) == {"oduya", "sorel", "compiler"}


def test_words_with_the_same_neighbours_share_a_committee():
    birds = [("nesting", bird, "colony") for bird in ("heron", "egret", "tern")]
    metals = [("molten", metal, "alloy") for metal in ("tin", "zinc", "lead")]
    labels = word_clusters((birds + metals) * 2)
    assert labels["heron"] == labels["egret"] == labels["tern"] != labels["tin"] == labels["zinc"]


def test_the_two_accuracies():
    assert accuracies(np.array([0, 0, 0, 0, 1]), np.array([0, 0, 1, 1, 1])) == (60, 80)


def test_accuracy_on_the_thesis_data(shared):
    sets = name_sets()
    bayes, svm = np.mean([thesis_names.supervised(names, trials=1) for names in sets], axis=0)[[3, 8], 0]
    assert bayes >= 86
    assert svm >= 87.5
    assert np.mean([thesis_names.restarted(names, "mixture", trials=1)[0][1] for names in sets]) >= 55
    assert np.mean([thesis_names.restarted(names, "kmeans", trials=1)[0][1] for names in sets]) >= 45
    assert np.mean([thesis_names.spectral_accuracy(names.prolific(10))[1] for names in sets]) >= 65


def test_known_people_on_the_thesis_data(shared):
    trial = known_people.trial(rows(shared / "data/names/han.jsonl.gz"))
    assert min(known_people.outcome(trial, "svm")) >= 0.7
