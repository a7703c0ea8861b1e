"""A TOML text with other values. Only what differs is written, and every comment stays."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import numpy as np

from hullkit.errors import InputError
from hullkit.vessel_file.toml_text import (
    Key,
    Layout,
    comments_in,
    inserted,
    laid_out,
    toml_values,
    written,
    written_key,
)


class _Step(NamedTuple):
    action: Literal["set", "rename", "remove", "add"]
    key: Key
    value: Any = None


def with_value(text: str, key: Key, value: Any) -> str:
    values: Any = toml_values(text)
    table = values
    for name in key[:-1]:
        table = table[name] if isinstance(name, int) else table.setdefault(name, {})
    table[key[-1]] = value
    return rewritten(text, values)


def rewritten(text: str, values: dict[str, Any]) -> str:
    """The result is read back, and refused unless it holds these values."""
    layout, wanted = Layout(text), _as_read(values)
    steps = list(_steps(toml_values(text), wanted, (), layout))
    patches = [_patch(layout, step) for step in steps if step.action in ("set", "rename")]
    for start, end, words in sorted(patches, reverse=True):
        text = text[:start] + words + text[end:]
    try:
        for step in (step for step in steps if step.action in ("remove", "add")):
            text = _without(text, step.key) if step.action == "remove" else inserted(Layout(text), *step[1:])
        if _without_empties(toml_values(text)) == _without_empties(wanted):
            return text
    except (tomllib.TOMLDecodeError, IndexError):
        pass
    place = ".".join(map(str, steps[-1].key)) if steps else ""
    raise InputError("the file's layout leaves no place for this. Type it in the editor.", place)


def _as_read(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _as_read(each) for name, each in value.items()}
    if isinstance(value, np.generic):
        return value.item()
    return [_as_read(each) for each in value] if isinstance(value, list | tuple) else value


def _without_empties(value: Any) -> Any:
    """A list of sections is gone with its last one."""
    if isinstance(value, dict):
        kept = {name: _without_empties(each) for name, each in value.items()}
        return {name: each for name, each in kept.items() if each not in ([], {})}
    return [_without_empties(each) for each in value] if isinstance(value, list) else value


def _steps(old: Any, new: Any, key: Key, layout: Layout) -> Iterator[_Step]:
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        yield from _table_steps(old, new, key, layout)
    elif isinstance(old, list) and isinstance(new, list) and not _is_written_whole(old, new, key, layout):
        yield from _list_steps(old, new, key, layout)
    elif key in layout.spans and layout.spans[key].kind != "section":
        yield _Step("set", key, new)
    else:
        yield from (_Step("remove", key), _Step("add", key, new))


def _is_written_whole(old: list[Any], new: list[Any], key: Key, layout: Layout) -> bool:
    """A list of figures with another length is, unless it has comments."""
    if len(old) == len(new) or any(isinstance(each, dict) for each in (*old, *new)) or key not in layout.spans:
        return False
    span = layout.spans[key]
    return not comments_in(layout.text[span.start : span.end])


def _table_steps(old: dict[str, Any], new: dict[str, Any], key: Key, layout: Layout) -> Iterator[_Step]:
    """A key that stands in the place of another, with the same value, is that one renamed."""
    renamed = {
        before: after
        for before, after in zip(old, new, strict=False)
        if before not in new and after not in old and old[before] == new[after] and _is_plain(layout, (*key, before))
    }
    yield from (_Step("rename", (*key, before), after) for before, after in renamed.items())
    for name, value in old.items():
        if name in new:
            yield from _steps(value, new[name], (*key, name), layout)
    yield from (_Step("add", (*key, name), new[name]) for name in new if name not in {*old, *renamed.values()})
    yield from (_Step("remove", (*key, name)) for name in old if name not in {*new, *renamed})


def _is_plain(layout: Layout, key: Key) -> bool:
    """Whether it is written by its own name alone, with no dots."""
    return key in layout.names and key[:-1] in layout.spans


def _list_steps(old: list[Any], new: list[Any], key: Key, layout: Layout) -> Iterator[_Step]:
    shared = 0  # items at the end, after those that are removed
    while shared < len(new) < len(old) and _identity(old[-1 - shared]) == _identity(new[-1 - shared]):
        shared += 1
    paired, gone = min(len(old), len(new)) - shared, max(0, len(old) - len(new))
    for at in range(paired + shared):
        before = at if at < paired else at + gone
        yield from _steps(old[before], new[at], (*key, before), layout)
    yield from (_Step("remove", (*key, at)) for at in reversed(range(paired, paired + gone)))
    yield from (_Step("add", (*key, at), new[at]) for at in range(len(old), len(new)))


def _identity(item: Any) -> Any:
    return item.get("name", item) if isinstance(item, dict) else item


def _patch(layout: Layout, step: _Step) -> tuple[int, int, str]:
    if step.action == "rename":
        return *layout.names[step.key], f"{written_key(step.value)} "
    span = layout.spans[step.key]
    return span.start, span.end, written(step.value) if _is_enclosed(layout, step.key) else laid_out(step.value)


def _is_enclosed(layout: Layout, key: Key) -> bool:
    """In brackets or braces."""
    return any(layout.spans[key[:depth]].kind != "section" for depth in range(len(key)) if key[:depth] in layout.spans)


def _without(text: str, key: Key) -> str:
    """A table may be spread over sections and dotted keys. They go from the last, so that the others stay put."""
    layout = Layout(text)
    inside = [other for other in layout.spans if other[: len(key)] == key]
    parts = [
        other
        for other in inside
        if layout.spans[other].kind == "section" or not any(other[:depth] in inside for depth in range(len(other)))
    ]
    for part in sorted(parts, key=lambda part: -layout.spans[part].start):
        span = layout.spans[part]
        start, end = layout.names.get(part, (span.start,))[0], span.end
        before, comments, after = text[:start], comments_in(text[start:end]), text[end:]
        if _is_enclosed(layout, part):
            if comma := re.match(r"\s*,[ \t]*", after):
                after = after[comma.end() :]
            else:
                before = re.sub(r",[ \t]*\Z", "", before)
        text = _joined(before, comments, after, is_section=span.kind == "section")
    return text


def _joined(before: str, comments: list[str], after: str, *, is_section: bool) -> str:
    """With no empty line where a thing was."""
    if comments:
        return before + "\n".join(comments) + (after if after.startswith("\n") else f"\n{after}")
    if before.rpartition("\n")[2].strip() or after.partition("\n")[0].strip():
        return before + (after.lstrip(" ") if before[-1:] in "\n" else after)
    before, after = before.rstrip(" \t"), after.partition("\n")[2]
    return (before[:-1] if is_section and before.endswith("\n\n") else before) + after
