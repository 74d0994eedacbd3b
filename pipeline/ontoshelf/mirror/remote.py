"""An outside triple store, through the Graph Store Protocol, SPARQL Update and SPARQL Query."""

import os
import time
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import requests
from requests.auth import HTTPBasicAuth, HTTPDigestAuth

from ontoshelf.model.errors import ShelfError, WrongCall

RETRIES = 5
TIMEOUT = 10, 3600  # to connect, and to wait: moving a large graph takes long
_PASSING = {429, 500, 502, 503, 504}
# How the URL of each kind of store ends, for its graph store, update and query services.
_LAYOUTS = (
    ("/store", "/update", "/query"),  # Oxigraph
    ("/data", "/update", "/query"),  # Fuseki
    ("/sparql-graph-crud-auth", "/sparql-auth", "/sparql-auth"),  # Virtuoso
    ("/sparql-graph-crud", "/sparql", "/sparql"),
    ("/rdf-graphs/service", "/statements", ""),  # RDF4J and GraphDB
)


class Endpoints(NamedTuple):
    graphs: str
    update: str
    query: str


def endpoints(url: str, update: str = "", query: str = "") -> Endpoints:
    """Any one of a known store's URLs gives the others. An unknown store is taken to serve all three at one."""
    for each in filter(None, (url, update, query)):
        if urlsplit(each).scheme not in ("http", "https") or "@" in urlsplit(each).netloc:
            raise WrongCall("a store's URL must be http(s), with any password in ONTOSHELF_STORE_PASSWORD")
    url = url.rstrip("/") + ("" if urlsplit(url).path.strip("/") else "/store")
    for service in range(3):
        for layout in _LAYOUTS:
            if layout[service] and url.endswith(layout[service]):
                found = Endpoints(*(url.removesuffix(layout[service]) + ending for ending in layout))
                return Endpoints(found.graphs, update or found.update, query or found.query)
    return Endpoints(url, update or url, query or url)


class Remote:
    def __init__(self, where: Endpoints, pause: float = 1) -> None:
        self.where, self.pause, self.session = where, pause, requests.Session()
        if token := os.environ.get("ONTOSHELF_STORE_TOKEN", "").strip():
            self.session.headers["Authorization"] = f"Bearer {token}"

    def add(self, graph: str, ntriples: bytes) -> None:
        # N-Triples is Turtle, which more stores accept.
        self._post(self.where.graphs, params={"graph": graph}, data=ntriples, headers={"Content-Type": "text/turtle"})

    def update(self, *operations: str) -> None:
        self._post(self.where.update, data={"update": " ;\n".join(operations)})

    def count(self, graph: str) -> int:
        query = f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
        answer = self._post(
            self.where.query, data={"query": query}, headers={"Accept": "application/sparql-results+json"}
        )
        try:
            return int(answer.json()["results"]["bindings"][0]["n"]["value"])
        except (ValueError, LookupError, TypeError) as error:
            raise ShelfError(f"{self.where.query} gave no SPARQL result: name the service with --query-url") from error

    def close(self) -> None:
        self.session.close()

    def _post(self, url: str, **request: Any) -> requests.Response:
        """Every request that we make can be repeated without harm."""
        for attempt in range(RETRIES + 1):
            time.sleep(self.pause * 2 ** (attempt - 1) if attempt else 0)
            try:
                response = self.session.post(url, timeout=TIMEOUT, allow_redirects=False, **request)
                if response.status_code == 401 and self._log_in(response):
                    response = self.session.post(url, timeout=TIMEOUT, allow_redirects=False, **request)
            except requests.RequestException as error:
                cause = f"could not be reached ({type(error).__name__})"
                continue
            if response.status_code < 300:
                return response
            cause = f"answered {response.status_code}: {' '.join(response.text.split())[:300]}"
            if response.status_code in (401, 403):
                cause += " (set ONTOSHELF_STORE_USER and ONTOSHELF_STORE_PASSWORD, or ONTOSHELF_STORE_TOKEN)"
            if response.status_code not in _PASSING:
                break
        raise ShelfError(f"{url} {cause}")

    def _log_in(self, challenge: requests.Response) -> bool:
        user, password = os.environ.get("ONTOSHELF_STORE_USER"), os.environ.get("ONTOSHELF_STORE_PASSWORD", "")
        if not user or self.session.auth:
            return False
        digest = "digest" in challenge.headers.get("WWW-Authenticate", "").lower()
        self.session.auth = (
            HTTPDigestAuth(user, password) if digest else HTTPBasicAuth(user.encode(), password.encode())
        )
        return True
