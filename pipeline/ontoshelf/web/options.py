"""What `serve` may be told."""

import re
from dataclasses import dataclass, field

from ontoshelf.model.errors import WrongCall

REQUEST_BYTES = 1_000_000  # of any body but an upload
EMAIL = re.compile(r"[!-?A-~]+@[\w-]+(\.[\w-]+)+")


@dataclass(frozen=True)
class Options:
    token: str = field(default="", repr=False)
    query_seconds: float = 30
    query_mb: int = 1024
    query_rows: int = 100_000
    queries: int = 4
    upload_mb: int = 30
    admin_email: str = ""
    oai_page: int = 200

    def __post_init__(self) -> None:
        if self.admin_email and not EMAIL.fullmatch(self.admin_email):
            raise WrongCall(f"{self.admin_email!r} is not an e-mail address")
