"""Why two records are, or are not, copies of one work."""

from pathlib import Path

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.record import Record
from ontoshelf.resolve.documents.findings import findings, scale
from ontoshelf.resolve.documents.guards import GUARDS
from ontoshelf.resolve.documents.profile import profile
from ontoshelf.resolve.documents.rarity import weigh
from ontoshelf.resolve.documents.weights import load_model, log_odds, probability, read_table
from ontoshelf.resolve.documents.words import document_words
from ontoshelf.resolve.evidence import Comparison, Frequencies

WEIGHTS = Path(__file__).with_name("weights.tsv")
GUARDED = -1.0  # the highest log odds of a pair that a guard stops


def compare_documents(a: Record, b: Record, frequencies: Frequencies, mappings: Mappings | None = None) -> Comparison:
    """The guards that stop the pair come first, then the findings, weightiest first."""
    words = document_words(mappings or Mappings())
    ours, theirs = sorted(weigh(profile(record, words), frequencies, words) for record in (a, b))
    weights = load_model(WEIGHTS)[scale(ours, theirs)]
    found = sorted(findings(ours, theirs), key=lambda finding: -abs(weights[finding]))
    stops = [f"kept apart: {reason}" for guard in GUARDS if (reason := guard(ours, theirs))]
    sentences = {row["finding"]: row["words"] for row in read_table(WEIGHTS)}
    odds = log_odds(found, weights)
    reasons = (f"{sentences[finding]} ({weights[finding]:+.1f})" for finding in found)
    return Comparison(probability(min(odds, GUARDED) if stops else odds), (*stops, *reasons))
