"""Keeps e-mail addresses out of published text."""

import re

# Bounded, so that a long word costs linear time. Papers also print {ann,bo}@host.
_EMAIL = re.compile(r"(?:mailto:)?(?:\{[^{}@]{1,200}\}|[\w.%+'-]{1,64})@(?:[\w-]{1,63}\.){1,8}[^\W\d_]{2,}")


def without_emails(text: str) -> str:
    return _EMAIL.sub("[e-mail]", text) if "@" in text else text
