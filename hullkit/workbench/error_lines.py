"""The line of the vessel file that a refusal is about."""

import re
import tomllib
from typing import Any

from hullkit.vessel_file.toml_text import Key, Layout, toml_values

_STEP = re.compile(r"'([^']*)'|number (\d+)|([\w-]+)")


def error_line(refused: str, text: str, source: str) -> int | None:
    """`refused` is the refusal's file, and then the path to its key. That of another file is put at its name."""
    try:
        values = toml_values(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        found = re.search(r"at line (\d+)", str(error))
        return int(found[1]) if found else text.rstrip().count("\n") + 1
    layout, place = Layout(text), refused.removeprefix(source)
    if not refused.startswith(source):
        for key, span in layout.spans.items():
            name = re.split(r"[/\\]", text[span.start : span.end].strip("\"'"))[-1]
            if span.kind == "value" and re.search(r"\.[A-Za-z3]\w*$", name) and name in place:
                return layout.line(key)
    key = _followed(place, values) or _followed(f"hull {place}", values)
    return layout.line(key) if key and (key != ("hull",) or "hull" in place) else None


def _followed(place: str, values: Any) -> Key:
    key: Key = ()
    for name, number, word in _STEP.findall(place):
        if isinstance(values, dict):
            steps: list[Any] = [each for each in (name, name[:-2], word) if each in values]
        elif isinstance(values, list) and name:
            names = [each.get("name") if isinstance(each, dict) else None for each in values]
            steps = [names.index(each) for each in (name, name[:-2]) if each in names]  # or one of a pair, P and S
        else:
            steps = [int(number) - 1] if number and isinstance(values, list) and 0 < int(number) <= len(values) else []
        if steps:
            key, values = (*key, steps[0]), values[steps[0]]
    return key
