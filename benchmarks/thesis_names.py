"""Tables 4.8, 4.10, 4.12, 4.13 and 4.14 of the thesis, beside its means: python -m benchmarks.thesis_names

A pair of figures is the accuracy with clusters matched to people one to one, and with each given its majority's label.
"""

import argparse
from collections.abc import Callable, Sequence

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.han import NameSet, accuracies, name_sets, sample
from ontoshelf.resolve.people.thesis.bayes import SCHEMES, Bayes
from ontoshelf.resolve.people.thesis.citations import ATTRIBUTES, Counts, Labels, Matrix, count, memberships, ntf, tfidf
from ontoshelf.resolve.people.thesis.committees import with_word_clusters
from ontoshelf.resolve.people.thesis.partitions import estimate_people, kmeans, mixture, spectral
from ontoshelf.resolve.people.thesis.svm import Svm

TRIALS = 10

Cells = Sequence[Sequence[float] | Matrix]  # one or two figures for each column


def supervised(names: NameSet, trials: int = TRIALS) -> Cells:
    """Bayes under each scheme, then the SVM on each attribute and on all. Half of each person's citations train."""
    counts, random = count(names.citations), np.random.default_rng(0)
    results = []
    for _ in range(trials):
        chosen = sample(names.people, 0.5, random)
        others = np.setdiff1d(np.arange(counts.size), chosen)
        known, new, labels = counts.rows(chosen), counts.rows(others), names.people[chosen]
        bayes = Bayes(known, memberships(labels, names.size))
        scores = [bayes.scores(new, scheme) for scheme in SCHEMES]
        for attributes in (*([name] for name in ATTRIBUTES), ATTRIBUTES):
            scores.append(Svm(known.only(*attributes), labels).scores(new.only(*attributes)))
        results.append([[100 * np.mean(each.argmax(axis=1) == names.people[others])] for each in scores])
    return list(np.mean(results, axis=0))


def restarted(names: NameSet, method: str, trials: int = TRIALS) -> Cells:
    """The average and the best of several random starts."""
    counts, random = count(names.citations), np.random.default_rng(0)
    vectors = tfidf(counts.joined)
    runs = (
        mixture(counts, names.size, random) if method == "mixture" else kmeans(vectors, names.size, random)
        for _ in range(trials)
    )
    results = [accuracies(names.people, labels) for labels, _ in runs]
    return np.mean(results, axis=0), np.max(results, axis=0)


def by_size(names: NameSet, trials: int = TRIALS) -> Cells:
    random = np.random.default_rng(0)

    def at(share: float) -> Matrix:
        samples = (names.subset(sample(names.people, share, random)) for _ in range(trials if share < 1 else 1))
        return np.asarray(np.mean([spectral_accuracy(each) for each in samples], axis=0))

    return [at(tenths / 10) for tenths in range(1, 11)]


def spectral_accuracy(names: NameSet, attributes: Sequence[str] = ATTRIBUTES) -> Matrix:
    vectors = tfidf(count(names.citations).only(*attributes).joined)
    return np.array(accuracies(names.people, spectral(vectors, names.size)))


def by_attribute(names: NameSet) -> Cells:
    """Citations without co-authors count as wrong in the first column, and are left out of the second."""
    accompanied = names.subset(np.flatnonzero([bool(citation.coauthor) for citation in names.citations]))
    coauthor = spectral_accuracy(accompanied, ["coauthor"])
    share = len(accompanied.people) / len(names.people)
    return coauthor * share, coauthor, spectral_accuracy(names, ["title"]), spectral_accuracy(names, ["venue"])


def variations(names: NameSet) -> Cells:
    counts = count(names.citations)
    found: tuple[Labels, ...] = spectral(ntf(counts.joined), names.size), _with_estimate(counts)
    return [accuracies(names.people, labels) for labels in found]


def _with_estimate(counts: Counts) -> Labels:
    return spectral(tfidf(counts.joined), estimate_people(counts))


def word_clustered(sets: Sequence[NameSet]) -> dict[str, NameSet]:
    citations = iter(with_word_clusters([citation for names in sets for citation in names.citations]))
    return {names.name: names._replace(citations=[next(citations) for _ in names.citations]) for names in sets}


def table(
    title: str, published: dict[str, float | None], sets: Sequence[NameSet], row: Callable[[NameSet], Cells]
) -> None:
    def show(label: str, cells: Sequence[str]) -> None:
        print(
            f"{label:11}"
            + "".join(f"{cell:>{max(11, len(name) + 2)}}" for cell, name in zip(cells, published, strict=True))
        )

    def figures(cells: Cells) -> list[str]:
        return ["/".join(f"{figure:.1f}" for figure in cell) for cell in cells]

    print(f"\n{title}")
    show("", list(published))
    rows = []
    for names in sets:
        rows.append(row(names))
        show(names.name, figures(rows[-1]))
    show("Mean", figures(np.mean(np.array(rows), axis=0)))
    show("Published", [f"{mean:.1f}" if mean else "-" for mean in published.values()])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=TRIALS, help="random splits, starts or samples for each figure")
    trials = parser.parse_args().trials
    sets = name_sets()
    prolific, clustered = [names.prolific(10) for names in sets], word_clustered(sets)
    mixtures = {names.name: restarted(names, "mixture", trials) for names in sets}
    bayes = dict(zip((f"Bayes {scheme}" for scheme in SCHEMES), (76.0, 73.0, 61.4, 87.3, 86.6), strict=True))
    svm = {"SVM coauthor": 67.6, "SVM title": 75.1, "SVM venue": 61.7, "SVM hybrid1": 88.6}
    shares = (61.5, 59.6, 60.9, 63.5, 62.5, 62.7, 64.2, 64.7, 64.6, 63.5)
    print(__doc__)
    table("Table 4.8: supervised", {**bayes, **svm}, sets, lambda names: supervised(names, trials))
    table(
        "Table 4.10: k-means and the mixture",
        {"k-means": 34.8, "k-means best": 46.4, "mixture": 54.1, "mixture best": 63.2},
        sets,
        lambda names: (*restarted(names, "kmeans", trials), *mixtures[names.name]),
    )
    table(
        "Table 4.12: the mixture on words and on word clusters",
        {"words": 54.1, "words best": 63.2, "clusters": 53.7, "clusters best": 61.5},
        sets,
        lambda names: (*mixtures[names.name], *restarted(clustered[names.name], "mixture", trials)),
    )
    sizes: dict[str, float | None] = {f"{10 * n}%": mean for n, mean in enumerate(shares, 1)}
    table(
        "Table 4.13: spectral, on a share of each person's citations",
        sizes,
        prolific,
        lambda names: by_size(names, trials),
    )
    table(
        "Table 4.14: spectral, on one attribute",
        {"coauthor 1": 40.1, "coauthor 2": 48.4, "title": 48.8, "venue": 36.4},
        prolific,
        by_attribute,
    )
    table("Spectral with NTF, and with K estimated", {"NTF": None, "K estimated": None}, prolific, variations)
    smiths = next(names for names in prolific if names.name == "J Smith")
    machine = Svm(count(smiths.citations), smiths.people)
    print("\nThe SVM's ranking of features for two J Smiths (as in Table 4.7)")
    for person in range(2):
        print("; ".join(f"{feature} ({kind}) {weight:.2f}" for kind, feature, weight in machine.ranking(person)[:5]))


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
