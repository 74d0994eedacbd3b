from msgspec import Struct


class Value(Struct, frozen=True, omit_defaults=True, repr_omit_defaults=True, gc=False):
    """Immutable, hashable, and cheap to store or send to a worker. Subclasses repeat `frozen=True` for mypy."""
