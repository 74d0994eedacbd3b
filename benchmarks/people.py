"""B-cubed figures and speed of the default method for people: python -m benchmarks.people [--build] [SET...]"""

import argparse
import io
import json
import tempfile
import time
from collections.abc import Hashable, Sequence
from pathlib import Path

from benchmarks.mentions import Labelled, is_held_out, labelled_mentions, labelled_rows, record_row
from benchmarks.shared import Row, scorer
from ontoshelf import Shelf
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.clustering import cluster_people

SETS = ("han", "arnetminer", "qian", "inspire", "acl_all", "acl_curated")


def predict(labelled: Labelled) -> list[Hashable]:
    clusters = cluster_people(labelled.mentions, Options()).clusters
    people = {place: person for person, cluster in enumerate(clusters) for place in cluster}
    pairs = zip(labelled.rows, labelled.places, strict=True)
    return [row["name"] if place is None else people[place] for row, place in pairs]


def build(rows: Sequence[Row]) -> list[Hashable]:
    """As a user would: one record for each row, read back by the author's position."""
    with tempfile.TemporaryDirectory() as folder:
        source, out = Path(folder, "records.jsonl"), io.BytesIO()
        source.write_text("".join(json.dumps(record_row(row)) + "\n" for row in rows), encoding="utf-8")
        shelf = Shelf(Path(folder, "shelf"))
        shelf.build(source, jobs=1)
        shelf.export(out, "jsonl")
    agents = {
        (line["id"], position): author["agent"]
        for line in map(json.loads, out.getvalue().splitlines())
        for position, author in enumerate(line.get("authors") or ())
    }
    return [agents.get((row["id"], row["position"]), row["id"]) for row in rows]


def b_cubed(rows: Sequence[Row], people: Sequence[Hashable]) -> tuple[float, float, float]:
    scores = scorer("names").score(rows, people)
    return scores["b3_precision"], scores["b3_recall"], scores["b3_f1"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=SETS)
    parser.add_argument("--build", action="store_true", help="through a whole build, not the clustering alone")
    arguments = parser.parse_args()
    print("| set | precision | recall | F1 | F1, held-out blocks | rows per CPU-second |\n" + "| --- " * 6 + "|")
    for name in arguments.sets:
        rows = labelled_rows(name)
        labelled = None if arguments.build else labelled_mentions(rows)
        start = time.process_time()
        people = predict(labelled) if labelled else build(rows)
        speed = len(rows) / (time.process_time() - start)
        held = [place for place, row in enumerate(rows) if is_held_out(row)]
        scores = (*b_cubed(rows, people), b_cubed([rows[n] for n in held], [people[n] for n in held])[2])
        print(f"| {name} | {' | '.join(f'{score:.4f}' for score in scores)} | {speed:,.0f} |", flush=True)


if __name__ == "__main__":
    main()
