"""The `from` and `until` of a request."""

import re
from datetime import datetime, timedelta

from ontoshelf.model.errors import WrongCall
from ontoshelf.records.oai import datestamp

_DAY = len("YYYY-MM-DD")


def checked_range(since: str, until: str) -> tuple[str, str]:
    """Each bound as a day or a UTC time, in the protocol's spelling."""
    since, until = _checked(since, "from"), _checked(until, "until")
    if until and since[: len(until)] > until:
        raise WrongCall(f"from ({since}) is later than until ({until})")
    return since, until


def date_arguments(since: str, until: str, seconds: bool) -> dict[str, str]:
    """Both bounds in one granularity that the repository knows, covering at least what was asked."""
    since, until = checked_range(since, until)
    if seconds and max(len(since), len(until)) > _DAY:
        since += "T00:00:00Z" if len(since) == _DAY else ""
        until += "T23:59:59Z" if len(until) == _DAY else ""
    else:
        since, until = since[:_DAY], until[:_DAY]
    return {name: value for name, value in (("from", since), ("until", until)) if value}


def step_back(mark: str, seconds: bool) -> str:
    """One unit of granularity before the mark, for what changed while the mark was being taken."""
    moment = max(datetime.fromisoformat(mark.removesuffix("Z")), datetime.min + timedelta(days=1))
    return (moment - timedelta(seconds=1)).isoformat() + "Z" if seconds else str(moment.date() - timedelta(days=1))


def _checked(text: str, name: str) -> str:
    if text and not (re.fullmatch(r"\d{4}-\d\d-\d\d([T ].+)?", text) and datestamp(text)):
        raise WrongCall(f"{name} must be a date, as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ, not {text!r}")
    return datestamp(text) if len(text) > _DAY else text
