"""The command group, with every command registered."""

from hullkit.cli import concept, floating, girder_and_rules, hull_files, loaded, performance, serving, workshop  # noqa: F401 - importing them registers their commands
from hullkit.cli.app import app

__all__ = ["app"]
