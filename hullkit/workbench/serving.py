"""Starting the workbench's server."""

import asyncio
import html
import os
import socket
import tempfile
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from hullkit.errors import InputError
from hullkit.output.files import PathLike, staging


def serve(
    file: PathLike | None = None,
    *,
    port: int = 0,
    browser: bool = True,
    on_ready: Callable[[str], None] | None = None,
) -> None:
    """Open the workbench, where a vessel is viewed and edited in a web browser.

    It is served to this machine alone, and the call does not return until Ctrl-C is pressed. The workbench's address
    holds a token, which lets the browser in.

    Args:
        file: A vessel file, a hull file or a folder. By default it is the current folder.
        port: The port to listen on. With the default, 0, a free one is taken.
        browser: Whether to open the workbench in the web browser. By default it is opened.
        on_ready: A function that is called with the address once the server is listening. By default the address is
            printed.

    Example:
        >>> import hullkit as hk
        >>> vessel_file = hk.new("tug")[0]
        >>> hk.serve(vessel_file)  # doctest: +SKIP
    """
    path = Path(file or ".").resolve()
    if not path.exists():
        raise InputError("there is no such file. Run `hullkit serve` alone to start a new vessel.", file)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except (OSError, OverflowError) as error:
        raise InputError(f"{port} cannot be used ({error}). Give another, or none.", "port") from None
    with listener, suppress(KeyboardInterrupt):
        asyncio.run(_served(path, listener, browser, on_ready or (lambda address: print(address, flush=True))))


async def _served(path: Path, listener: socket.socket, browser: bool, on_ready: Callable[[str], None]) -> None:
    from aiohttp import web

    from hullkit.workbench.guards import Guards
    from hullkit.workbench.project import Project
    from hullkit.workbench.routes import application

    port = listener.getsockname()[1]
    guards = Guards(port)
    folder, first = (path, None) if path.is_dir() else (path.parent, path)
    app = application(Project(folder), first, guards)
    runner = web.AppRunner(app, access_log=None, handler_cancellation=True, shutdown_timeout=1)
    await runner.setup()
    try:
        await web.SockSite(runner, listener).start()
        address = f"http://127.0.0.1:{port}/?token={guards.token}"
        on_ready(address)
        if browser:
            await _launched(address)
        await asyncio.Event().wait()
    finally:
        await runner.cleanup()


async def _launched(address: str) -> None:
    """Through a file that only this user can read, since any user can read a command line."""
    with tempfile.TemporaryDirectory(prefix="hullkit-") as private, staging(Path(private), Path(private)) as scratch:
        page = scratch / "open.html"
        with os.fdopen(os.open(page, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as opened:
            opened.write(f'<!doctype html><meta http-equiv="refresh" content="0; url={html.escape(address)}">')
        await asyncio.to_thread(webbrowser.open, page.as_uri())
        await asyncio.sleep(120)
