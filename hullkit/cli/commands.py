"""The command group, with every command registered."""

from hullkit.cli import concept, files, floating, girder_and_rules, loaded, performance  # noqa: F401 - importing them registers their commands
from hullkit.cli.app import app

__all__ = ["app"]
