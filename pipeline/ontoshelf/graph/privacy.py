"""Keeps e-mail addresses and telephone numbers out of published text."""

import re

# Bounded, so that a long word costs linear time. Papers also print {ann,bo}@host.
_EMAIL = re.compile(r"(?:mailto:)?(?:\{[^{}@]{1,200}\}|[\w.%+'-]{1,64})@(?:[\w-]{1,63}\.){1,8}[^\W\d_]{2,}")
# Digits alone may be pages or an ISBN, so a number needs its label.
_PHONE = re.compile(
    r"\b(?:tel|tél|telephone|phone|fax)\b[.: ]{0,4}[+(]{0,2}\d(?:[ ().–/-]{0,3}\d){6,14}", re.IGNORECASE
)


def without_contacts(text: str) -> str:
    if "@" in text:
        text = _EMAIL.sub("[e-mail]", text)
    lower = text.lower()  # the labels alone are far quicker to look for
    labelled = "tel" in lower or "tél" in lower or "phone" in lower or "fax" in lower
    return _PHONE.sub("[telephone]", text) if labelled else text
