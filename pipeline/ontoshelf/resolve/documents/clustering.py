"""Which records are copies of one work."""

from collections import defaultdict
from collections.abc import Sequence

from ontoshelf.model.record import Record
from ontoshelf.model.text import fold
from ontoshelf.resolve.evidence import Clustering
from ontoshelf.resolve.options import Options


def cluster_documents(records: Sequence[Record], options: Options) -> Clustering:
    """Copies share a DOI, or title, authors and year. Two DOIs are never one work."""
    dois = defaultdict(set)
    for record in records:
        if record.doi:
            dois[_description(record)].add(record.doi)
    clusters = defaultdict(list)
    for i, record in enumerate(records):
        description = _description(record)
        known = dois.get(description, set()) if description else set()
        clusters[record.doi or (min(known) if len(known) == 1 else description) or record.key].append(i)
    return Clustering(list(clusters.values()), [], {})


def _description(record: Record) -> str:
    title = fold(record.title)
    if not (title and record.authors and record.year):
        return ""
    names = sorted(
        fold(f"{(a.name.family or a.name.printed).rpartition(' ')[2]} {a.name.given[:1]}") for a in record.authors
    )
    return f"{title}|{record.year}|{'|'.join(names)}"
