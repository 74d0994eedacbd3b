"""Failures that a user can act on. Their messages name the cause."""


class ShelfError(Exception):
    """The work could not be done."""


class BadInput(ShelfError):
    """A file, record or string cannot be read."""


class WrongCall(ShelfError):
    """An argument names something that does not exist, or contradicts another."""
