"""The labelled sets of duplicates and references, read as a build reads them."""

import json
from functools import cache
from typing import NamedTuple

from msgspec.structs import replace

from benchmarks.shared import DATA, Row, rows
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.model.reference import Reference
from ontoshelf.model.text import clean
from ontoshelf.records.json_lines import read_row
from ontoshelf.resolve.citations.linking import link_references
from ontoshelf.resolve.documents.clustering import cluster_profiles, profiles_of
from ontoshelf.resolve.documents.weights import Model
from ontoshelf.resolve.options import Options

REVIEWS = ("stroke", "haematology", "respiratory", "cytology_screening", "diabetes")
SETS = ("dblp_acm", "dblp_scholar", "cora_fields", "cora_strings", *REVIEWS, "crossref_styles", "pmc_references")


class LinkingSet(NamedTuple):
    gold: list[Row]  # the rows of the records, then those of the references
    records: list[Record]
    references: list[Reference]


def gold_rows(name: str) -> list[Row]:
    return rows(DATA / "linking" / f"{name}.jsonl.gz")


def unlabelled(row: Row) -> Row:
    """A row as input: a reference string is cited by an untitled record of its own."""
    if "text" in row:
        return {"id": row["id"], "references": [row["text"]]}
    return {key: value for key, value in row.items() if key not in ("cluster", "source")}


def read_set(gold: list[Row]) -> LinkingSet:
    described, cited = [row for row in gold if "text" not in row], [row for row in gold if "text" in row]
    records = [replace(read_row(json.dumps(unlabelled(row)).encode(), Mappings()), id=row["id"]) for row in described]
    return LinkingSet(described + cited, records, [_parse(row["text"]) for row in cited])


def _parse(text: str) -> Reference:
    from ontoshelf.references.parser import parse_reference

    return parse_reference(clean(text))


@cache
def load(name: str) -> LinkingSet:
    return read_set(gold_rows(name))


def predict(data: LinkingSet, model: Model) -> dict[str, int | None]:
    """The document of each row, by the steps of a build that decide it."""
    options = Options()
    clusters = cluster_profiles(profiles_of(data.records, options), options, model, "document").clusters
    found: dict[str, int | None] = {data.gold[i]["id"]: n for n, cluster in enumerate(clusters) for i in cluster}
    held = [[data.records[i] for i in cluster] for cluster in clusters]
    targets = link_references(held, [(-1, reference) for reference in data.references], options, model).targets
    return found | {row["id"]: target for row, target in zip(data.gold[len(data.records) :], targets, strict=True)}
