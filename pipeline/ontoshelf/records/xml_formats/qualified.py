"""Formats that are lists of qualified fields: DSpace's dim, xoai and dublin_core.xml, and ETD-MS for theses."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ontoshelf.model.identifiers import find_orcid
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields
from ontoshelf.records.xml_formats.agents import add_sponsor, credit, role_of
from ontoshelf.records.xml_formats.elements import Element, attribute, below, children, content, first, local_name
from ontoshelf.records.xml_formats.links import add_identifier, offer_fulltext, offer_place

_PLACE = ("venue", "volume", "issue", "start", "end")


class Statement(NamedTuple):
    name: str  # schema.element.qualifier
    value: str
    authority: str = ""


def read_dspace(root: Element, fields: Fields, draft: Draft) -> None:
    _read(_nested(root, ()) if local_name(root) == "metadata" else _flat(root), fields, draft)
    for bundle in below(root, "element[@name='bundles']/element"):
        if first(bundle, "field[@name='name']") == "ORIGINAL":
            for file in below(bundle, "element/element"):
                if first(file, "field[@name='format']") == "application/pdf":
                    offer_fulltext(first(file, "field[@name='url']"), draft)


def read_thesis(root: Element, fields: Fields, draft: Draft) -> None:
    statements = [Statement("dc.type", "thesis")]
    for child in children(root):
        name = local_name(child).lower()
        if name == "degree":
            statements += [Statement(f"thesis.degree.{local_name(part)}", content(part)) for part in children(child)]
        else:
            qualified = ".".join(filter(None, ("dc", name, attribute(child, "role"))))
            statements.append(Statement(qualified, content(child), child.get("resource", "")))
    _read(statements, fields, draft)


def _flat(root: Element) -> Iterator[Statement]:
    for field in children(root):
        schema = attribute(field, "mdschema") or attribute(root, "schema") or "dc"
        parts = (schema, attribute(field, "element"), attribute(field, "qualifier"))
        name = ".".join(part for part in parts if part and part != "none")
        yield Statement(name, content(field), field.get("orcid_id") or field.get("authority", ""))


def _nested(element: Element, path: tuple[str, ...]) -> Iterator[Statement]:
    """In xoai the innermost element is the language, and an authority follows its value."""
    statements: list[Statement] = []
    for child in children(element):
        name = attribute(child, "name")
        if local_name(child) == "element":
            yield from _nested(child, (*path, name))
        elif name == "value":
            statements.append(Statement(".".join(path[:-1]), content(child)))
        elif name in ("authority", "orcid_id") and statements and find_orcid(content(child)):
            statements[-1] = statements[-1]._replace(authority=content(child))
    yield from statements


def _read(statements: Iterable[Statement], fields: Fields, draft: Draft) -> None:
    for name, value, authority in statements:
        meaning, qualifier = _meaning(name, draft.mappings), name.rpartition(".")[2]
        if not value or meaning == "nothing":
            continue
        if meaning in ("creator", "contributor"):
            role = role_of([qualifier], draft, "") if name.count(".") > 1 or qualifier == "advisor" else ""
            if role in ("", "author", "contributor"):  # free text, which may hold a list or an affiliation
                orcid = find_orcid(authority)
                fields["creator" if role == "author" else meaning].append(f"{value} {orcid}".strip())
            else:
                credit(draft, role, value, ids=[authority])
        elif meaning == "identifier" and name.count(".") > 1:
            add_identifier(qualifier, value, fields, draft)
        elif meaning == "funding":
            add_sponsor(value, draft)
        elif meaning in ("funders", "affiliations", "notes"):
            draft.add(meaning, *draft.texts([value]))
        elif meaning in ("degree", "level"):
            draft.offer(degree=draft.text(value) if meaning == "degree" else "")
            fields["type"] += ["thesis", value, f"{value} thesis"]
        elif meaning:
            fields[meaning].append(value)
        else:
            draft.repairs.add(f"field {name[:60]} not read")
    offer_place(draft, *("".join(fields.pop(part, ())[:1]) for part in _PLACE))


def _meaning(name: str, mappings: Mappings) -> str:
    """By the whole name, then by the name in any schema, then, for Dublin Core, by the element alone."""
    schema, _, rest = name.partition(".")
    keys = [name, f"*.{rest}"] + [f"*.{rest.partition('.')[0]}.*"] * (schema in ("dc", "dcterms"))
    return next(filter(None, map(_table(mappings).get, keys)), "")


@lru_cache(maxsize=8)
def _table(mappings: Mappings) -> dict[str, str]:
    return {row.get("field", "").lower(): row.get("meaning", "") for row in mappings.rows("qualified_fields.tsv")}
