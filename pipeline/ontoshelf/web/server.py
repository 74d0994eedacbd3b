"""Listen, and run the application."""

import socket
from contextlib import suppress

import uvicorn

from ontoshelf.model.errors import ShelfError
from ontoshelf.web.app import application
from ontoshelf.web.site import Site


def listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise ShelfError(f"cannot listen on {host}, port {port}: {error.strerror or error}") from error
    # Connections inherit this. Without it, each answer on a kept connection waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def server(site: Site) -> uvicorn.Server:
    config = uvicorn.Config(
        application(site), log_level="warning", ws="none", server_header=False, timeout_graceful_shutdown=3
    )
    return uvicorn.Server(config)


def run(site: Site, listener: socket.socket) -> None:
    with suppress(KeyboardInterrupt):
        server(site).run([listener])
