from collections.abc import Callable

# The step's name, how much of it is done, and out of how much if that is known.
Progress = Callable[[str, int, int | None], None]


def silent(step: str, done: int, total: int | None) -> None:
    """Show no progress."""
