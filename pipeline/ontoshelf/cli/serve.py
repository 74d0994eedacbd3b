"""The command that puts a workspace on the web."""

import os
from typing import Annotated

from typer import Option

from ontoshelf.cli.console import DEFAULT_WORKSPACE, WorkspaceOption, say
from ontoshelf.web.options import Options

_USUAL = Options()


def serve(
    workspace: WorkspaceOption = DEFAULT_WORKSPACE,
    host: Annotated[str, Option(metavar="H", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = 8000,
    query_seconds: Annotated[
        float, Option(min=0.1, max=86400, metavar="N", help="How long a query may run.")
    ] = _USUAL.query_seconds,
    query_mb: Annotated[int, Option(min=256, metavar="N", help="A query's memory.")] = _USUAL.query_mb,
    query_rows: Annotated[int, Option(min=1, metavar="N", help="The most rows in an answer.")] = _USUAL.query_rows,
    queries: Annotated[int, Option(min=1, max=32, metavar="N", help="Queries at once.")] = _USUAL.queries,
    upload_mb: Annotated[int, Option(min=1, max=500, metavar="N", help="The largest upload.")] = _USUAL.upload_mb,
    admin_email: Annotated[str, Option(metavar="ADDRESS", help="What /oai tells harvesters.")] = "",
) -> None:
    """Serve the site, linked data, SPARQL and OAI-PMH.

    Curators sign in with the token in the environment variable ONTOSHELF_TOKEN. Without one, the site is read-only.
    """
    from ontoshelf.web.server import listen, run
    from ontoshelf.web.site import Site

    options = Options(
        token=os.environ.get("ONTOSHELF_TOKEN", "").strip(),
        query_seconds=query_seconds,
        query_mb=query_mb,
        query_rows=query_rows,
        queries=queries,
        upload_mb=upload_mb,
        admin_email=admin_email,
    )
    site = Site(workspace.expanduser().absolute(), options)
    with listen(host, port) as listener:
        url = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
        say(f"Serving {workspace} at {url} ({'curators may sign in' if options.token else 'read-only'}). Ctrl-C stops.")
        if (base := site.latest.base).replace("//localhost", "//127.0.0.1") != url:
            say(f"Its IRIs begin with {base}, and dereference only if that address leads here.")
        if 0 < len(options.token) < 16:
            say("ONTOSHELF_TOKEN is short enough to guess: use 16 random characters or more.")
        run(site, listener)
