"""Records per CPU-second in finding duplicates: python -m benchmarks.linking_speed [--peer PYTHON] [SET...]

PYTHON is the interpreter of an environment in which bib-dedupe is installed.
"""

import json
import subprocess
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from benchmarks.linking_sets import load
from benchmarks.shared import Row, scorer
from ontoshelf.resolve.documents.clustering import cluster_documents
from ontoshelf.resolve.options import Options

_PEER = """
import json, os, pandas
from bib_dedupe.bib_dedupe import block, cluster, match, prep
records = pandas.DataFrame(json.load(open("rows.json")))
start = sum(os.times()[:4])
groups = cluster(match(block(prep(records, cpu=1), cpu=1), cpu=1))
json.dump([sum(os.times()[:4]) - start, [list(group) for group in groups]], open("found.json", "w"))
"""
_FIELDS = {"ID": "id", "journal": "venue", "number": "issue"} | {
    field: field for field in ("title", "year", "volume", "pages", "doi")
}


def ours(name: str) -> tuple[float, list[list[str]]]:
    records = load(name).records
    start = process_time()
    clusters = cluster_documents(records, Options()).clusters
    return process_time() - start, [[records[i].id for i in cluster] for cluster in clusters]


def peer(python: str, gold: list[Row]) -> tuple[float, list[list[str]]]:
    rows = [
        {theirs: row[field] for theirs, field in _FIELDS.items()}
        | {"author": " and ".join(row["authors"]), "ENTRYTYPE": "article", "abstract": "", "booktitle": ""}
        for row in gold
    ]
    with TemporaryDirectory() as folder:
        Path(folder, "rows.json").write_text(json.dumps(rows))
        subprocess.run([Path(python).absolute(), "-c", _PEER], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        seconds, clusters = json.loads(Path(folder, "found.json").read_text())
    return seconds, clusters


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--peer")
    parser.add_argument("sets", nargs="*", default=["stroke", "respiratory"])
    arguments = parser.parse_args()
    print("| set | tool | records per CPU-second | F1 |\n| --- | --- | --- | --- |")
    for name in arguments.sets:
        gold = load(name).gold
        runs = {"ontoshelf": ours(name)} | ({"bib-dedupe": peer(arguments.peer, gold)} if arguments.peer else {})
        for tool, (seconds, clusters) in runs.items():
            score = scorer("linking").score(gold, {id: n for n, cluster in enumerate(clusters) for id in cluster})
            print(f"| {name} | {tool} | {len(gold) / seconds:,.0f} | {score['f1']:.3f} |", flush=True)


if __name__ == "__main__":
    main()
