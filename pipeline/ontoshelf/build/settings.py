"""ontoshelf.toml: the sources and settings of a workspace."""

import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import msgspec

from ontoshelf.build.tables import plain_table
from ontoshelf.harvest.settings import HarvestSettings, base_url
from ontoshelf.model.encoding import decode_surely
from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.model.files import read_within
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.value import Value
from ontoshelf.store.workspace import Workspace

if TYPE_CHECKING:
    from tomlkit import TOMLDocument

MAX_SETTINGS = 1 << 20
MAX_TABLE = 256 << 20  # a trained model lies among the tables
FILES = ("ror", "authority")
_URL = re.compile(r"[a-z][a-z0-9+.-]+://", re.IGNORECASE)
_BASE = re.compile(r"""https?://[^\s<>"{}|\\^`?#/]+(/[^\s<>"{}|\\^`?#]*)?""")
# What people type and TOML refuses or misreads: capitals and no-break spaces around a name, True, curly quotes,
# and a Windows path in double quotes, where \t would be a tab.
_AS_TYPED: tuple[tuple[re.Pattern[str], Callable[[re.Match[str]], str]], ...] = (
    (
        re.compile(r"^[\w \t\xa0.-]++=[ \t\xa0]*+(?:(?:true|false)\b)?|^[ \t\xa0]*+\[[\[\w \xa0.]++\]", re.M | re.I),
        lambda match: match[0].lower().replace("\xa0", " "),
    ),
    (re.compile(r'^([\w .-]++= *+)[“„]([^"“”\n]*+)[”“]', re.M), lambda match: f'{match[1]}"{match[2]}"'),
    (
        re.compile(r'^( *+(?:location|ror|authority) *+= *+)"([^"\n]*+)"', re.M),
        lambda match: match[0] if "\\\\" in match[2] else re.sub(r"\\(?!u[0-9a-fA-F]{4})", r"\\\\", match[0]),
    ),
)


class Source(Value, frozen=True, forbid_unknown_fields=True):
    location: str  # an OAI-PMH base URL, a file or a folder
    prefix: str = "oai_dc"
    set: str = ""

    @property
    def is_repository(self) -> bool:
        return is_url(self.location)


class Settings(Value, frozen=True, forbid_unknown_fields=True):
    base: str = "http://localhost:8000/"
    title: str = "ontoshelf"
    publisher: str = ""
    license: str = ""
    contacts: bool = False
    coauthor_limit: Annotated[int, msgspec.Meta(ge=0)] = 50
    fulltext: bool = False
    ror: str = ""  # this and the next are files
    authority: str = ""
    method: str = "default"  # of telling people apart
    people_per_name: Annotated[int, msgspec.Meta(ge=0)] = 0
    word_clusters: bool = False
    harvest: HarvestSettings = HarvestSettings()
    sources: tuple[Source, ...] = msgspec.field(default=(), name="source")


def is_url(location: str) -> bool:
    return bool(_URL.match(location))


def locate(location: str | Path, relative_to: Path = Path()) -> str:
    """The one spelling of a source by which the workspace knows it."""
    text = str(location).strip()
    if not text:
        raise WrongCall("a source needs a URL or a path")
    return base_url(text) if is_url(text) else str((relative_to / Path(location).expanduser()).resolve())


def checked_base(base: str) -> str:
    if not _BASE.fullmatch(base):
        raise WrongCall(f"the base must be an http(s) IRI with no spaces, query or fragment, not {base!r}")
    return base if base.endswith("/") else f"{base}/"


def checked_changes(**changes: Any) -> dict[str, Any]:
    """The settings that a call sets, as they are to be stored. An empty file name unsets that file."""
    changes = {name: value for name, value in changes.items() if value is not None}
    if "base" in changes:
        changes["base"] = checked_base(changes["base"])
    for name in FILES:
        if changes.get(name):
            changes[name] = locate(changes[name])
            if not Path(changes[name]).is_file():
                raise WrongCall(f"no such file: {changes[name]}")
    return changes


def load_settings(workspace: Workspace) -> Settings:
    try:
        settings = msgspec.convert(tomllib.loads(_text(workspace)), Settings, strict=False)
        sources = (
            msgspec.structs.replace(source, location=locate(source.location, workspace.folder))
            for source in settings.sources
        )
        files = {name: locate(path, workspace.folder) for name in FILES if (path := getattr(settings, name))}
        base, method = checked_base(settings.base.strip()), settings.method.strip().lower()
        return msgspec.structs.replace(settings, base=base, method=method, sources=tuple(sources), **files)
    except RecursionError as error:
        raise BadInput(f"{workspace.settings}: nested too deeply") from error
    except (ValueError, msgspec.ValidationError, BadInput, WrongCall) as error:
        raise BadInput(f"{workspace.settings}: {error}") from error


def load_mappings(workspace: Workspace) -> Mappings:
    additions = []
    for path in sorted(workspace.mappings.rglob("[!.~]*")):
        if path.is_file():
            try:
                additions.append(plain_table(path.relative_to(workspace.mappings).as_posix(), _read(path, MAX_TABLE)))
                if additions[-1][0] == "columns.tsv":
                    _check_columns(Mappings((additions[-1],)))
            except BadInput as error:
                raise BadInput(f"{path}: {error}") from error
    return Mappings(tuple(additions))


def _check_columns(mappings: Mappings) -> None:
    """At once, since every file is held against this table to see if it has a header."""
    from ontoshelf.records.readers.table import columns

    columns(mappings)


def remember(workspace: Workspace, sources: list[Source], **values: Any) -> None:
    known = load_settings(workspace).sources
    with _editing(workspace) as document:
        document.update(values)
        for source in dict.fromkeys(sources):
            if source not in known:
                if listed := document.get("source"):
                    listed.append(msgspec.to_builtins(source))
                else:
                    document["source"] = [msgspec.to_builtins(source)]


def forget(workspace: Workspace, source: Source | str) -> None:
    """Drop one source or, given a location, every set and prefix of it."""
    known = load_settings(workspace).sources
    with _editing(workspace) as document:
        for index in reversed(range(len(known))):
            if source in (known[index], known[index].location):
                del document.get("source", [])[index]


def _text(workspace: Workspace) -> str:
    text = _read(workspace.settings, MAX_SETTINGS) if workspace.settings.is_file() else ""
    if '"""' in text or "'''" in text:  # in a long string, a line that looks like a setting is none
        return text
    for pattern, mend in _AS_TYPED:
        text = pattern.sub(mend, text)
    return text


def _read(path: Path, limit: int) -> str:
    with path.open("rb") as stream:
        return decode_surely(read_within(stream, limit))


@contextmanager
def _editing(workspace: Workspace) -> Iterator["TOMLDocument"]:
    """The user's comments and order survive, and so does the file if the write is cut short."""
    import tomlkit

    before = _text(workspace)
    document = tomlkit.parse(before)
    yield document
    if (after := tomlkit.dumps(document)) != before:
        draft = workspace.settings.with_suffix(".new")
        draft.write_text(after, encoding="utf-8")
        draft.replace(workspace.settings)
