import numpy as np
import pytest
from sklearn.svm import SVC

from ontoshelf.papers.svm import names
from ontoshelf.papers.svm.chunks import label_chunks
from ontoshelf.papers.svm.features import Vectoriser
from ontoshelf.papers.svm.lines import classify, context
from ontoshelf.papers.svm.machine import GAMMA, Machine, load
from training.header_svm import COST, fit


def test_a_machine_scores_as_the_library_does():
    random = np.random.default_rng(1)
    vectors, unseen = (random.random((count, 4), np.float32) * 3 for count in (1500, 50))
    truth = vectors[:, 0] * vectors[:, 1] + random.normal(0, 0.3, 1500) > 2
    expected = SVC(C=COST, gamma=GAMMA).fit(vectors, truth).decision_function(unseen)
    assert fit(vectors, truth[:, None]).scores(unseen)[:, 0] == pytest.approx(expected, abs=0.1)


def test_features_are_divided_by_their_maxima():
    vectoriser = Vectoriser({"affi": ["college"]}, {":affi:": 2, "CsenLen": 16, "CaffiNumPer": 1, "ClinePos": 2})
    features = vectoriser.features(["Harbour", "College", "of", "Ys"], 5)
    assert vectoriser.matrix([features]).tolist() == [[0.5, 0.25, 0.25, 1]]


def test_an_orphan_goes_to_the_relatively_closest_hyperplane():
    machine = Machine(np.zeros((1, 1)), np.zeros((1, 2)), np.array([-0.5, -0.8]), negatives=np.array([-1, -4]))
    assert classify(np.zeros((1, 1)), machine).tolist() == [[False, True]]


def test_context_holds_the_neighbours_but_not_the_line():
    assert context(np.array([[True], [False], [True]]))[0].tolist() == [0, 0, 0, 0, 0, 0, 0.5, 0, 0, 0]


def test_chunks_meet_where_they_differ_most():
    truth = ["note"] * 2 + ["email"] + ["address"] * 2 + ["affiliation"] * 3
    words = ["Paid", "for.", "ada@example.org", "Valletta,", "Malta,", "Harbour", "Tide", "College"]
    classes = dict(zip(words, truth, strict=True))

    def score(chunks):
        return [{name: sum(classes[word] == name for word in chunk) / len(chunk) for name in truth} for chunk in chunks]

    assert label_chunks(words, sorted(set(truth)), score) == truth


def test_only_valid_names_are_candidates():
    assert names.candidates(["Ada", "E.", "Quill", "Bo", "Reed"]) == [(0, 3)]
    assert names.candidates(["Ada", "Mary", "Quill", "Bo", "Reed"]) == [(0, 2), (0, 3)]
    assert len(names.candidates(["Ada"] * 150)) == 2000


@pytest.mark.parametrize(
    ("line", "first_words"),
    [
        ("Ada Quill, Bo Reed, Jr. and C. Holm", ["Ada", "Bo", "C."]),
        ("Ada Mary Quill 1,2 Bo Reed *", ["Ada", "Bo"]),
        ("Alice Quill Robert Reed Susan Holm", ["Alice", "Robert", "Susan"]),
        ("Th.P. van der Quill Bo Reed", ["Th.P.", "Bo"]),
    ],
)
def test_names(line, first_words):
    words = line.split()
    assert [words[start] for start in names.name_starts(words, load().names)] == first_words
