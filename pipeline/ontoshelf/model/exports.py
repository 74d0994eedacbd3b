"""What can be exported. Kept apart, so that the command line can list it without loading a writer."""

from typing import Literal

ExportFormat = Literal[
    "turtle", "ntriples", "nquads", "rdfxml", "jsonld", "jsonl", "bibtex", "ris", "csl-json", "csv", "graphml"
]
Network = Literal["coauthors", "citations"]
