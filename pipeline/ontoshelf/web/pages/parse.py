"""Parse pasted references or an uploaded paper: as a page, and as a JSON API."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import msgspec
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.responses import Response

from ontoshelf.build.isolation import Lost
from ontoshelf.model.encoding import decode
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.value import Value
from ontoshelf.records.writers import to_csl, write
from ontoshelf.references.kinds import container_kind
from ontoshelf.web import parsing, saving
from ontoshelf.web.negotiation import CITATIONS, SUFFIXES
from ontoshelf.web.options import REQUEST_BYTES
from ontoshelf.web.recent import Parsed
from ontoshelf.web.visit import Visit, download

R = TypeVar("R")

SECONDS = 180


class Asked(Value, frozen=True, forbid_unknown_fields=True):
    text: str = ""
    references: list[str] = msgspec.field(default_factory=list)
    lines: bool = False
    method: str = "default"


def form(visit: Visit, error: str = "", status: int = 200) -> Response:
    return visit.page("parse", status, error=error, most=parsing.MOST_REFERENCES)


def submit(visit: Visit) -> Response:
    try:
        parsed = _parse(visit, keep_file=bool(visit.curator))
    except HTTPException as refusal:
        return form(visit, refusal.detail, refusal.status_code)
    return visit.redirect(f"parse/{visit.site.parsed.keep(parsed)}")


def result(visit: Visit) -> Response:
    parsed = _kept(visit)
    labels = dict.fromkeys(label for each in parsed.references for _, _, label in each.spans)
    styles = Counter(each.style for each in parsed.references if each.style).most_common(3)
    return visit.page("parsed", parsed=parsed, key=visit.request.path_params["key"], labels=labels, styles=styles)


def downloaded(visit: Visit) -> Response:
    parsed, suffix = _kept(visit), visit.request.path_params["suffix"]
    if (media_type := SUFFIXES.get(suffix, "")) not in CITATIONS:
        raise HTTPException(404, "The downloads are .bib, .ris and .json.")
    if parsed.paper and visit.argument("of") == "paper":
        return _cited([parsed.paper], media_type, f"paper.{suffix}")
    return _cited(parsed.references, media_type, f"references.{suffix}")


def save(visit: Visit) -> Response:
    visit.require_curator()
    _save(visit, _kept(visit))
    return visit.redirect(f"parse/{visit.request.path_params['key']}", saved=1)


def api(visit: Visit) -> Response:
    format, saves = visit.argument("format", "json"), _is_on(visit, "save")
    media_type = next((each for each, name in CITATIONS.items() if name == format), "")
    if format != "json" and not media_type:
        raise HTTPException(400, f"“format” must be one of json, {', '.join(CITATIONS.values())}.")
    if saves:
        visit.require_curator()
    parsed = _parse(visit, keep_file=saves)
    answer: dict[str, object] = {"saved": _save(visit, parsed)} if saves else {}
    if media_type:
        items: Iterable[Record | Reference] = [parsed.paper] if parsed.paper else parsed.references
        return Response("".join(write(items, format)), media_type=f"{media_type}; charset=utf-8")
    if parsed.paper:
        answer["paper"] = _in_child(visit, parsing.summarise, parsed.name, parsed.paper)
    answer["references"] = list(map(_fields, parsed.references))
    return Response(msgspec.json.encode(answer), media_type="application/json")


def _parse(visit: Visit, keep_file: bool) -> Parsed:
    file, mappings = visit.form.get("file"), visit.published.mappings
    if isinstance(file, UploadFile) and file.filename:
        name, data = file.filename.replace("\\", "/").rpartition("/")[2][-200:], file.file.read()
        paper: Record = _in_child(visit, parsing.read_paper, name, data, mappings)
        return Parsed(paper.references, paper, name, data if keep_file else b"")
    asked = _asked(visit)
    if not (asked.references or asked.text.strip()):
        raise HTTPException(400, "There is nothing to parse: give references as text, or a paper as a file.")
    text = asked.references or asked.text
    references: list[Reference] = _in_child(visit, parsing.read_references, text, asked.lines, asked.method, mappings)
    return Parsed(tuple(references))


def _asked(visit: Visit) -> Asked:
    field = visit.form.get("text")
    data = field.file.read() if isinstance(field, UploadFile) else visit.body
    if max(len(data), len(visit.argument("text"))) > REQUEST_BYTES:
        raise HTTPException(413, f"The text is larger than the limit of {REQUEST_BYTES // 1_000_000} MB.")
    if data.startswith((b"%PDF-", b"PK\x03\x04")):
        raise HTTPException(415, "Send a paper as the field “file” of a multipart form.")
    if visit.header("content-type").lower().startswith("application/json"):
        try:
            return msgspec.json.decode(decode(data), type=Asked)
        except (msgspec.DecodeError, UnicodeError) as error:
            raise HTTPException(400, f"The JSON cannot be used: {error}") from None
    text = decode(data) if data else visit.argument("text")
    return Asked(text, [], _is_on(visit, "lines"), visit.argument("method") or "default")


def _is_on(visit: Visit, name: str) -> bool:
    return visit.argument(name).lower() in ("1", "true", "on", "yes")


def _in_child(visit: Visit, function: Callable[..., R | str], *arguments: Any) -> R:
    try:
        outcome = visit.site.readers.call(SECONDS, function, *arguments)
    except Lost as error:
        raise HTTPException(422, f"The parser {error}.") from None
    if isinstance(outcome, str):
        raise HTTPException(422, outcome)
    return outcome


def _kept(visit: Visit) -> Parsed:
    if not (parsed := visit.site.parsed.get(visit.request.path_params["key"])):
        raise HTTPException(404, "Results are kept only for a while, and this one is gone. Parse it again.")
    return parsed


def _save(visit: Visit, parsed: Parsed) -> str:
    name = saving.save(parsed, visit.site.workspace.folder)
    visit.site.rebuilder.request(intake=True)
    return name


def _cited(items: Iterable[Record | Reference], media_type: str, name: str) -> Response:
    return download("".join(write(items, CITATIONS[media_type])), media_type, name)


def _fields(reference: Reference) -> dict[str, object]:
    """As `parse --format jsonl` has them."""
    return {
        "text": reference.text,
        "spans": reference.spans,
        "csl": to_csl(reference),
        "style": reference.style or None,
        "confidence": reference.confidence,
        "container_kind": container_kind(reference) or None,
    }
