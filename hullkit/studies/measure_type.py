"""A ship type from any hull, so that it can be the parent of others."""

from pathlib import Path

from hullkit.errors import InputError
from hullkit.files import PathLike, replacing_file
from hullkit.forms.ship.ship_type import measured_type
from hullkit.geometry.hull import Hull


def measure_type(hull: Hull, out: PathLike) -> Path:
    """Write the hull's waterlines, without dimensions, as a file that `form = "ship"` takes for its `type`."""
    path = Path(out)
    if path.suffix.lower() != ".toml":
        raise InputError(f"{path}: a type is a TOML file. End its name with .toml.")
    if path.is_file() and b"waterlines" not in path.read_bytes()[:2000].partition(b"sheer")[2]:
        raise InputError(f"{path}: this file is there already, and is no ship type. Choose another name.")
    text = measured_type(hull).text()
    with replacing_file(path, hull.sources) as staged:
        staged.write_text(text, encoding="utf-8")
    return path
