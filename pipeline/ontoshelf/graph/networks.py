"""The co-author and citation networks as GraphML. The entities are gone through twice: for nodes, then for edges."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from xml.sax.saxutils import escape, quoteattr

from ontoshelf.model.identity import Entity, Person, Work

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_END = "</graph>\n</graphml>\n"


def coauthors(
    people: Callable[[], Iterable[Person]], look_up: Callable[[str], Entity | None], base: str
) -> Iterator[str]:
    @lru_cache(maxsize=20_000)
    def works(id: str) -> tuple[str, ...]:
        person = look_up(id)
        assert isinstance(person, Person)
        return person.works

    yield _start("coauthors", "undirected", {"label": "string", "orcid": "string", "works": "int"}, {"weight": "int"})
    for person in people():
        if person.works:
            data = _data(label=person.name.display, orcid=person.orcid, works=len(person.works))
            yield f"<node id={quoteattr(base + person.id)}>{data}</node>\n"
    for person in people():
        own = set(person.works)
        for other in person.coauthors:
            if other > person.id:
                yield _edge(base + person.id, base + other, _data(weight=len(own.intersection(works(other)))))
    yield _END


def citations(works: Callable[[], Iterable[Work]], base: str, shown: Callable[[str], str]) -> Iterator[str]:
    keys = dict.fromkeys(("label", "type", "venue", "doi"), "string") | {"year": "int", "held": "boolean"}
    yield _start("citations", "directed", keys, {})
    for work in works():
        record = work.record
        label, held = shown(record.title or record.citation), str(bool(work.copies)).lower()
        data = _data(
            label=label, type=record.type, venue=shown(record.venue), doi=record.doi, year=record.year, held=held
        )
        yield f"<node id={quoteattr(base + work.id)}>{data}</node>\n"
    for work in works():
        yield from (_edge(base + work.id, base + cited, "") for cited in work.references)
    yield _END


def _start(name: str, direction: str, of_nodes: dict[str, str], of_edges: dict[str, str]) -> str:
    keys = "".join(
        f'<key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>\n'
        for owner, kinds in (("node", of_nodes), ("edge", of_edges))
        for key, kind in kinds.items()
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        f'{keys}<graph id="{name}" edgedefault="{direction}">\n'
    )


def _edge(source: str, target: str, data: str) -> str:
    return f"<edge source={quoteattr(source)} target={quoteattr(target)}>{data}</edge>\n"


def _data(**values: object) -> str:
    texts = {key: _NOT_IN_XML.sub("\ufffd", escape(str(value))) for key, value in values.items() if value}
    return "".join(f'<data key="{key}">{text}</data>' for key, text in texts.items())
