"""The example vessels."""

import os
import tomllib
from contextlib import suppress
from pathlib import Path
from typing import Any

from hullkit.errors import InputError, OutputError, suggestion
from hullkit.output.files import PathLike, replacing_file


def examples_folder() -> Path:
    """A wheel holds the examples inside the package; a checkout keeps them in offsets/."""
    package = Path(__file__).parents[1]
    return package / "examples" if (package / "examples").is_dir() else package.parent / "offsets"


def example_names() -> list[str]:
    return sorted(path.stem for path in examples_folder().glob("*.toml"))


def example_values(name: str) -> dict[str, Any]:
    return tomllib.loads((examples_folder() / f"{name}.toml").read_text(encoding="utf-8"))


def new(
    example: str | None = None,
    directory: PathLike = ".",
    *,
    type: str | None = None,
    lpp: float | None = None,
    beam: float | None = None,
    depth: float | None = None,
    draft: float | None = None,
) -> list[Path]:
    """Start a vessel file, from one of the examples or from a ship type.

    An example's vessel file is copied with the tables that it names. With a ship `type`, a new vessel file is written
    instead, at any size. A dimension that is not given then follows the type's usual proportions. Nothing is ever
    overwritten.

    Args:
        example: The name of the example, such as "tug". With `type`, it is the name of the new file, which by default
            is named after the type.
        directory: The folder to write into, by default the current one.
        type: The name of a ship type, to start from in place of an example.
        lpp: The length between perpendiculars, in m. Only with `type`.
        beam: The moulded beam, in m. Only with `type`.
        depth: The moulded depth, in m. Only with `type`.
        draft: The design draft, in m. Only with `type`.

    Returns:
        The paths of the files that were written, with the vessel file first.

    Example:
        >>> import hullkit as hk
        >>> paths = hk.new("tug")
        >>> [path.name for path in paths[:2]]
        ['tug.toml', 'tug.csv']
    """
    sizes = {"lpp": lpp, "beam": beam, "depth": depth, "draft": draft}
    if type is not None:
        from hullkit.vessel_file.starters import starter

        text = starter(type, sizes)
        stem = (example or type).removesuffix(".toml")
        target = Path(directory) / f"{stem}.toml"
        _refuse_existing([target])
        with replacing_file(target) as staged:
            staged.write_text(text, encoding="utf-8")
        return [target]
    if example is None:
        raise InputError(f"Name an example, or give a ship type with --type. {suggestion('', example_names())}")
    if stated := [key for key, value in sizes.items() if value is not None]:
        raise InputError(f"An example has its own size. Remove --{stated[0]}, or start from a ship type with --type.")
    name = example.removesuffix(".toml")
    if name not in example_names():
        raise InputError(f"There is no example '{example}'. {suggestion(name, example_names())}")
    vessel_file = examples_folder() / f"{name}.toml"
    values = example_values(name)
    tables = [
        values.get(table, {}).get(key)
        for table, key in (("hull", "file"), ("hull", "table"), ("power", "engines"), ("dimensions", "ships"))
    ]
    targets = [Path(directory) / file for file in (vessel_file.name, *tables) if file]
    lacking = [targets[0], *(table for table in targets[1:] if not _is_copied(table))]
    _refuse_existing(lacking)
    for target in lacking:
        with replacing_file(target) as staged:
            staged.write_bytes((examples_folder() / target.name).read_bytes())
    return targets


def _is_copied(table: Path) -> bool:
    """Several examples share one catalogue of engines."""
    with suppress(OSError):
        return table.is_file() and table.read_bytes() == (examples_folder() / table.name).read_bytes()
    return False


def _refuse_existing(targets: list[Path]) -> None:
    for target in targets:
        if os.path.lexists(target):
            raise OutputError("this file already exists, and is left alone. Give another folder.", target)
