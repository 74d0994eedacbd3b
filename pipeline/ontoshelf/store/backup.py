"""A zip of what a workspace cannot make again."""

import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from ontoshelf.model.errors import BadInput, WrongCall
from ontoshelf.store.workspace import SAVED, Workspace


def back_up(workspace: Workspace, out: BinaryIO) -> None:
    """A build may be running: SQLite gives one moment's state."""
    folders = workspace.mappings, workspace.folder / SAVED
    own = [workspace.settings, *workspace.shapes(), *sorted(path for folder in folders for path in folder.rglob("*"))]
    with workspace.reading() as db, TemporaryDirectory() as folder:
        snapshot = Path(folder, workspace.database.name)
        with closing(sqlite3.connect(snapshot)) as copy:
            db.backup(copy)
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.write(snapshot, snapshot.name)
            for path in filter(Path.is_file, own):
                archive.write(path, path.relative_to(workspace.folder))


def restore(workspace: Workspace, file: Path) -> None:
    if workspace.database.exists():
        raise WrongCall(f"{workspace.folder} is a workspace already: restore into a new folder")
    try:
        with zipfile.ZipFile(file) as archive:
            if workspace.database.name not in archive.namelist() or archive.testzip():
                raise zipfile.BadZipFile("it is damaged, or has no shelf.sqlite")
            archive.extractall(workspace.folder)
    except zipfile.BadZipFile as error:
        raise BadInput(f"{file} is not a backup: {error}") from error
