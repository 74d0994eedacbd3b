from ontoshelf.model.mappings import Mappings
from ontoshelf.references.layers.attributes import attributes
from ontoshelf.references.methods import Labelling


def label(text: str, mappings: Mappings) -> Labelling:
    """The paper has one tag for conferences and journals, so a volume tells them apart. It gives no confidence."""
    spans = attributes(text, mappings)
    labels = {label for _, _, label in spans}
    return Labelling(tuple(spans), "" if "container" not in labels else "journal" if "volume" in labels else "book")
