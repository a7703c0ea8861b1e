"""The text of a vessel file whose hull has become a net."""

import os
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import tomli_w

from hullkit.vessel_file.rewriting import with_value
from hullkit.vessel_file.toml_text import Key, Layout, toml_values, written

KEPT_KEYS = "mesh", "catamaran", "bodies"  # of [hull]; the net takes the place of the others
_PATHS = (
    "tanks_file",
    "weights_file",
    "conditions.weights_file",
    "power.engines",
    "seakeeping.raos",
    "dimensions.ships",
    "tracings.file",
    "hull.bodies.file",
    "hull.bodies.type",
    "hull.bodies.table",
)


def relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def points_text(points: Any) -> str:
    """A line for each column."""
    columns = "".join(f"    {written(column)},\n" for column in points)
    return (
        f"points = [  # the port half: a line for each column from aft, with x, y, z from keel to deck edge\n{columns}]"
    )


def _paths(value: Any, key: Key = ()) -> Iterator[tuple[Key, str]]:
    if isinstance(value, dict | list):
        for name, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _paths(each, (*key, name))
    elif ".".join(name for name in key if isinstance(name, str)) in _PATHS and (
        key[-1] != "type" or value.lower().endswith(".toml")
    ):
        yield key, value


def moved(text: str, old: Path, new: Path) -> str:
    """From one folder to another, with the paths of its files made right."""
    for key, name in _paths(toml_values(text)) if old.resolve() != new.resolve() else ():
        if not (path := Path(name.replace("\\", "/"))).is_absolute():
            text = with_value(text, key, relative(old / path, new))
    return text


def with_net(text: str, keys: Mapping[str, Any], comment: str) -> str:
    """`keys` are those of the new [hull]. The rest of the text stays as it is, with its comments."""
    values, layout = toml_values(text), Layout(text)
    kept = {key: value for key, value in values.get("hull", {}).items() if key in KEPT_KEYS}
    sections = [(key, span) for key, span in layout.spans.items() if span.kind == "section" and key[:1] == ("hull",)]
    apart = {key[1] for key, _ in sections if key[1:] and key[1] in KEPT_KEYS and key[1] not in keys}
    lines = [f"{key} = {written(value)}" for key, value in (kept | dict(keys)).items() if key not in {*apart, "points"}]
    table = "\n".join(["[hull]", f"# {comment}", *lines, points_text(keys["points"])])
    gone = [span for key, span in sections if not key[1:] or key[1] not in apart]
    for span in gone[:0:-1]:
        text = text[: span.start].rstrip("\n") + text[span.end :]
    text = text[: gone[0].start] + table + text[gone[0].end :] if gone else f"{text.rstrip()}\n\n{table}\n"
    wanted = values | {"hull": tomllib.loads(f"hull = {written(kept | dict(keys))}")["hull"]}
    try:
        if toml_values(text) == wanted:
            return text
    except tomllib.TOMLDecodeError:
        pass
    # Its hull was written among the top-level keys, so it is laid out afresh.
    return with_net(
        tomli_w.dumps({key: value for key, value in values.items() if key != "hull"}), kept | dict(keys), comment
    )
