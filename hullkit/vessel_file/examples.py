"""The example vessels."""

import os
import tomllib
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
    """Copy an example's vessel file and its tables into `directory`, and return their paths. Nothing is overwritten.

    With a ship `type`, write a new vessel file instead, at any size. `example` is then its name, if it is given.
    """
    sizes = {"lpp": lpp, "beam": beam, "depth": depth, "draft": draft}
    if type is not None:
        from hullkit.vessel_file.starters import starter

        text, target = starter(type, sizes), Path(directory) / f"{(example or type).removesuffix('.toml')}.toml"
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
    _refuse_existing(targets)
    for target in targets:
        with replacing_file(target) as staged:
            staged.write_bytes((examples_folder() / target.name).read_bytes())
    return targets


def _refuse_existing(targets: list[Path]) -> None:
    for target in targets:
        if os.path.lexists(target):
            raise OutputError("this file already exists, and is left alone. Give another folder.", target)
