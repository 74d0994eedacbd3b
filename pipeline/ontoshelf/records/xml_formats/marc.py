"""MARC 21 bibliographic records, as MARCXML or oai_marc, with the local fields of Invenio and OJS."""

import re
from collections import defaultdict
from typing import NamedTuple

from ontoshelf.model.identifiers import parse_doi
from ontoshelf.records.citations import read_numbering
from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields
from ontoshelf.records.xml_formats.agents import add_sponsor, credit, role_of
from ontoshelf.records.xml_formats.elements import Element, children, content, local_name
from ontoshelf.records.xml_formats.links import add_identifier, add_reference, offer_fulltext, offer_place

# By the leader's type of record, and for text its bibliographic level.
_KINDS = {
    **{"am": "book", "as": "periodical", "ab": "article", "tm": "manuscript"},
    **{"e": "map", "f": "map", "g": "video", "i": "audio", "j": "audio", "k": "image"},
}
_FULL_STOP = re.compile(r"(?:(?<=[^\W\d_]{2})|(?<=[\d)\]]))(?<!\b[JS]r)(?<!\b(?:Inc|Ltd|etc))(?<!\bCo)\.$")


class Field(NamedTuple):
    tag: str
    indicators: str
    subfields: list[tuple[str, str]]

    def each(self, codes: str) -> list[str]:
        return [text for code, text in self.subfields if code in codes]

    def first(self, codes: str) -> str:
        """The value of the first of these codes that has one."""
        return next((_bare(text) for code in codes for text in self.each(code)), "")

    def joined(self, codes: str) -> str:
        return _bare(" ".join(self.each(codes)))


class Marc:
    def __init__(self, root: Element) -> None:
        self.fields: list[Field] = []
        self.control = defaultdict(str, leader=f"{'':6}{root.get('type', ' ')[:1]}{root.get('level', ' ')}")
        for child in children(root):
            name, tag = local_name(child), (child.get("tag") or child.get("id", "")).strip().zfill(3)
            if name in ("datafield", "varfield"):
                indicators = "".join((child.get(f"ind{n}") or child.get(f"i{n}") or " ")[0] for n in (1, 2))
                coded = ((part.get("code") or part.get("label"), content(part)) for part in children(child))
                self.fields.append(Field(tag, indicators, [(code, text) for code, text in coded if code and text]))
            else:
                self.control["leader" if name == "leader" else tag] = (child.text or "").strip('"\n')

    def __call__(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def values(self, codes: str, *tags: str) -> list[str]:
        return [text for field in self(*tags) for text in field.each(codes)]


def other_kind(root: Element) -> str:
    """The name of what shares MARCXML's elements but gives the tags other meanings."""
    tags = {child.get("tag") for child in children(root)}
    if "245" in tags:
        return ""
    if "200" in tags:
        return "UNIMARC"
    return "MARC authority or holdings data" if Marc(root).control["leader"][6:7] in tuple("uvwxyz") else ""


def read(root: Element, fields: Fields, draft: Draft) -> None:
    marc = Marc(root)
    fields["title"] += [_title(field) for field in marc("245")] or [field.first("a") for field in marc("111")]
    fields["alternative"] += [_title(field) for field in marc("246", "242", "240")]
    _read_agents(marc, draft)
    _read_publication(marc, fields, draft)
    _read_notes(marc, fields, draft)
    _read_links(marc, fields, draft)
    _read_host(marc, fields, draft)
    _read_type(marc, fields, draft)
    for field in marc("999"):
        if field.indicators == "C5":
            text = field.first("x") or " ".join(field.each("hmtbspy"))
            ids = [("doi" if code == "a" else "arxiv", value) for code in "aru" for value in field.each(code)]
            add_reference(draft, text, *ids)


def _bare(text: str) -> str:
    """Without the punctuation that cataloguers put before the next subfield and at the end."""
    return _FULL_STOP.sub("", text.rstrip(" /:;=,"))


def _title(field: Field) -> str:
    title = ""
    for code, text in field.subfields:
        if code == "h":  # the medium, which carries the punctuation for what follows
            title += text.rpartition("]")[2] if "]" in text else ""
        elif code == "b" and title and not title.endswith(("=", ";", ".", "?", "!")):
            title = f"{title.rstrip(' :')}: {text}"
        elif code in "abnp":
            title = f"{title} {text}".lstrip()
    return _bare(title)


def _read_agents(marc: Marc, draft: Draft) -> None:
    for field in marc("100", "110") + marc("700", "701", "710", "720"):
        if field.each("t"):  # the author of another work
            continue
        is_body = field.tag.endswith("10")
        suffix = field.first("c") if field.first("c").startswith(("Jr", "Sr")) else ""
        name = " ".join(field.each("ab")) if is_body else f"{field.first('a')} {field.first('q')}".strip()
        credit(
            draft,
            role_of(field.each("e4"), draft, {"710": "contributor", "701": "advisor"}.get(field.tag, "author")),
            _bare(name or field.first("g")) + (suffix and f", {suffix}"),
            life_dates=field.first("d"),
            is_organization=is_body,
            affiliations=[_bare(text) for text in field.each("u") or field.each("v")],
            ids=[text for text in field.each("01jm") if "isni" not in text.lower()],
        )


def _read_publication(marc: Marc, fields: Fields, draft: Draft) -> None:
    imprints = [field for field in marc("260", "264") if field.tag == "260" or field.indicators[1] in "1 0"]
    for field in imprints:
        fields["publisher"] += [_bare(text).strip("[]") for text in field.each("b") if "not identified" not in text]
        fields["issued"] += field.each("c")
    fixed = marc.control["008"]
    fields["date"] += marc.values("ac", "269") + marc.values("d", "502") + marc.values("y", "773")
    if fixed[7:11].isdecimal():
        fields["created"].append(fixed[7:11])
    fields["dateCopyrighted"] += marc.values("c", "264")
    codes = [code[:3] if code.islower() and len(code) % 3 == 0 else code for code in marc.values("a", "041")]
    fields["language"] += [fixed[35:38], *codes, *map(_bare, marc.values("a", "546"))]
    for field in marc("490", "440", "830"):
        draft.offer(series=draft.text(field.first("a")), number=draft.text(field.first("v")))
    for field in marc("088", "027"):
        draft.offer(number=draft.text(field.first("a")))


def _read_notes(marc: Marc, fields: Fields, draft: Draft) -> None:
    summaries = [" ".join(field.each("ab")) for field in marc("520")]
    fields["abstract"] += summaries[:1]
    draft.add("notes", *draft.texts(summaries[1:] + marc.values("a", "500", "502")))
    for field in marc("111", "711"):
        draft.add("notes", *draft.texts([f"Meeting: {', '.join(map(_bare, field.each('andc')))}"]))
    for field in marc("600", "610", "611", "630", "650", "651"):
        fields["subject"].append(" -- ".join([field.joined("abcdqt"), *map(_bare, field.each("xyzv"))]))
    fields["subject"] += map(_bare, marc.values("a", "653"))
    fields["rights"] += marc.values("au", "540", "506")
    for statement in marc.values("a", "536"):
        add_sponsor(statement, draft)


def _read_links(marc: Marc, fields: Fields, draft: Draft) -> None:
    for scheme, tag in (("isbn", "020"), ("issn", "022")):
        for value in marc.values("a", tag):
            add_identifier(scheme, _bare(value.partition("(")[0]), fields, draft)
    for field in marc("024", "035", "037"):
        add_identifier(field.first("29").lower(), "".join(field.each("a")[:1]), fields, draft)
    for field in marc("856"):
        if field.indicators[1] == "2" or re.search("contents|cover|description|sample", field.first("3"), re.I):
            continue  # about the work, not the work
        for address in field.each("u"):
            if "pdf" in field.first("q").lower():
                offer_fulltext(address, draft)
            else:
                add_identifier("", address, fields, draft)


def _read_host(marc: Marc, fields: Fields, draft: Draft) -> None:
    for field in marc("773") + [field for field in marc("909") if field.indicators == "C4"]:
        if doi := parse_doi(field.first("a")):
            if field.each("p"):
                add_identifier("doi", doi, fields, draft)
            else:
                draft.add("related_dois", doi)
        if field.each("p") and not field.each("tg"):  # Invenio has a subfield for each number
            offer_place(draft, *("".join(field.each(code)[:1]) for code in "pvnc"))
        elif field.each("tg"):
            offer_place(draft, field.first("tp"), *read_numbering(", ".join(field.each("g"))))
            if coded := re.fullmatch(r"(\w+)(?::(\w+))?(?:<(\w+))?", field.first("q")):
                offer_place(draft, "", *coded.groups(""))
        for scheme, code in (("issn", "x"), ("isbn", "z")):
            if field.each("t"):
                add_identifier(scheme, field.first(code), fields, draft)
    fields["source"] += marc.values("n", "786")


def _read_type(marc: Marc, fields: Fields, draft: Draft) -> None:
    for thesis in marc("502"):
        stated = re.search(r"\(([^()]{1,40})\)", thesis.first("a"))
        degree = draft.text("".join(thesis.each("b")[:1]) or (stated[1] if stated else ""))
        draft.offer(degree=degree)
        draft.add("affiliations", *draft.texts([thesis.first("c")]))
        if degree or thesis.each("a"):
            fields["type"] += ["thesis", degree, f"{degree} thesis", f"thesis ({degree})"]
    fields["type"] += [*map(_bare, marc.values("a", "655")), *marc.values("b", "980"), *marc.values("a", "980")]
    # Invenio, which has 980, writes the same leader for everything; and a work within another is no book.
    if not draft.words.category(fields["type"]) and not marc("980"):
        kind = marc.control["leader"][6:8]
        if kind[:1] == "a" and draft["venue"]:
            fields["type"].append("chapter" if marc.values("z", "773") else "article" if kind == "ab" else "")
        elif marc("088", "027") and kind == "am":
            fields["type"].append("report")
        else:
            fields["type"].append(_KINDS.get(kind) or _KINDS.get(kind[:1], ""))
