"""The `[harvest]` table of ontoshelf.toml, and base URLs. Light enough to import at start-up."""

from urllib.parse import urlsplit

from ontoshelf.model.errors import WrongCall
from ontoshelf.model.value import Value

_ARGUMENTS = {"verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"}


class HarvestSettings(Value, frozen=True, forbid_unknown_fields=True):
    contact: str = ""  # an e-mail address for the From header
    timeout: float = 60  # seconds of silence; a whole page may take ten times as long
    retries: int = 5  # of one request
    pause: float = 1  # seconds before the first retry, doubled for each further one
    longest_wait: float = 600  # seconds; a longer Retry-After stops the harvest
    max_page_mb: float = 256  # decompressed
    restarts: int = 3  # of one list, after its token has expired
    stale_pages: int = 50  # pages in a row without a new record
    full_list_days: float = 7  # between complete lists, where deletions can be missed

    def __post_init__(self) -> None:
        for name in ("timeout", "max_page_mb", "stale_pages"):
            if not 0 < getattr(self, name) < 1e9:
                raise WrongCall(f"the harvest setting {name} must be above 0 and below a billion")
        for name in ("retries", "pause", "longest_wait", "restarts", "full_list_days"):
            if not 0 <= getattr(self, name) < 1e9:
                raise WrongCall(f"the harvest setting {name} must be at least 0 and below a billion")
        if not (self.contact.isascii() and self.contact.isprintable()):
            raise WrongCall("the harvest setting contact must be an e-mail address in ASCII")


def base_url(url: str) -> str:
    """The URL without the protocol's arguments. Others stay, since some base URLs need them (`?page=oai`)."""
    try:
        parts = urlsplit(url.strip())
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and " " not in parts.netloc
    except ValueError as error:
        raise WrongCall(f"{url!r} is not a URL: {error}") from error
    if not usable:
        raise WrongCall(f"{url!r} is not an http or https URL")
    if parts.username is not None:
        raise WrongCall("a password in the URL would be published with the records: put it in ~/.netrc")
    query = "&".join(pair for pair in parts.query.split("&") if pair and pair.partition("=")[0] not in _ARGUMENTS)
    return parts._replace(query=query, fragment="").geturl()
