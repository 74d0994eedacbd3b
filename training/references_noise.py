"""Variations on a labelled string: other words in its fields, list numbers, identifiers, and damage from PDFs."""

import random
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from msgspec.structs import replace

from ontoshelf.references.crf.examples import Example

Pieces = list[tuple[str, str]]  # text and label, covering the whole string

_SPACING = dict(zip("\u0301\u0300\u0308\u0302\u0303\u030c\u0327", "´`¨ˆ~ˇ¸", strict=True))
_SWAPPED = ("title", "container", "publisher", "place")
_MONTH_WORDS = """
January February March April May June July August September October November December Jan Feb Mar Apr May Jun Jul Aug
Sep Oct Nov Dec Spring Summer Fall Winter janv. févr. mars avr. mai juin juill. août sept. oct. nov. déc. März Mai
Juni Juli Okt. Dez. enero marzo mayo junio abr. dic. maio jun. set. out. dez. Jan/Feb July-August Nov.-Dec. déc oct
nov juill avr févr janv Sept. Oct. Aug. Feb. Autumn juill-août janv-févr janvier février avril juillet septembre octobre
novembre décembre Januar Februar Oktober Dezember febrero abril julio agosto septiembre octubre noviembre diciembre
janeiro fevereiro março junho julho setembro outubro novembro dezembro gennaio febbraio aprile maggio giugno luglio
settembre ottobre dicembre januari maart mei ene ago out dez
"""
MONTHS = _MONTH_WORDS.split()
_NOTES = ("in press", "to appear", "submitted", "preprint", "in preparation", "in Russian", "unpublished")


class Noise:
    def __init__(self, examples: Iterable[Example], bodies: list[str], draw: random.Random) -> None:
        self.bodies, self.draw = bodies, draw
        self.fields: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for example in examples:
            for text, label in pieces_of(example):
                if label in _SWAPPED and (core := _core(text)):
                    self.fields[label, example.container_kind].append(core)

    def __call__(self, example: Example, swapping: float) -> Example:
        pieces, chance = pieces_of(example), self.draw.random
        pieces = [self._swapped(*piece, example.container_kind) if chance() < swapping else piece for piece in pieces]
        changes = (
            *((self._corporate, 0.02 if example.container_kind else 0.1), (self._unpunctuated, 0.03)),
            *((self._cited_on, 0.015), (self._translated, 0.01), (self._respaced, 0.02)),
            *((self._undated, 0.01), (self._shortened, 0.06), (self._with_group, 0.015)),
            *((self._marked, 0.2), (self._untitled, 0.05), (self._identified, 0.05), (self._with_month, 0.05)),
            *((self._capitalised, 0.03), (self._anonymous, 0.015), (self._dashed, 0.15), (self._accents_split, 0.2)),
            *((self._hyphenated, 0.06), (self._unspaced, 0.03), (self._ended, 0.15), (self._requoted, 0.2)),
        )
        for change, rate in changes:
            if chance() < rate:
                pieces = change(pieces)
        return joined(pieces, example)

    def _swapped(self, text: str, label: str, kind: str) -> tuple[str, str]:
        if not (others := self.fields.get((label, kind))) or not (core := _core(text)):
            return text, label
        return text.replace(core, self.draw.choice(others), 1), label

    def _marked(self, pieces: Pieces) -> Pieces:
        names = re.findall(r"[^\W\d_]{3,}", next((text for text, label in pieces if label == "author"), ""))
        year = re.search(r"\d{4}", "".join(text for text, label in pieces if label == "date"))
        if any(label == "marker" for _, label in pieces) or not (names and year):
            return pieces
        number, name, initials = self.draw.randint(1, 99), names[0], "".join(name[0] for name in names[:3])
        forms = [f"[{number}]"] * 8 + [f"{number}.", f"{number}.", f"({number})", f"{number})", f"{number}"]
        forms += [f"[{name[:3]}{year[0][2:]}]", f"[{initials}{year[0][2:]}]", f"[{initials}]", f"[{name[:2]}]"]
        forms += [f"{initials}{year[0][2:]}.", f"{name[:3]}{year[0][2:]}.", f"[{'-'.join(initials)}]"]
        forms += [f"[{name} et al. {year[0]}]", f"[{name}({year[0]})]", f"[{name} & {names[-1]}, {year[0]}]"]
        return [(self.draw.choice(forms), "marker"), (" ", ""), *pieces]

    def _corporate(self, pieces: Pieces) -> Pieces:
        body = self.draw.choice(self.bodies)
        return [
            (body + text[len(text.rstrip(".,:")) :][-1:] if label == "author" else text, label)
            for text, label in pieces
        ]

    def _unpunctuated(self, pieces: Pieces) -> Pieces:
        place = next((place for place, (_, label) in enumerate(pieces) if label == "author"), len(pieces))
        if pieces[place + 1 : place + 2] not in ([(", ", "")], [(". ", "")]):
            return pieces
        return [*pieces[: place + 1], (" ", ""), *pieces[place + 2 :]]

    def _cited_on(self, pieces: Pieces) -> Pieces:
        """The pages of the citing paper, which some bibliographies add."""
        pages = ", ".join(map(str, sorted(self.draw.sample(range(1, 30), self.draw.randint(1, 3)))))
        is_whole = pieces[-1][0].endswith(".") and any(label == "pages" for _, label in pieces)
        return [*pieces, (" ", ""), (pages, "other")] if is_whole else pieces

    def _translated(self, pieces: Pieces) -> Pieces:
        language = self.draw.choice(("Russian", "Russian", "German", "French", "Chinese", "Japanese"))
        note = [(" ", ""), (f"({self.draw.choice(('in ', 'in ', ''))}{language})", "note")]
        return [each for piece in pieces for each in ([piece, *note] if piece[1] == "title" else [piece])]

    def _respaced(self, pieces: Pieces) -> Pieces:
        """Spaces on the wrong side of punctuation."""

        def moved(match: re.Match[str]) -> str:
            return self.draw.choice((match[0], match[0], match[0][::-1], f" {match[0].strip()} ", match[0].strip()))

        return [(re.sub(r"[.,:)] | \(", moved, text), label) for text, label in pieces]

    def _untitled(self, pieces: Pieces) -> Pieces:
        """As physicists cite articles."""
        return _without(pieces, "title") if {"volume", "container"} <= {label for _, label in pieces} else pieces

    def _anonymous(self, pieces: Pieces) -> Pieces:
        return (
            _without(pieces, "author") if [label for _, label in pieces if label][:2] == ["author", "title"] else pieces
        )

    def _identified(self, pieces: Pieces) -> Pieces:
        number = self.draw.randint
        archive = self.draw.choice(("hep-th", "astro-ph", "cond-mat", "math", "quant-ph", "gr-qc", "hep-ph"))
        old, new = f"{archive}/{number(1, 9912999):07}", f"{number(701, 2412):04}.{number(1, 9999):04}"
        forms = [f"arXiv:{new}", f"[arXiv:{new} [{archive}]]", f"[{old}]", f"arXiv:{old}", old, f"MR{number(1, 10**7)}"]
        forms += [f"PMID: {number(1, 10**8)}", f"ISBN 978-{number(0, 3)}-{number(10, 999)}-{number(1, 99999)}-4"]
        ending = (self.draw.choice(forms), "other") if number(0, 3) else (f"({self.draw.choice(_NOTES)})", "note")
        return [*pieces, (" " if pieces[-1][0][-1:] in ".,;" else ", ", ""), ending]

    def _with_month(self, pieces: Pieces) -> Pieces:
        if self.draw.random() < 0.08:
            month = self.draw.choice(MONTHS[:24])
            return [
                (re.sub(r"^19(\d\d)$", rf"{month} \1", text) if label == "date" else text, label)
                for text, label in pieces
            ]
        form = dated(r"\g<1>", self.draw)
        return [(re.sub(r"^(\d{4})(?=\W*$)", form, text) if label == "date" else text, label) for text, label in pieces]

    def _undated(self, pieces: Pieces) -> Pieces:
        """As author-date styles cite work that has no year."""
        if [label for _, label in pieces if label][:2] != ["author", "date"]:
            return pieces
        stand_in = self.draw.choice(("n.d.", "n.d.", "in press", "forthcoming", "s.d.", "o.J."))
        return [(re.sub(r"\d{4}[a-z]?", stand_in, text) if label == "date" else text, label) for text, label in pieces]

    def _shortened(self, pieces: Pieces) -> Pieces:
        """A short title looks much like a name, and the examples have few."""

        def opening(title: str) -> str:
            kept = _core(title).split()[: self.draw.randint(1, 4)]
            while len(kept) > 1 and len(kept[-1]) < 4:
                kept.pop()
            return title.replace(_core(title), _core(" ".join(kept)) or _core(title), 1)

        return [(opening(text) if label == "title" else text, label) for text, label in pieces]

    def _with_group(self, pieces: Pieces) -> Pieces:
        group = self.draw.choice((", for the ", ", and the ", "; ", ", ", ", on behalf of the "))
        group += self.draw.choice(self.bodies).removeprefix("The ")
        return [(text + group if label == "author" and text[-1].isalpha() else text, label) for text, label in pieces]

    def _capitalised(self, pieces: Pieces) -> Pieces:
        chosen = self.draw.choice(("author", "author", "title", "container"))
        return [(text.upper() if label == chosen else text, label) for text, label in pieces]

    def _dashed(self, pieces: Pieces) -> Pieces:
        dash = self.draw.choice(("-", "--", "--", "–", " - ", "– "))
        return [(re.sub("[-–]+", dash, text) if label == "pages" else text, label) for text, label in pieces]

    def _accents_split(self, pieces: Pieces) -> Pieces:
        def split(text: str) -> str:
            apart = unicodedata.normalize("NFD", text)
            return unicodedata.normalize(
                "NFC", re.sub(f"(.)([{''.join(_SPACING)}])", lambda m: _SPACING[m[2]] + m[1], apart)
            )

        return [(text if text.isascii() else split(text), label) for text, label in pieces]

    def _hyphenated(self, pieces: Pieces) -> Pieces:
        return self._in_one(pieces, r"(?<=[a-z]{3})(?=[a-z]{3})", "- ")

    def _unspaced(self, pieces: Pieces) -> Pieces:
        return self._in_one(pieces, r"(?<=[.,:;]) ", "")

    def _in_one(self, pieces: Pieces, pattern: str, new: str) -> Pieces:
        place = self.draw.randrange(len(pieces))
        text, label = pieces[place]
        return [*pieces[:place], (re.sub(pattern, new, text, count=1), label), *pieces[place + 1 :]]

    def _ended(self, pieces: Pieces) -> Pieces:
        text, label = pieces[-1]
        return [*pieces[:-1], (text.rstrip(".;"), label), (self.draw.choice(("", ".", ".", ";")), "")]

    def _requoted(self, pieces: Pieces) -> Pieces:
        marks = self.draw.choice((('"', '"'), ('"', '"'), ("``", "''"), ("‘", "’"), ("« ", " »"), ("„", "“")))
        table = str.maketrans(dict(zip("“”", marks, strict=True)))
        return [(text.translate(table), label) for text, label in pieces]


def dated(year: str, draw: random.Random) -> str:
    """The year with a month, and perhaps a day, in one of several languages."""
    month, english, day = draw.choice(MONTHS), draw.choice(MONTHS[:24]), draw.randint(1, 28)
    forms = [f"{month} {year}"] * 3 + [f"{year} {month}", f"{day} {month} {year}"]
    forms += [f"{english} {year}", f"{year} {english} {day}"]
    return draw.choice(forms + [f"{month} de {year}", f"{day} de {month} de {year}"] * month.islower())


def pieces_of(example: Example) -> Pieces:
    pieces, place = [], 0
    for start, end, label in sorted(example.spans):
        pieces += [(example.text[place:start], ""), (example.text[max(start, place) : end], label)]
        place = max(end, place)
    return [piece for piece in (*pieces, (example.text[place:], "")) if piece[0]]


def joined(pieces: Pieces, example: Example) -> Example:
    text, spans = "", []
    for piece, label in pieces:
        if label:
            spans.append((len(text), len(text) + len(piece), label))
        text += piece
    return replace(example, text=text, spans=tuple(spans))


def _core(text: str) -> str:
    """A field without its cue word and outer punctuation."""
    core = re.sub(r"^\W*(?:(?:[Ii]n|[Dd]ans)\b\W*)?", "", text).rstrip(" .,;:”\"’'»")
    return core if core.count("(") == core.count(")") else ""


def _without(pieces: Pieces, unwanted: str) -> Pieces:
    place = next((place for place, (_, label) in enumerate(pieces) if label == unwanted), None)
    if place is None:
        return pieces
    before = [(text if label else text.rstrip("“\"‘'«„"), label) for text, label in pieces[:place]]
    after = pieces[place + 1 :]
    if after and not after[0][1]:
        after = [(after[0][0].lstrip(" .,;:”\"’'»"), ""), *after[1:]]
    return before + after
