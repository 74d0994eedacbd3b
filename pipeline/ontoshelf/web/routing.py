"""Between the ASGI server and the handlers: limits, threads, errors and headers."""

from collections.abc import Callable
from contextlib import closing
from http import HTTPStatus
from urllib.parse import unquote, urlsplit

from anyio import CapacityLimiter, to_thread
from starlette.datastructures import FormData, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ontoshelf.model.errors import BadInput, ShelfError, WrongCall
from ontoshelf.store.catalog import Catalog
from ontoshelf.web.options import REQUEST_BYTES
from ontoshelf.web.site import Site
from ontoshelf.web.visit import Visit

Handler = Callable[[Visit], Response]

# Threads for each kind of work, so that slow requests cannot hold up pages. More threads for pages would only take
# turns at the interpreter.
_LANES = {"pages": 2, "queries": 64, "reading": 8, "harvests": 1, "desk": 2, "void": 1, "door": 1}
_MOST_WAITING = 200  # in one lane
_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")
_CORS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, POST, OPTIONS",
    "Access-Control-Allow-Headers": "Accept, Content-Type",
}
_ALWAYS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",  # a build may change anything, and even undo a redirect
}


class Front:
    """Takes the base's path off a request, if the proxy has not, and gives every answer its headers."""

    def __init__(self, app: ASGIApp, site: Site) -> None:
        self.app, self.site = app, site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _ALWAYS.items():
                    headers.setdefault(name, value)
            await send(message)

        prefix = unquote(urlsplit(self.site.latest.base).path)
        if scope["type"] == "http" and scope["path"].startswith(prefix):
            scope = {**scope, "path": scope["path"][len(prefix) - 1 :]}
        await self.app(scope, receive, with_headers)


class Router:
    def __init__(self, site: Site) -> None:
        self.site = site
        self.lanes = {name: CapacityLimiter(threads) for name, threads in _LANES.items()}

    def route(
        self,
        path: str,
        handler: Handler,
        methods: str = "GET",
        *,
        lane: str = "pages",
        upload: bool = False,
        shared: bool = False,
    ) -> Route:
        """`shared` lets scripts on other sites read the answer."""
        limit = self.site.options.upload_mb * 1_000_000 if upload else REQUEST_BYTES

        async def endpoint(request: Request) -> Response:
            if request.method == "OPTIONS":
                response = Response(status_code=204)
            else:
                response = await self._answer(request, handler, self.lanes[lane], limit)
            response.headers.update(_CORS if shared else {})
            return response

        return Route(path, endpoint, methods=methods.split())

    async def _answer(self, request: Request, handler: Handler, lane: CapacityLimiter, limit: int) -> Response:
        if lane.statistics().tasks_waiting > _MOST_WAITING:
            return PlainTextResponse("The server is busy: try again shortly.\n", 503, {"Retry-After": "10"})
        form, body = FormData(), b""
        try:
            if request.method == "POST":
                form, body = await _content(request, limit)
        except HTTPException as error:
            handler, lane = _refusing(error), self.lanes["pages"]
        except ClientDisconnect:
            return Response(status_code=400)
        try:
            return await to_thread.run_sync(self._handle, handler, request, form, body, limiter=lane)
        except ShelfError as error:  # the workspace itself cannot be read
            return PlainTextResponse(f"{self._without_paths(error)}\n", 503, {"Retry-After": "60"})
        finally:
            await form.close()

    def _handle(self, handler: Handler, request: Request, form: FormData, body: bytes) -> Response:
        published = self.site.published()
        with closing(Catalog(published.edition.catalog)) as catalog:
            visit = Visit(self.site, request, published, catalog, form, body)
            try:
                response = handler(visit)
            except HTTPException as error:
                response = _failure(visit, error)
            except ShelfError as error:
                status = 400 if isinstance(error, BadInput | WrongCall) else 409
                response = _failure(visit, HTTPException(status, self._without_paths(error)))
        if visit.curator:
            response.headers["Cache-Control"] = "private, no-cache"
        return response

    def _without_paths(self, error: ShelfError) -> str:
        return str(error).replace(str(self.site.workspace.folder), "the workspace")


async def _content(request: Request, limit: int) -> tuple[FormData, bytes]:
    too_large = HTTPException(413, f"The request is larger than the limit of {limit // 1_000_000} MB.")
    size = 0

    async def receive() -> Message:
        nonlocal size
        message = await request.receive()
        if (size := size + len(message.get("body", b""))) > limit:
            raise too_large
        return message

    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    bounded = Request(request.scope, receive)
    if request.headers.get("content-type", "").lower().startswith(_FORMS):
        return await bounded.form(max_files=1, max_fields=100, max_part_size=REQUEST_BYTES), b""
    return FormData(), await bounded.body()


def _refusing(error: HTTPException) -> Handler:
    return lambda visit: _failure(visit, error)


def _failure(visit: Visit, error: HTTPException) -> Response:
    status, message = error.status_code, error.detail
    if visit.request.scope["path"].startswith("/api/"):
        response: Response = JSONResponse({"error": message}, status)
    elif "text/html" in visit.header("accept"):
        response = visit.page("error", status, heading=HTTPStatus(status).phrase, message=message, status=status)
    else:
        response = PlainTextResponse(f"{message}\n", status)
    response.headers.update(error.headers or {})
    return response
