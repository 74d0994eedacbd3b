"""Which records are copies of one work, by the model and then by the curators."""

from collections.abc import Iterable, Iterator, Sequence

from ontoshelf.model.judgement import CloseCall
from ontoshelf.model.record import Record
from ontoshelf.resolve.documents.clustering import cluster_documents
from ontoshelf.resolve.documents.comparison import compare_documents
from ontoshelf.resolve.judgements import obey
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.review import close_calls


class Duplicates:
    def __init__(self, records: Iterable[Record], options: Options) -> None:
        self._records = held = sorted(records, key=precedence)
        clusters, self._pairs, self.frequencies = cluster_documents(held, options)

        def likeness(item: int, part: list[int]) -> float:
            pairs = (compare_documents(held[item], held[i], self.frequencies, options.mappings) for i in part)
            return max(comparison.probability for comparison in pairs)

        self._clusters = sorted(obey(clusters, lambda i: [held[i].key], options.judged("document"), likeness), key=min)

    def __iter__(self) -> Iterator[list[Record]]:
        """The copies of each work."""
        return ([self._records[i] for i in cluster] for cluster in self._clusters)

    def close_calls(self, ids: Sequence[str]) -> list[CloseCall]:
        """Given the id of each work."""
        return list(close_calls("document", self._pairs, self._clusters, ids, lambda i: f"copy/{self._records[i].key}"))


def precedence(record: Record) -> tuple[str, str]:
    """The order in which records are taken, whatever order they came in."""
    return record.id, record.key
