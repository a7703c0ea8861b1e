"""The workbench's command."""

from pathlib import Path
from typing import Annotated

import typer

import hullkit
from hullkit.cli.app import app


@app.command()
def serve(
    file: Annotated[Path | None, typer.Argument(help="A vessel file, a hull file or a folder.")] = None,
    port: Annotated[
        int, typer.Option(metavar="N", help="The port to listen on. Default: any that is free.", show_default=False)
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Shape and load a vessel in the browser, with live results."""

    def ready(address: str) -> None:
        print(address, "The workbench is at this address until you press Ctrl-C.", sep="\n", flush=True)

    hullkit.serve(file, port=port, browser=not no_browser, on_ready=ready)
