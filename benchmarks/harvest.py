"""Harvest and store the real records from a loopback server, against oaipmh-scythe reading them only.

python -m benchmarks.harvest, after pip install oaipmh-scythe
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.scale import ontoshelf, python
from benchmarks.shared import DATA
from ontoshelf.records.oai import read_response
from tests.harvest.repository import Record, Repository

SCYTHE = "import sys, oaipmh_scythe; sum(1 for _ in oaipmh_scythe.Scythe(sys.argv[1]).list_records())"


class Saved(Record):
    def xml(self) -> str:
        return f"<record>{self.header()}<metadata>{self.more}</metadata></record>"


def main() -> None:
    items = (item for path in sorted(DATA.glob("oai/*/*.xml*")) for item in read_response(path.read_bytes()).items)
    with Repository(page_size=100) as repository:
        repository.add(*(Saved(item.id, more=item.raw.decode()) for item in items if "oai_dc" in item.format))
        for _ in range(3):
            with TemporaryDirectory() as folder:
                ours = ontoshelf("harvest", repository.url, "-w", Path(folder))
            theirs = python("-c", SCYTHE, repository.url)
            print(f"{len(repository.records):,} records: {ours}; {ours.cpu / theirs.cpu:.2f} times the CPU of {theirs}")


if __name__ == "__main__":
    main()
