"""A harvester's arguments, checked, and the tokens that carry them from page to page."""

import base64
import re
from datetime import datetime

import msgspec

from ontoshelf.model.value import Value
from ontoshelf.store.datestamps import Window

PREFIX = "oai_dc"
_LIST = ({"metadataPrefix"}, {"from", "until", "set"})
_VERBS: dict[str, tuple[set[str], set[str]]] = {  # the required arguments, and the optional
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), set()),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
_WORD = r"[A-Za-z0-9_.!~*'()-]+"
_MOMENT = r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?"
# What the schema lets <request> echo.
_FORMS = {
    "metadataPrefix": _WORD,
    "set": rf"{_WORD}(:{_WORD})*",
    "from": _MOMENT,
    "until": _MOMENT,
    "identifier": r"(?=[^/?]*$|[A-Za-z][A-Za-z0-9+.-]*:)(?:[A-Za-z][A-Za-z0-9+.-]*:|(?!.*:))"
    r"(?://[\w.-]*(?::\d{1,5})?(?=/|$)|(?!//))(?:[\w.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})+",
    "resumptionToken": r"[ -~]+",
}


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        self.code, self.message = code, message


class Position(Value, frozen=True, array_like=True):
    """Where a list stands. It needs no state on the server, so a token never expires."""

    window: Window
    after: str = ""
    cursor: int = 0
    size: int = 0

    def token(self) -> str:
        return base64.urlsafe_b64encode(msgspec.json.encode(self)).decode().rstrip("=")


def checked(pairs: list[tuple[str, str]]) -> dict[str, str]:
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give exactly one verb: {', '.join(_VERBS)}.")
    arguments = dict(pairs)
    if len(arguments) < len(pairs):
        raise OaiError("badArgument", "An argument is repeated.")
    names, (required, optional) = arguments.keys() - {"verb"}, _VERBS[verbs[0]]
    if "resumptionToken" in names and verbs[0] in ("ListSets", "ListIdentifiers", "ListRecords"):
        required, optional = {"resumptionToken"}, set()
    if extra := names - required - optional:
        raise OaiError("badArgument", f"Not allowed here: {', '.join(sorted(map(ascii, extra)))}.")
    if missing := required - names:
        raise OaiError("badArgument", f"Missing: {', '.join(sorted(missing))}.")
    for name in sorted(names):
        if len(arguments[name]) > 2000 or not re.fullmatch(_FORMS[name], arguments[name], re.ASCII):
            raise OaiError("badArgument", f"The value of {name} is ill-formed.")
    _check_dates([arguments[name] for name in ("from", "until") if name in names])
    return arguments


def position(arguments: dict[str, str]) -> Position:
    if token := arguments.get("resumptionToken"):
        try:
            found = msgspec.json.decode(base64.urlsafe_b64decode(token + "=="), type=Position)
            if found.cursor > 0 < found.size:
                return found
        except (ValueError, msgspec.DecodeError):
            pass
        raise OaiError("badResumptionToken", "This repository did not give out that token.")
    check_prefix(arguments)
    until = arguments.get("until", "9999-12-31")
    until += "" if "T" in until else "T23:59:59Z"
    return Position(Window(arguments.get("from", ""), until, arguments.get("set", "")))


def check_prefix(arguments: dict[str, str]) -> None:
    if arguments["metadataPrefix"] != PREFIX:
        raise OaiError("cannotDisseminateFormat", f"The only format is {PREFIX}.")


def _check_dates(dates: list[str]) -> None:
    for date in dates:
        try:
            datetime.fromisoformat(date)
        except ValueError:
            raise OaiError("badArgument", f"There is no such date as {date}.") from None
    if len(set(map(len, dates))) > 1:
        raise OaiError("badArgument", "from and until differ in granularity.")
    if dates != sorted(dates):
        raise OaiError("badArgument", "from is later than until.")
