"""Training strings made by printing varied records in many styles and languages."""

import random
import re
from collections.abc import Iterator
from functools import cache
from subprocess import CalledProcessError

from benchmarks.shared import DATA, Row, rows
from training.rendering import printed, records, render
from training.rendering_styles import HELD_OUT, TWELVE, shuffled_styles, style_source

STYLES = 330
PER_STYLE = 36
PER_NAMED_STYLE = 300
LOCALES = ("", "", "", "", "", "", "de-DE", "fr-FR", "es-ES", "pt-BR")
LARGEST_STYLE = 40_000  # characters; pandoc takes many seconds to read the largest
_GENRES = {
    "thesis": (
        "PhD thesis",
        "Ph.D. dissertation",
        "Master's thesis",
        "Doctoral dissertation",
        "Dissertation",
        "Thèse de doctorat",
        "Tesis doctoral",
        "Tese de doutorado",
        "Dissertação de Mestrado",
        "Diplomarbeit",
    ),
    "report": ("Technical Report", "Working Paper", "Research Report", "Discussion Paper", "Tech. Rep."),
}
_BODIES = re.compile(r"Council|Association|Society|Agency|Ministr|Minist[eèé]r|Organi[sz]a|Commi|Bureau|Office|Bundes")
_RARER_BODIES = re.compile(r"Cent(?:er|re|ro)|Institut|Trust|Department|Bank|Fo?unda|Academy|Administration|Conse[ij]")
_GROUPS = ("Consortium", "Study Group", "Collaboration", "Foundation", "Institute", "Union", "Team", "Project", "Board")


@cache
def _registry() -> list[str]:
    return [row["name"] for row in rows(DATA / "names/ror.jsonl.gz")]


def corporate_authors() -> list[str]:
    return list(filter(_BODIES.search, _registry()))


def varied_bodies(draw: random.Random) -> list[str]:
    """Also with acronyms, and with the endings of groups that write papers, which a registry lacks."""
    bodies = corporate_authors()
    for body in draw.sample(bodies, len(bodies) // 2):
        letters, opening = "".join(filter(str.isupper, body)), _BODIES.split(body)[0].strip() or "National"
        group = f"{draw.choice(('', '', 'The '))}{opening} {draw.choice(_GROUPS)}"
        bodies.append(draw.choice((f"{body} ({letters})", letters or body, group, group, group)))
    return bodies + draw.sample(list(filter(_RARER_BODIES.search, _registry())), len(bodies) // 3)


def rendered_rows() -> Iterator[Row]:
    pool, draw = records("train"), random.Random(1)
    bodies = corporate_authors()
    probes = [next(r for r in pool if r["type"] == kind) for kind in ("article-journal", "book", "chapter", "thesis")]
    held_out = [_looks(printed(probes, style)) for style in HELD_OUT]

    def sample(count: int, among: list[Row] = pool) -> list[Row]:
        return [_varied(record, draw, bodies) for record in draw.sample(among, count)]

    for name, style in TWELVE.items():
        yield from render(sample(PER_NAMED_STYLE), style)
        if name in ("ama", "bioinformatics"):
            yield from render(sample(PER_NAMED_STYLE // 2), style, mend=False)
    others = (style for style in shuffled_styles() if len(style_source(style)) < LARGEST_STYLE)
    for style, _ in zip((style for style in others if not _is_kin(style)), range(STYLES), strict=False):
        items, locale = sample(PER_STYLE), draw.choice(LOCALES)
        try:
            looks = _looks(printed(probes, style))
            if not any(len(looks & other) * 2 >= len(probes) for other in held_out):
                yield from render(items, style, locale)
        except CalledProcessError:
            print(f"pandoc cannot render {style}")
    harder = [record for record in pool if record["type"] != "article-journal" and record["source"] != "acl"]
    for style in TWELVE.values():
        yield from render(sample(PER_NAMED_STYLE, harder), style)


def _is_kin(style: str) -> bool:
    return any(style.startswith(held) or held.startswith(style) or style[:25] == held[:25] for held in HELD_OUT)


def _looks(texts: list[str]) -> set[str]:
    """A style that prints half the probes as a held-out style does, list numbers apart, is its twin."""
    return {re.sub(r"^\W*\d\W*", "", text) for text in texts}


def _varied(record: Row, draw: random.Random, bodies: list[str]) -> Row:
    """The records lack months, editions, web pages and corporate authors, so some are given them."""
    item, chance = dict(record), draw.random
    if record["source"] == "plos" and chance() < 0.7:
        item["author"] = [_with_spaced_initials(name) for name in item.get("author", [])]
    if chance() < 0.04:
        item["author"] = [{"literal": draw.choice(bodies)}]
    if chance() < 0.15:
        parts = [item["issued"]["date-parts"][0][0], draw.randint(1, 12), draw.randint(1, 28)]
        item["issued"] = {"date-parts": [parts[: draw.choice((2, 2, 3))]]}
    if item["type"] == "article-journal" and "volume" in item and chance() < 0.3:
        item.setdefault("issue", str(draw.randint(1, 12)))
    if item["type"] == "book" and chance() < 0.15:
        item["edition"] = str(draw.randint(2, 6))
    if item["type"] in _GENRES and chance() < 0.6:
        item.setdefault("genre", draw.choice(_GENRES[item["type"]]))
    if chance() < 0.02:
        path = "-".join(re.findall("[a-z]+", item["title"].lower())[:3])
        site = draw.choice(bodies)
        host = "".join(re.findall("[A-Z]", site)).lower() + draw.choice((".org", ".gov", ".de", ".com", ".ac.uk"))
        item = {key: item[key] for key in ("id", "source", "title", "author", "issued") if key in item}
        item |= {"type": "webpage", "URL": f"{draw.choice(('http', 'https'))}://www.{host}/{path}"}
    for key in ("DOI", "editor", "publisher-place", "collection-title"):
        if chance() < 0.25:
            item.pop(key, None)
    return item


def _with_spaced_initials(name: Row) -> Row:
    given = name.get("given", "")
    return name | {"given": " ".join(f"{letter}." for letter in given)} if given.isupper() and given.isalpha() else name
