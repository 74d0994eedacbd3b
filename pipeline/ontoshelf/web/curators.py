"""Who may write: a browser that has signed in with the token, or a program that sends it."""

import hmac
import secrets
import threading
import time
from typing import NamedTuple

SESSION_SECONDS = 12 * 3600
_PAUSE = 0.25


class Curator(NamedTuple):
    name: str
    proof: str  # which each form must repeat, and another site cannot know
    until: float


class Curators:
    def __init__(self, token: str) -> None:
        self._token = token
        self._sessions: dict[str, Curator] = {}
        self._guessing = threading.Lock()

    def is_token(self, offered: str) -> bool:
        """One try at a time, with a pause after a wrong one, so that guessing is slow."""
        with self._guessing:
            if self._token and same(offered, self._token):
                return True
            time.sleep(_PAUSE)
        return False

    def sign_in(self, name: str) -> str:
        session = secrets.token_urlsafe(32)
        self._sessions[session] = Curator(name, secrets.token_urlsafe(32), time.time() + SESSION_SECONDS)
        return session

    def sign_out(self, session: str) -> None:
        self._sessions.pop(session, None)

    def get(self, session: str) -> Curator | None:
        curator = self._sessions.get(session)
        return curator if curator and curator.until > time.time() else None


def plain_name(text: str) -> str:
    return " ".join(text.split())[:100] or "curator"


def same(a: str, b: str) -> bool:
    return hmac.compare_digest(a.encode(errors="replace"), b.encode(errors="replace"))
