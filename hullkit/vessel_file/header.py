"""The vessel file's keys, and reading them from TOML."""

import re
import tomllib
from pathlib import Path
from typing import Any

from hullkit.errors import InputError
from hullkit.formats.text import decoded, read_bytes
from hullkit.notes import Note
from hullkit.schema.keys import Keys, Number, Positive
from hullkit.schema.ranges import usually
from hullkit.units import SEA_WATER
from hullkit.vessel_file.toml_text import toml_values

FORMAT = 1


class Particulars(Keys):
    """What a vessel file states beside its hull, and a caller may state for a bare hull file."""

    name: str | None = None
    lpp: Positive | None = None
    draft: Number | None = usually(0.09, None, "depth")
    water_density: Positive = SEA_WATER


class BodyParticulars(Particulars):
    """Those of a further body, which need not have a ship's proportions."""


class VesselFile(Particulars):
    format: int = FORMAT
    lpp: Positive
    hull: dict[str, Any]


def read_toml(path: Path) -> tuple[dict[str, Any], list[Note]]:
    """A vessel file's keys, unchecked but for its format, and notes of what was assumed."""
    text, notes = decoded(read_bytes(path), str(path))
    return parsed_toml(text, path), notes


def parsed_toml(text: str, path: Path) -> dict[str, Any]:
    try:
        values = toml_values(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        cure = " In a path, write / for a backslash." if "\\" in text else ""
        if re.search(r"^\s*\w+\s*=\s*-?\d+,\d+\s*(#.*)?$", text, re.MULTILINE):
            cure = " Write a number with a decimal point, not a comma."
        raise InputError(f"this is not valid TOML: {error}.{cure}", path) from None
    version = values.get("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        newer = isinstance(version, int) and version > FORMAT
        cure = "Upgrade hullkit." if newer else f"Write format = {FORMAT}."
        raise InputError(f"this hullkit reads format {FORMAT}, not {version!r}. {cure}", f"{path}, format")
    return values
