"""Label the lines of a paper's first pages by finding its publisher's metadata in them."""

from collections import Counter
from collections.abc import Iterable

from rapidfuzz import fuzz

from benchmarks.shared import Row
from ontoshelf.model.text import fold
from ontoshelf.papers.header import cues
from ontoshelf.papers.header.words import Word
from ontoshelf.papers.layout import Line


def line_classes(rows: list[list[Word]], guesses: list[str], truth: Row) -> list[str]:
    lines = [row[0].line for row in rows]
    classes = [""] * len(lines)

    def mark(places: Iterable[int], kind: str) -> None:
        for place in places:
            classes[place] = classes[place] or kind

    title = _title(lines, truth["title"])
    mark(title, "title")
    mark(_authors(rows, truth["authors"], title[-1] + 1 if title else 0), "author")
    mark(_keywords(lines, truth.get("keywords", [])), "keyword")
    mark(_abstract(lines, truth.get("abstract", "")), "abstract")
    mark(_affiliations(lines, guesses, truth["authors"]), "affiliation")
    mark(_body(lines, guesses, classes), "intro")
    return [kind or "other" for kind in classes]


def _key(text: str) -> str:
    return fold(text).replace(" ", "")


def _title(lines: list[Line], title: str) -> list[int]:
    keys, wanted = [_key(line.text) for line in lines], _key(title)
    spans = [(start, end) for start in range(len(lines)) for end in range(start + 1, min(start + 8, len(lines) + 1))]
    scored = [(fuzz.ratio("".join(keys[start:end]), wanted), start, end) for start, end in spans]
    close = [(-lines[start].page, lines[start].size, score, start, end) for score, start, end in scored if score > 90]
    if not close:
        return []
    page, size = max(close)[:2]
    return list(
        range(
            *max(
                (span for span in close if span[0] == page and span[1] >= size / 2), key=lambda s: (round(s[2]), s[1])
            )[3:]
        )
    )


def _authors(rows: list[list[Word]], authors: list[Row], start: int) -> Iterable[int]:
    """Lines made of names, until every author has been seen."""
    parts = {part for author in authors for part in fold(f"{author.get('given', '')} {author['family']}").split()}
    unseen = Counter(fold(author["family"]).split()[-1] for author in authors)
    for place in [*range(start, len(rows)), *range(start)]:
        plain = " ".join(word.text for word in rows[place] if not word.raised and "@" not in word.text)
        words = [word for word in fold(plain).split() if word.isalpha() and word != "and"]
        named = sum(word in parts for word in words)
        if any(unseen[word] > 0 for word in words) and named >= 0.4 * len(words):
            unseen.subtract(words)
            yield place


def _block_from(lines: list[Line], start: int) -> list[int]:
    """A heading's text: the rest of its block, or the next block if it stands alone."""
    first = start + 1 if start + 1 < len(lines) and len(lines[start].text) < 18 else start
    return [start, *(place for place in range(first, len(lines)) if lines[place].block == lines[first].block)]


def _keywords(lines: list[Line], keywords: list[str]) -> list[int]:
    start = next((place for place, line in enumerate(lines) if cues.cue(line.text) == "keywords"), None)
    if start is None:
        return []
    wanted = _key("".join(keywords))
    return [
        place
        for place in _block_from(lines, start)
        if place == start or not wanted or fuzz.partial_ratio(_key(lines[place].text), wanted) > 70
    ]


def _abstract(lines: list[Line], abstract: str) -> list[int]:
    heading = next((place for place, line in enumerate(lines) if cues.cue(line.text) == "abstract"), None)
    if not abstract:
        return [] if heading is None else _section(lines, heading)
    wanted, keys = _key(abstract), [_key(line.text) for line in lines]
    found = [
        place for place, key in enumerate(keys) if len(key) > 20 and fuzz.partial_ratio(key, "abstract" + wanted) > 85
    ]
    found = [place for place in found if {place - 1, place + 1, place - 2, place + 2}.intersection(found)]
    # A sentence that the introduction repeats is not part of the abstract.
    lengths = [sum(len(keys[other]) for other in found[:count]) for count in range(len(found))]
    found = [place for place, length in zip(found, lengths, strict=True) if length < len(wanted) - 25]
    if not found:
        return []
    blocks = {lines[place].block for place in found}
    inside = [
        place
        for place in range(found[0], min(found[-1] + 2, len(lines)))
        if keys[place] in wanted or place in found or (lines[place].block in blocks and place < found[-1])
    ]
    above = [
        place
        for place in range(max(found[0] - 3, 0), found[0])
        if cues.cue(lines[place].text) in ("abstract", "section")
    ]
    return [*range(above[0], found[0]), *inside] if above else inside


def _section(lines: list[Line], heading: int) -> list[int]:
    end = heading + 1
    while end < len(lines) and lines[end].size == lines[heading + 1].size and not lines[end].bold:
        end += 1
    return list(range(heading, end))


def _affiliations(lines: list[Line], guesses: list[str], authors: list[Row]) -> Iterable[int]:
    """Where the publisher gives none, the word model's guess is taken, unless the line is a sentence."""
    known = {word for author in authors for text in author.get("affiliations", []) for word in fold(text).split()}
    previous = False
    for place, line in enumerate(lines):
        words = [word for word in fold(" ".join(w for w in line.text.split() if "@" not in w)).split() if len(word) > 2]
        guessed = guesses[place] in ("affiliation", "address")
        listed = sum(word in known or word[1:] in known for word in words) / max(len(words), 1)
        joined = previous and line.block == lines[place - 1].block
        if known:
            previous = listed > (0.3 if guessed else 0.5 if joined else 0.85 if len(words) > 3 else 1)
        else:
            previous = bool(words) and guessed and not cues.NOTICE.search(line.text)
        if previous:
            yield place


def _body(lines: list[Line], guesses: list[str], classes: list[str]) -> Iterable[int]:
    sizes = Counter[float]()
    start = max((place for place, kind in enumerate(classes) if kind in ("abstract", "title")), default=0)
    start = next((place for place, line in enumerate(lines) if cues.cue(line.text) == "introduction"), start)
    for line, guess, kind in zip(lines[start:], guesses[start:], classes[start:], strict=True):
        sizes[line.size] += guess == "abstract" and not kind
    size = max(sizes, key=sizes.__getitem__)
    notices = {line.block for line in lines if cues.NOTICE.search(line.text)}
    for place in range(start, len(lines)):
        if cues.cue(lines[place].text) == "introduction" or (
            lines[place].size >= size - 0.3 and lines[place].block not in notices
        ):
            yield place
