"""Short ids that depend only on what they name, so that clean builds agree."""

from hashlib import blake2b


def short_hash(*parts: str) -> str:
    return blake2b("\x1f".join(parts).encode("utf-8", "replace"), digest_size=8).hexdigest()


def source_id(name: str) -> str:
    return f"source/{short_hash(name)}"
