"""Where a record may send us. Records are untrusted, so they must not reach into the network that we run in."""

from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import NamedTuple

from urllib3.util import parse_url

_PORTS = {"http": 80, "https": 443}
_GLOBAL_UNICAST = ip_network("2000::/3")
_NAT64 = ip_network("64:ff9b::/96")
# Older releases of Python call parts of these global.
_SPECIAL = tuple(map(ip_network, ("192.0.0.0/24", "192.88.99.0/24", "2001::/23", "3fff::/20")))


class Target(NamedTuple):
    scheme: str
    host: str  # lower case, in ASCII, without brackets
    port: int
    path: str  # with the query

    @property
    def authority(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _PORTS[self.scheme] else f"{host}:{self.port}"

    @property
    def origin(self) -> str:
        return f"{self.scheme}://{self.authority}"


def target(url: str) -> Target:
    """The one reading of a URL that both the rule and the connection use. ValueError if it is not for us."""
    parts = parse_url(url.strip())
    if parts.scheme not in _PORTS or not parts.host:
        raise ValueError("it is not an http or https URL")
    if parts.auth is not None:
        raise ValueError("it holds a user's name or password")
    return Target(parts.scheme, parts.host.strip("[]"), parts.port or _PORTS[parts.scheme], parts.request_uri)


def host_of(url: str) -> str:
    try:
        return target(url).host.removesuffix(".")
    except ValueError:
        return ""


def may_connect(host: str, address: str, own_host: str) -> bool:
    """Whether `host`, which resolves to `address`, may be asked on behalf of the repository at `own_host`."""
    return (bool(own_host) and host.removesuffix(".") == own_host) or _is_public(ip_address(address))


def _is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        translated = IPv4Address(int(address) & 0xFFFFFFFF) if address in _NAT64 else None
        if inner := address.ipv4_mapped or address.sixtofour or translated:
            return _is_public(inner)
        if address not in _GLOBAL_UNICAST:
            return False
    return address.is_global and not address.is_multicast and not any(address in block for block in _SPECIAL)
