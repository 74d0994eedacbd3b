"""Find the files of a source, and give each a lasting name."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path


def files(source: Path, workspace: Path) -> Iterator[Path]:
    if source.is_file():
        yield source
    elif source.is_dir():
        for path in source.iterdir():
            if not (path.name.startswith((".", "~$")) or path == workspace or (path.is_dir() and _loops(path))):
                yield from files(path, workspace)


def names(paths: list[Path], taken: set[str]) -> dict[Path, str]:
    """The shortest tail of each path that is its alone. The graph shows it, so it should not reveal the disk."""
    found: dict[Path, str] = {}
    for length in range(1, max((len(path.parts) for path in paths), default=0) + 1):
        tails = {path: Path(*path.parts[-length:]).as_posix() for path in paths if path not in found}
        uses = Counter(tails.values())
        found |= {path: tail for path, tail in tails.items() if uses[tail] == 1 and tail not in taken}
    return {path: found.get(path) or f"{path.name} ({len(taken)})" for path in paths}


def _loops(folder: Path) -> bool:
    return folder.is_symlink() and any(above.resolve().is_relative_to(folder.resolve()) for above in folder.parents)
