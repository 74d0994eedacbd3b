"""What `ontoshelf train` learns: changes to the features' vectors, as a table among the user's mappings."""

import hashlib
import json
from collections.abc import Iterable

import numpy as np

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.references.crf.model import Model

FILE = "reference_model.json"
_UNIT = 1000


def corrected(model: Model, mappings: Mappings) -> Model:
    for text in mappings.texts(FILE):
        try:
            stored = json.loads(text)
            if stored["base"] != _digest(model):
                raise BadInput(f"{FILE} was trained by another release: run `ontoshelf train` again, or delete it")
            changes = np.array(list(stored["changes"].values()), np.float32) / _UNIT
            model = widened(model, stored["changes"])
            model.vectors[[model.rows[name] for name in stored["changes"]]] += changes.reshape(
                -1, model.vectors.shape[1]
            )
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise BadInput(f"{FILE} is not a model that `ontoshelf train` wrote: {error!r}") from error
    return model


def widened(model: Model, names: Iterable[str]) -> Model:
    """A copy that also has these features."""
    rows = dict(model.rows)
    for name in names:
        rows.setdefault(name, len(rows))
    return Model(rows, np.pad(model.vectors, ((0, len(rows) - len(model.rows)), (0, 0))), model.layers, model.lexicon)


def difference(learned: Model, base: Model) -> str:
    changes = np.round((learned.vectors - widened(base, learned.rows).vectors) * _UNIT).astype(int)
    table = {name: changes[row].tolist() for name, row in learned.rows.items() if changes[row].any()}
    return json.dumps({"base": _digest(base), "changes": table}, separators=(",", ":")) + "\n"


def _digest(model: Model) -> str:
    return hashlib.sha256(model.layers["in"].astype("<f4").tobytes()).hexdigest()[:16]
