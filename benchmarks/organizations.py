"""Linking to ROR on the held-out affiliations: python -m benchmarks.organizations [--build]

All strings are resolved and timed; only the held-out ones are scored.
With --build, each string is an author's affiliation in a whole build, and the answers are read from its export.
"""

import gc
import io
import json
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from time import process_time

from benchmarks.affiliations import REGISTRY, labelled, registry
from benchmarks.shared import Row
from ontoshelf import Shelf
from ontoshelf.model.grounds import Use
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.text import clean
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.organizations.resolution import resolve_organizations


def resolved(rows: Sequence[Row]) -> list[set[str]]:
    uses = [Use("affiliation", clean(row["text"])) for row in rows]
    organizations, named = resolve_organizations(Counter(uses), Ledger(), Options(registry=registry()))
    ror = {organization.id: organization.ror for organization in organizations}
    return [{ror[id] for id in named[use]} - {""} for use in uses]


def built(rows: Sequence[Row]) -> list[set[str]]:
    records = (
        {"id": str(n), "title": f"Paper {n}", "authors": [{"name": "Ada Quill", "affiliations": [row["text"]]}]}
        for n, row in enumerate(rows)
    )
    with tempfile.TemporaryDirectory() as folder:
        source, export = Path(folder, "records.jsonl"), io.BytesIO()
        source.write_text("\n".join(map(json.dumps, records)), encoding="utf-8")
        shelf = Shelf(Path(folder, "shelf"))
        shelf.build(source, ror=REGISTRY, jobs=1)
        shelf.export(export, "jsonl")
    authors = {int(line["id"]): line["authors"][0] for line in map(json.loads, export.getvalue().splitlines())}
    found = ([each["ror"] for each in authors[n]["organizations"] if each["ror"]] for n in range(len(rows)))
    return [{id.rpartition("/")[2] for id in ids} for ids in found]


def accuracy(rows: Sequence[Row], answers: Sequence[set[str]]) -> tuple[float, float]:
    """Precision and recall over pairs of a string and an id. A label stands for its successor."""
    successors = {
        each.id: each.successors[0]
        for each in registry().organizations
        if each.status != "active" and len(each.successors) == 1
    }

    def current(id: str) -> str:
        for _ in range(10):
            id = successors.get(id, id)
        return id

    labels = [set(map(current, row["ror"])) for row in rows]
    right = sum(len(label & answer) for label, answer in zip(labels, answers, strict=True))
    return right / sum(map(len, answers)), right / sum(map(len, labels))


def main() -> None:
    rows = labelled(held_out=True)
    every = rows + labelled(held_out=False)
    gc.disable()  # as a build does while it resolves
    start = process_time()
    answers = built(every) if "--build" in sys.argv else resolved(every)
    seconds = process_time() - start
    print(f"{'source':12}{'strings':>8}{'precision':>11}{'recall':>8}")
    for source in (*sorted({row["source"] for row in rows}), "all"):
        chosen = [n for n, row in enumerate(rows) if source in (row["source"], "all")]
        precision, recall = accuracy([rows[n] for n in chosen], [answers[n] for n in chosen])
        print(f"{source:12}{len(chosen):8}{precision:11.3f}{recall:8.3f}")
    print(f"{len(every) / seconds:.0f} strings per CPU-second, with reading and indexing the registry")


if __name__ == "__main__":
    main()
