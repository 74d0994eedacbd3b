"""Strings in the manner of BibTeX's styles and of older guides, which CSL lacks, filled with the records' fields."""

import random
import re
from collections.abc import Iterator

from benchmarks.shared import DATA, Row, rows
from ontoshelf.references.crf.examples import Example
from training.references_noise import MONTHS, dated, joined

_ARTICLES = (
    "{author}. {title}. {container}, {volume}({issue}):{pages}, {date}.",
    "{author}, {title}, {container} {volume} ({date}), no. {issue}, {pages}.",
    "{author}, {title}, {container} {volume} ({date}), {pages}.",
    "{author}, {title}. {container} {volume} ({date}) {pages}.",
    "{author}, {title}, {container}, {volume} ({date}), pp. {pages}.",
    "{author}: {title}, {container} {volume}, {pages} ({date}).",
    "{author}: {title}. {container} {volume}({issue}), {pages} ({date})",
    "{author}, {container} {volume}, {pages} ({date}).",
    "{author}, {container} {volume} ({date}) {pages}.",
    "{author} {date} {title} {container} {volume} {pages}",
    "{author}, {container} {date}, {volume}, {pages}.",
    "{author}. {title}. {container} {date}, {volume}, {pages}.",
    "{author}: {title}. {container} {date}, {volume}:{pages}.",
    "{author}. {title}. {container}. {date};{volume}({issue}):{pages}.",
    "{author}. {title}. {container}. {date};{volume}({issue}):{pages}.",
    "{author}, “{title},” {container}, vol. {volume}, Article ID {pages}, {date}.",
    "{container}, Vol. {volume}, No. {issue}, {date}, pp. {pages}",
    '{author} "{title}," {container} ({volume}:{issue}), {date}, pp. {pages}.',
    '"{title}," {container} ({volume}:{issue}), {date}, pp. {pages}.',
    "{author}: {title}, in: {container} {volume} ({date}), H. {issue}, S. {pages}.",
    "{author}, « {title} », {container}, vol. {volume}, n° {issue}, {date}, p. {pages}.",
    "{author}. {title}. {container}, {place}, v. {volume}, n. {issue}, p. {pages}, {date}.",
    "{author}, {date}. {title}. {container} {volume}, {pages}.",
    "{author} ({date}). {title}. {container}, {volume}, {pages}.",
    "{author} {container} {date}, {volume}, {pages}.",
    "{author} {container} {date}, {volume} ({issue}), {pages}.",
    "{author}, {container}, {date}, {volume}, {pages}.",
    "{author} {date}, {container}, {volume}, {pages}",
    "{author}, {title}, {container} {volume}, no. {issue} ({date}), {pages}.",
    "{author}, {title}, to appear in {container} ({date}).",
    "{author} {date}, {container}, {note}",
    "{author}, {container} {volume} {pages} ({date}).",
    "{author} {date}, {note}",
    "{author}, {title}, {note}.",
    "{author}, {title}, {container}, {note}.",
    "{author}, {title}, {note} ({date}).",
)
_PARTS = (
    "{author}. {title}. In {container}, pages {pages}, {place}, {date}. {publisher}.",
    "{author}. {title}. In {container}, pages {pages}. {publisher}, {date}.",
    "{author}. {title}. In {container}, {date}.",
    "{author}. {title}. In {container}, volume {volume} of {other}, pages {pages}. {publisher}, {date}.",
    "{author}: {title}. In: {editor} (eds.) {container}. {other}, vol. {volume}, pp. {pages}. "
    "{publisher}, {place} ({date})",
    "{author}: {title}. {container} {date}: {pages}",
    "{author}: {title}. In: {container}, {place}, {date}, pp. {pages}.",
    "{author}, “{title},” in {container}, {place}, {date}.",
    "{author}, {title}, in: {container}, {date}, {place}, pp. {pages}.",
    "{author}, {title}, {container}, {publisher}, {place}, {date}, pp. {pages}.",
    "{author}, ‘{title}’, in {editor} (ed.), {container}, {place} {date}, pp. {pages}.",
    "{author} {title}. In {container}, {place}, {date}; pp. {pages}.",
    "{container}, {place}, {date}",
    "{author}. {title}. In {editor}, editors, {container}, volume {volume} of {other}, pages {pages}. "
    "{publisher}, {date}.",
    "{author}. {title}. In {container}, volume {volume} of {other}, pages {pages}, {place}, {date}. {publisher}.",
    "{author}, {title}, {container} ({editor}, eds.), {other}, vol. {volume}, {publisher}, {place}, "
    "{date}, pp. {pages}.",
    "{author}, {title}, in {container}, {pages}, {other}, {volume}, {publisher}, {place}, {date}.",
    "{author}, in {container}, edited by {editor} ({publisher}, {place}, {date}), p. {pages}.",
    "{author} {date}, in {container}, ed. {editor} ({place}: {publisher}), {pages}",
    "{author}: {title}, in: {editor} (Hrsg.): {container}, {place} {date}, S. {pages}.",
    "{author}, « {title} », dans {editor} (dir.), {container}, {place}, {publisher}, {date}, p. {pages}.",
    "{author}. {title}. In: {editor} (org.). {container}. {place}: {publisher}, {date}. p. {pages}.",
    "{author} ({date}): «{title}», en {editor} (eds.), {container}, {place}, {publisher}, pp. {pages}.",
)
_BOOKS = (
    "{author}. {title}. {publisher}, {place}, {date}.",
    "{author}, {title}, {publisher}, {date}.",
    "{author}, {title}, {publisher}, {place} ({date}).",
    "{author}, {title} ({publisher}, {place}, {date}).",
    "{author}. {title}, volume {volume} of {other}. {publisher}, {place}, {date}.",
    "{author}, {title}, {other}, vol. {volume}, {publisher}, {place}, {date}.",
    "{author}, {title}. {other} {volume}. {publisher}, {place}, {date}.",
    "{author}. {title}. {publisher}, {edition} edition, {date}.",
    "{author}. {title}. {place}: {publisher}, {date}.",
    "{author}. {title}. {place}: {publisher}; {date}.",
    "{author}. ({date}). {title}. {place}: {publisher}.",
    "{editor}, editors. {title}. {publisher}, {place}, {date}.",
    "{editor} (Hg.): {title}, {place} {date}.",
    "{author}: {title}, {place} {date}.",
    "{author}, {title}, {place}, {publisher}, {date}.",
    "{author}, {title}, {place} {date}.",
    "{editor} (a cura di), {title}, {place} {date}.",
    "{author}. {title}. {genre}, {institution}, {place}, {date}.",
    "{author}. {title}. {genre}, {institution}, {date}.",
    "{author}, {title}, {genre}, {institution}, {place} ({date}).",
)
_SERIES = (
    *("Lecture Notes in Computer Science", "LNCS", "LNAI", "Lecture Notes in Math.", "Lecture Notes in Physics"),
    *("Graduate Texts in Mathematics", "Progr. Math.", "Contemp. Math.", "Proc. Sympos. Pure Math."),
    *("Cambridge Studies in Advanced Mathematics", "Springer Series in Statistics", "Pure and Applied Mathematics"),
)
_SEQUELS = ("A review", "A case study", "Part II", "I", "An introduction", "Eine Einführung", "II. Applications")
_NAMES = (
    *(
        ("{initials} {family}", ", ", " and "),
        ("{initials} {family}", ", ", ", and "),
        ("{tight} {family}", ", ", ", "),
    ),
    *(("{given} {family}", ", ", " and "), ("{given} {family}", ", ", ", "), ("{bare} {family}", ", ", ", ")),
    *(("{family}, {initials}", ", ", " & "), ("{family} {tight}", ", ", ", "), ("{family}, {given}", "; ", "; ")),
    *(("{family}, {given}", " / ", " / "), ("{initials} {family}", ", ", ", ")),
    *(("{family}, {initials}", "; ", "; "), ("{family}, {tight}", ", ", ", "), ("{family} {bare}", ", ", ", ")),
)


def patterned(records: list[Row], bodies: list[str], count: int) -> Iterator[Example]:
    draw = random.Random(2)
    books = [record for record in records if "publisher" in record and "publisher-place" in record]
    schools = [record["publisher"] for record in books if record["type"] == "thesis"]
    cities = sorted({row["city"] for row in rows(DATA / "names/ror.jsonl.gz") if "city" in row})
    series = [record["collection-title"] for record in records if "collection-title" in record]
    authored = [record for record in records if record.get("author") and all("given" in n for n in record["author"])]
    kinds = (
        (_ARTICLES, "journal", [r for r in authored if r["type"] == "article-journal" and "container-title" in r]),
        (_PARTS, "book", [r for r in authored if r["type"] != "article-journal" and "container-title" in r]),
        (_BOOKS, "", [r for r in authored if r["type"] == "book"]),
    )
    for patterns, kind, pool in draw.choices(kinds, (5, 3, 3), k=count):
        record, book, form = draw.choice(pool), draw.choice(books), draw.choice(_NAMES)
        page, pattern = draw.randint(1, draw.choice((99, 999, 2200))), draw.choice(patterns)
        values = {
            "author": _names(record, *form) if draw.random() < (0.98 if kind else 0.85) else draw.choice(bodies),
            "editor": _names(draw.choice(authored), *form),
            "title": record["title"],
            "container": record.get("container-title", ""),
            "date": str(draw.randint(1940, 2025)),
            "volume": str(draw.randint(1, draw.choice((30, 150, 2200)))),
            "issue": str(draw.randint(1, 12)),
            "pages": f"{page}-{page + draw.randint(1, 30)}" if draw.random() < 0.85 else str(page),
            "publisher": book["publisher"],
            "place": book["publisher-place"] if draw.random() < 0.7 else draw.choice(cities),
            "other": draw.choice(draw.choice((_SERIES, series))),
            "edition": draw.choice(("second", "third", "2nd", "4th")),
            "genre": draw.choice(("PhD thesis", "Master's thesis", f"Technical Report {page}")),
            "institution": draw.choice(schools),
            "note": draw.choice(("preprint", "to appear", "submitted", "in preparation", "private communication")),
        }
        if record["source"] == "plos" and " of " not in values["container"] and draw.random() < 0.6:
            values["container"] = re.sub(r"\b[A-Z][a-z]{0,6}(?= |$)", r"\g<0>.", values["container"])
        values |= _oddities(values, pattern, draw)
        if kind == "book" and draw.random() < 0.2:
            values["container"] = _acronym(values["container"], values["date"], draw)
        pieces: list[tuple[str, str]] = []
        for place, part in enumerate(re.split("[{}]", pattern)):
            has_stop = bool(pieces) and pieces[-1][0].endswith((".", "?"))
            pieces.append((values[part], part) if place % 2 else (part.removeprefix("." * has_stop), ""))
        yield joined(pieces, Example("", (), kind))


def _oddities(values: dict[str, str], pattern: str, draw: random.Random) -> dict[str, str]:
    """Fields that are easily taken for others."""
    odd, chance, number = {}, draw.random, draw.randint
    if chance() < 0.06:
        odd["title"] = f"{values['title']}. {draw.choice(_SEQUELS)}"
    if "{volume}" in pattern and (chance() < 0.1 or "Article ID" in pattern):
        odd["pages"] = draw.choice(("", "", "e")) + str(number(10, draw.choice((999, 999_999, 999_999))))
        odd["volume"] = values["date"] if chance() < 0.4 else values["volume"]
    elif "pp. {pages}" in pattern and chance() < 0.06:
        odd["pages"] = f"{values['pages']}, {number(1, 99)}" + draw.choice(
            ("", f"-{number(99, 200)}", f"/{number(2, 9)}")
        )
    elif "{container} {volume}" in pattern and chance() < 0.1:
        odd |= draw.choice(
            (
                {"volume": values["volume"] + draw.choice("ABCD")},
                {"volume": draw.choice(("X", "XX", "XXX", "XL", "LX")) + draw.choice(("I", "II", "IV", "VII", "IX"))},
                {"pages": draw.choice("LRS") + values["pages"]},
                {"container": f"{values['container']} ({number(2, 4)})"},
            )
        )
    if re.search("{place}, {date}|{date}, {place}", pattern) and "{publisher}" not in pattern and chance() < 0.6:
        day, month = number(1, 25), draw.choice(MONTHS[:24])
        days = f"{day}-{day + number(1, 5)}"
        odd["date"] = draw.choice((f"{days} {month}", f"{month} {days},")) + f" {values['date']}"
    elif ("{date};" in pattern or "{date}, p" in pattern) and chance() < 0.5:
        odd["date"] = dated(values["date"], draw) if chance() < 0.85 else f"{draw.choice(MONTHS[:24])} {number(60, 99)}"
    return odd


def _acronym(meeting: str, year: str, draw: random.Random) -> str:
    letters = "".join(filter(str.isupper, meeting))[-5:] or "CONF"
    return (
        draw.choice(("", "", "Proc. ", "Proceedings of "))
        + letters
        + draw.choice(("", "", f"-{year[2:]}", f" '{year[2:]}"))
    )


def _names(record: Row, form: str, joint: str, last_joint: str) -> str:
    names = []
    for name in record["author"][:5]:
        letters = [letter for letter in name["given"] if letter.isupper()] or ["A"]
        forms = {"initials": ". ".join(letters) + ".", "tight": ".".join(letters) + ".", "bare": "".join(letters)}
        given = forms["initials"] if name["given"].isupper() else name["given"]
        names.append(form.format(**forms, given=given, family=name["family"]))
    return last_joint.join(filter(None, (joint.join(names[:-1]), names[-1])))
