"""What a curator saves becomes a file in the workspace, which builds read like any other source."""

import json
import re
from hashlib import blake2b
from pathlib import Path, PurePath

from ontoshelf.model.errors import BadInput, ShelfError
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold
from ontoshelf.store.workspace import SAVED
from ontoshelf.web.recent import Parsed


def save(parsed: Parsed, workspace: Path) -> str:
    """Gives the file's name. That follows from the content, so saving twice adds nothing."""
    if parsed.paper:
        if not parsed.data:
            raise BadInput("A visitor’s file is not kept. Upload it again, now that you are signed in.")
        given, data = PurePath(parsed.name), parsed.data
        stem = "-".join(re.findall("[a-z0-9]+", fold(given.stem)))[:60] or "paper"
        suffix = given.suffix.lower() if re.fullmatch(r"\.[A-Za-z]{1,8}", given.suffix) else ""
    else:
        rows = [json.dumps(_row(each)) + "\n" for each in parsed.references if each.title]
        if not rows:
            raise BadInput("None of these references has a title, so there is nothing to save.")
        stem, suffix, data = "references", ".jsonl", "".join(rows).encode()
    path = workspace / SAVED / f"{stem}-{blake2b(data, digest_size=5).hexdigest()}{suffix}"
    draft = path.with_name(f".{path.name}.part")  # builds pass over hidden files
    try:
        path.parent.mkdir(exist_ok=True)
        draft.write_bytes(data)
        draft.replace(path)
    except OSError as error:
        raise ShelfError(f"cannot write to the workspace: {error.strerror}") from error
    return f"{SAVED}/{path.name}"


def _row(reference: Reference) -> dict[str, object]:
    same = ("title", "type", "date", "volume", "issue", "pages", "doi", "url")
    row = {field: getattr(reference, field) for field in same} | {
        "id": blake2b(reference.text.encode(errors="replace"), digest_size=8).hexdigest(),
        "authors": [
            {"name": name.printed, "given": name.given, "family": name.surname, "kind": name.kind}
            for name in reference.authors
        ],
        "venue": reference.container,
        "publisher": reference.publisher or reference.institution,
    }
    return {field: value for field, value in row.items() if value}
