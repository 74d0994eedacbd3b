"""MODS 3."""

from ontoshelf.model.identifiers import parse_doi
from ontoshelf.records.citations import read_numbering
from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields
from ontoshelf.records.xml_formats.agents import add_sponsor, credit, role_of
from ontoshelf.records.xml_formats.elements import (
    Element,
    attribute,
    below,
    children,
    content,
    first,
    local_name,
    texts,
)
from ontoshelf.records.xml_formats.links import add_identifier, add_reference, offer_fulltext, offer_place

_HREF = "{http://www.w3.org/1999/xlink}href"
# What a part is, by the genre of its host.
_PARTS = {"book": "chapter", "conference publication": "conference paper", "newspaper": "newspaper article"}
_PARTS |= dict.fromkeys(("journal", "academic journal", "periodical"), "article")


def read(root: Element, fields: Fields, draft: Draft) -> None:
    for title in below(root, "titleInfo"):
        fields["alternative" if title.get("type") else "title"].append(_title(title))
    for name in below(root, "name"):
        _read_name(name, draft)
    for genre in below(root, "genre"):
        fields["type"] += [content(genre), genre.get("valueURI", "")]
    _read_origin(root, fields)
    _read_notes(root, fields, draft)
    _read_links(root, fields, draft)
    for item in below(root, "relatedItem"):
        _read_related(item, fields, draft)
    _read_part(root, draft)
    if not draft.words.category(fields["type"]):
        fields["type"] += texts(root, "typeOfResource")


def _title(info: Element) -> str:
    article, title = first(info, "nonSort"), first(info, "title")
    title = article + title if article.endswith(("'", "’", "-")) else f"{article} {title}".strip()
    if subtitle := first(info, "subTitle"):
        title = f"{title.rstrip(' :')}: {subtitle}" if title else subtitle
    title = title or ("" if len(info) else content(info))
    return ". ".join(filter(None, [title, *texts(info, "partNumber"), *texts(info, "partName")]))


def _read_name(name: Element, draft: Draft) -> None:
    def parts(kind: str) -> list[str]:
        return [text for part in below(name, "namePart") if attribute(part, "type") == kind and (text := content(part))]

    kind = attribute(name, "type")
    if kind == "conference":
        draft.add("notes", *draft.texts([f"Meeting: {', '.join(parts(''))}"]))
        return
    terms = [content(term) or term.get("valueURI", "") for term in below(name, "role/roleTerm")]
    is_body, address = kind == "corporate", " ".join(parts("termsOfAddress"))
    is_author = not is_body or attribute(name, "usage") == "primary"
    given, family = " ".join(parts("given")), " ".join(parts("family"))
    ids = [content(id) for id in below(name, "nameIdentifier") if attribute(id, "type") != "isni"]
    ids += [text for text in (*texts(name, "description"), *map(str, name.attrib.values())) if "orcid" in text.lower()]
    credit(
        draft,
        role_of(terms, draft, "author" if is_author else "contributor"),
        (". " if is_body else ", ").join(part.rstrip(",") for part in parts(""))
        or ("" if family else first(name, "displayForm")),
        given=given,
        family=family,
        suffix=address if address.startswith(("Jr", "Sr", "II")) else "",
        life_dates=" ".join(parts("date")),
        is_organization=is_body,
        affiliations=texts(name, "affiliation"),
        ids=ids,
    )


def _read_origin(root: Element, fields: Fields) -> None:
    for path, name in (("dateIssued", "issued"), ("dateCreated", "created"), ("copyrightDate", "dateCopyrighted")):
        dates = [date for date in below(root, f"originInfo/{path}") if attribute(date, "point") != "end"]
        fields[name] += map(content, [date for date in dates if date.get("keyDate")] or dates)
    fields["publisher"] += texts(root, "originInfo/publisher") + texts(root, "originInfo/agent/namePart")
    fields["language"] += texts(root, "language/languageTerm") + texts(root, "language")


def _read_notes(root: Element, fields: Fields, draft: Draft) -> None:
    abstracts = texts(root, "abstract")
    fields["abstract"] += abstracts[:1]
    draft.add("notes", *draft.texts(abstracts[1:]))
    for note in below(root, "note"):
        kind = attribute(note, "type")
        if kind in ("funding", "funder", "sponsorship"):
            add_sponsor(content(note), draft)
        elif kind in ("citation", "preferred citation"):
            fields["bibliographicCitation"].append(content(note))
        elif kind not in ("provenance", "admin", "statement of responsibility"):
            draft.add("notes", *draft.texts([content(note)]))
            fields["type"] += ["thesis"] * (kind == "thesis")
    for subject in below(root, "subject"):
        terms = [content(term) for term in children(subject) if local_name(term) in ("topic", "geographic", "temporal")]
        terms += [", ".join(texts(name, "namePart")) for name in below(subject, "name")]
        fields["subject"] += [" -- ".join(terms)] if attribute(subject, "authority") == "lcsh" else terms
    for condition in below(root, "accessCondition"):
        fields["rights"] += [content(condition), condition.get(_HREF, "")]
    for degree in below(root, "extension/degree"):
        draft.offer(degree=draft.text(first(degree, "name")))
        fields["type"] += ["thesis", f"{first(degree, 'level')} thesis"]


def _read_links(root: Element, fields: Fields, draft: Draft) -> None:
    for scheme, value in _identifiers(root):
        add_identifier(scheme, value, fields, draft)
    for url in below(root, "location/url"):
        if attribute(url, "access") == "raw object" and "pdf" in f"{content(url)} {url.get('displayLabel')}".lower():
            offer_fulltext(content(url), draft)
        elif attribute(url, "access") != "preview":
            add_identifier("", content(url), fields, draft)


def _identifiers(parent: Element) -> list[tuple[str, str]]:
    return [(attribute(id, "type"), content(id)) for id in below(parent, "identifier") if not id.get("invalid")]


def _read_related(item: Element, fields: Fields, draft: Draft) -> None:
    relation, ids = attribute(item, "type"), _identifiers(item)
    titles = sorted(below(item, "titleInfo"), key=lambda info: bool(info.get("type")))
    title = _title(titles[0]) if titles else "" if len(item) else content(item)
    if relation == "references":
        names = "; ".join(", ".join(texts(name, "namePart")) for name in below(item, "name"))
        parts = (names, title, first(item, "relatedItem/titleInfo/title"), first(item, "originInfo/dateIssued"))
        add_reference(draft, ". ".join(part.rstrip(".") for part in parts if part) or first(item, "note"), *ids)
        return
    draft.add("related_dois", *filter(None, (parse_doi(value) for _, value in ids)))
    label = attribute(item, "displayLabel") + first(item, "genre").lower()
    is_collection = "collection" in label or "project" in label or below(item, "typeOfResource[@collection]")
    if relation == "series" or (relation == "host" and is_collection):
        number = first(item, "part/detail/number") or dict(ids).get("issue number", "")
        draft.offer(series=draft.text(title), number=draft.text(number))
    elif relation == "host":
        offer_place(draft, title)
        _read_part(item, draft)
        for scheme, value in ids:
            if scheme.endswith(("issn", "isbn")):
                add_identifier(scheme, value, fields, draft)
        fields["date"] += texts(item, "part/date") + texts(item, "originInfo/dateIssued")
        fields["publisher"] += texts(item, "originInfo/publisher")
        if not draft.words.category(fields["type"]):
            fields["type"] += [_PARTS.get(genre.lower(), "") for genre in texts(item, "genre")]


def _read_part(parent: Element, draft: Draft) -> None:
    for part in below(parent, "part"):
        detail = {attribute(each, "type"): first(each, "number") for each in below(part, "detail")}
        start = first(part, "extent/start", "extent/list") or detail.get("page") or detail.get("artno", "")
        issue = detail.get("issue") or detail.get("number", "")
        offer_place(draft, "", detail.get("volume", ""), issue, start, first(part, "extent/end"))
        offer_place(draft, "", *read_numbering(first(part, "text")))
