"""One request, and the edition that answers it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any
from urllib.parse import quote, urlencode, urlsplit

from markupsafe import Markup
from starlette.datastructures import FormData
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from ontoshelf.store.catalog import Catalog
from ontoshelf.web.curators import Curator, plain_name, same
from ontoshelf.web.rendering import private, templates
from ontoshelf.web.site import Published, Site

COOKIE = "ontoshelf"
_LISTING = ("q", "year", "type", "source", "order", "flaw", "people")  # the arguments that say what a list holds

# A page has hundreds of links, mostly alike.
_quoted = lru_cache(maxsize=1000)(quote)


@lru_cache(maxsize=1000)
def _pair(name: str, value: object) -> str:
    return urlencode({name: value})


@dataclass
class Visit:
    site: Site
    request: Request
    published: Published
    catalog: Catalog
    form: FormData
    body: bytes = b""  # unless it was a form

    def argument(self, name: str, default: str = "") -> str:
        value = self.form.get(name, self.request.query_params.get(name, default))
        return value if isinstance(value, str) else default

    def arguments(self) -> list[tuple[str, str]]:
        pairs = (*self.request.query_params.multi_items(), *self.form.multi_items())
        return [(name, value) for name, value in pairs if isinstance(value, str)]

    def number(self, name: str, default: int = 0) -> int:
        text = self.argument(name)
        if text and not (text.isascii() and text.isdigit() and len(text) < 10):
            raise HTTPException(400, f"“{name}” must be a whole number, of nine digits at most.")
        return int(text) if text else default

    def header(self, name: str) -> str:
        return self.request.headers.get(name, "")

    def shown(self, value: Any) -> Any:
        """Text or JSON values, without addresses unless the edition has them. Templates do this by themselves."""
        return value if self.published.contacts else private(value)

    @cached_property
    def root(self) -> str:
        """Links are relative, so they hold on any port and behind any proxy."""
        return "../" * (str(self.request.scope["path"]).count("/") - 1) or "./"

    @cached_property
    def address(self) -> str:
        """The site's absolute address: the base, unless that was left at localhost."""
        base = urlsplit(self.published.base)
        if base.hostname != "localhost":
            return self.published.base
        return f"{self.request.url.scheme}://{self.request.url.netloc}{base.path}"

    def url(self, path: str = "", /, **query: object) -> str:
        asked = query and "&".join([_pair(name, value) for name, value in query.items() if value is not None])
        return self.root + _quoted(path) + (f"?{asked}" if asked else "")

    def link(self, path: str = "", /, **query: object) -> Markup:
        return Markup(self.url(path, **query).replace("&", "&amp;"))  # all else is percent-encoded

    def changed(self, **changes: object) -> Markup:
        """A link to this page with other arguments, back at its start. None drops one."""
        return self.link(self.request.scope["path"][1:], **(self._kept | changes))

    @cached_property
    def _kept(self) -> dict[str, object]:
        return {name: self.request.query_params[name] for name in _LISTING if name in self.request.query_params}

    def redirect(self, path: str = "", /, status: int = 303, **query: object) -> Response:
        return RedirectResponse(self.url(path, **query), status)

    def page(self, template: str, status: int = 200, /, **values: Any) -> Response:
        view = templates(self.published.contacts).get_template(f"{template}.html")
        return HTMLResponse(view.render(visit=self, link=self.link, **values), status)

    @cached_property
    def curator(self) -> Curator | None:
        return self.site.curators.get(self.request.cookies.get(COOKIE, ""))

    def require_own_site(self) -> None:
        if not self.site.options.token:
            raise HTTPException(403, "This site is read-only: it was started without ONTOSHELF_TOKEN.")
        if self.header("sec-fetch-site") in ("cross-site", "same-site"):
            raise HTTPException(403, "This request came from another site, so nothing was changed.")

    def require_curator(self) -> str:
        """The name of the curator who is writing."""
        self.require_own_site()
        scheme, _, offered = self.header("authorization").partition(" ")
        if scheme.lower() == "bearer" and self.site.curators.is_token(offered.strip()):
            return plain_name(self.argument("author"))
        if not self.curator:
            raise HTTPException(401, "Only a curator may do this: sign in first.", {"WWW-Authenticate": "Bearer"})
        if not same(self.argument("proof"), self.curator.proof):
            raise HTTPException(403, "This form is out of date or from another site. Reload the page and try again.")
        return self.curator.name


def download(content: str | bytes, media_type: str, name: str) -> Response:
    """`name` is always our own, never a record's text."""
    if not media_type.startswith(("text/", "application/octet-stream")):
        media_type += "; charset=utf-8"
    return Response(content, media_type=media_type, headers={"Content-Disposition": f'attachment; filename="{name}"'})
