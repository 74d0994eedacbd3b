"""The default header method on text alone, tested on Seymore's 435: python -m benchmarks.header_text"""

from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.header_svm import THESIS, Pair, accuracy, unseparated_lines
from benchmarks.shared import DATA, Row, rows
from ontoshelf.papers.header.models import SHIPPED, Models, tag
from ontoshelf.papers.header.names import separate
from ontoshelf.papers.header.word_features import word_features
from training.header import models_in
from training.header_text import fit_names, fit_words, labelled_words, printed_names


def word_pairs(headers: list[Row], models: Models) -> list[Pair]:
    """For each word between spaces, but for those of the two classes that only end a header."""
    pairs = []
    for header in headers:
        words, truth = labelled_words(header)
        for word, true, label in zip(words, truth, tag(models.words, word_features(words)), strict=True):
            if true in THESIS and not word.line.text[word.start - 1 : word.start].strip():
                pairs.append((true, label.replace("venue", "note")))
    return pairs


def separation(headers: list[Row], models: Models, least_names: int = 2) -> tuple[int, int]:
    """The lines with every name right, and all lines."""
    lines = [(words, starts) for words, starts in unseparated_lines(headers) if len(starts) >= least_names]
    return sum(_starts(words, models) == starts for words, starts in lines), len(lines)


def _starts(words: list[str], models: Models) -> list[int]:
    """As in a byline, a marker is no word of a name."""
    places = [
        place for place, word in enumerate(words) if any(map(str.isupper, word)) or (len(word) > 1 and word.isalpha())
    ]
    return [places[start] for start in separate([words[place] for place in places], models)] if places else []


def main() -> None:
    training, test = (rows(DATA / "headers" / f"seymore-{part}.jsonl") for part in ("train", "test"))
    with TemporaryDirectory() as folder:
        trained = models_in(Path(folder))
        fit_words(training, trained.words)
        fit_names(list(printed_names(training)), trained.names)
        print("| trained on | words | outside abstracts | unseparated lines | with lines labelled as one name |")
        print("| --- | --- | --- | --- | --- |")
        for name, models in (("Seymore's 500", trained), ("GROBID's headers (shipped)", SHIPPED)):
            pairs = word_pairs(test, models)
            outside = accuracy([pair for pair in pairs if pair[0] != "abstract"])
            lines = (
                f"{right / count:.1%} of {count}" for right, count in (separation(test, models, n) for n in (2, 1))
            )
            print(f"| {name} | {accuracy(pairs):.1%} | {outside:.1%} | {' | '.join(lines)} |")
    print("| the thesis | 92.9% | | 90.9% of 99 | |")


if __name__ == "__main__":
    main()
