"""Values as JSON and plain arrays, and back. Unlike a pickle, what is read can run nothing: it fills only hullkit's own
records, and the few other types that are named here."""

import dataclasses
import json
import sys
from enum import Enum
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.notes import Kind, Note

_SEQUENCES = {"list": list, "tuple": tuple, "set": set, "frozenset": frozenset}


def is_keys(thing: object) -> bool:
    return hasattr(type(thing), "__pydantic_fields__")


def solid_arrays(solid: Any) -> dict[str, Any]:
    """All from which manifold3d makes the same solid again."""
    mesh = solid.to_mesh64()
    names = ("vert_properties", "tri_verts", "run_index", "run_original_id", "face_id")
    return {name: np.array(getattr(mesh, name)) for name in names}


class _Freezer:
    def __init__(self) -> None:
        self.blobs: list[bytes] = []
        self.records: dict[int, tuple[int, object]] = {}  # each is held, so that no other takes its id

    def blob(self, data: bytes) -> int:
        self.blobs.append(data)
        return len(self.blobs) - 1

    def node(self, thing: Any) -> Any:
        kind = type(thing)
        if thing is None or kind in (bool, int, float) or (kind is str and len(thing) < 1000):
            return thing
        if kind in (str, bytes):
            return [kind.__name__, self.blob(thing if kind is bytes else thing.encode(errors="surrogatepass"))]
        if kind in _SEQUENCES.values():
            return [kind.__name__, *map(self.node, thing)]
        if isinstance(thing, list):  # such as `Results`
            return self.node(list(thing))
        if kind is dict:
            return ["dict", *([self.node(key), self.node(value)] for key, value in thing.items())]
        if isinstance(thing, Note):
            return ["note", thing.text, thing.place, thing.kind.value]
        if isinstance(thing, Path):
            return ["path", str(thing)]
        if isinstance(thing, np.generic):
            return ["scalar", self.node(np.array(thing))]
        if id(thing) in self.records:
            return ["again", self.records[id(thing)][0]]
        self.records[id(thing)] = (number := len(self.records), thing)
        return self._shared(thing, number)

    def _shared(self, thing: Any, number: int) -> Any:
        """A thing that others may refer to as well."""
        kind = type(thing)
        if kind is np.ndarray:
            content = self.node(thing.ravel().tolist()) if thing.dtype == object else self.blob(thing.tobytes())
            return ["array", number, thing.dtype.str, thing.shape, content]
        if kind.__name__ == "Manifold":
            return ["solid", number, self.node(solid_arrays(thing))]
        name = f"{kind.__module__}:{kind.__qualname__}"
        if not name.startswith("hullkit.") or not _is_record(kind):
            raise TypeError(f"{name} cannot be kept")
        if isinstance(thing, tuple):
            return ["row", number, name, *map(self.node, thing)]
        if is_keys(thing):
            return ["keys", number, name, sorted(thing.model_fields_set), self.node(dict(thing))]
        state = dict(vars(thing))
        if "solid" not in thing.__dataclass_fields__:  # a mesh makes its own again, if it is asked
            state.pop("solid", None)
        return ["record", number, name, self.node(state)]


def _is_record(kind: type) -> bool:
    is_data = dataclasses.is_dataclass(kind) or hasattr(kind, "__pydantic_fields__") or issubclass(kind, tuple)
    return is_data and not issubclass(kind, Enum)


def frozen(thing: object) -> bytes:
    """It raises TypeError for what is not plain data."""
    freezer = _Freezer()
    tree = freezer.node(thing)
    return b"".join([json.dumps([tree, list(map(len, freezer.blobs))]).encode(), b"\n", *freezer.blobs])


def _record_type(name: str) -> Any:
    module, _, title = name.partition(":")
    if not module.startswith("hullkit.") or "__" in module:
        raise TypeError(f"{name} is not hullkit's")
    kind = getattr(sys.modules.get(module) or import_module(module), title)
    if not (isinstance(kind, type) and kind.__module__ == module and _is_record(kind)):
        raise TypeError(f"{name} is no record")
    return kind


class _Thawer:
    def __init__(self, blobs: list[memoryview]) -> None:
        self.blobs, self.records = blobs, dict[int, Any]()

    def value(self, node: Any) -> Any:
        match node:
            case [tag, *items] if tag in _SEQUENCES:
                return _SEQUENCES[tag](map(self.value, items))
            case ["dict", *pairs]:
                return {self.value(key): self.value(value) for key, value in pairs}
            case ["str", blob]:
                return str(self.blobs[blob], errors="surrogatepass")
            case ["bytes", blob]:
                return bytes(self.blobs[blob])
            case ["note", text, place, kind]:
                return Note(text, place, Kind(kind))
            case ["path", text]:
                return Path(text)
            case ["scalar", array]:
                return self.value(array)[()]
            case ["again", number]:
                return self.records[number]
            case ["record", number, name, state]:
                record = self.records[number] = object.__new__(_record_type(name))  # first, for what refers back to it
                vars(record).update(self.value(state))
                return record
            case [tag, number, *details]:
                self.records[number] = self._shared(tag, details)
                return self.records[number]
        return node

    def _shared(self, tag: str, details: list[Any]) -> Any:
        match tag, details:
            case "array", ["|O", shape, items]:
                return np.fromiter(self.value(items), dtype=object).reshape(shape)
            case "array", [dtype, shape, blob]:
                return np.frombuffer(self.blobs[blob], dtype).reshape(shape).copy()
            case "solid", [arrays]:
                from manifold3d import Manifold, Mesh64

                return Manifold(Mesh64(**self.value(arrays)))
            case "row", [name, *items]:
                return tuple.__new__(_record_type(name), map(self.value, items))
            case "keys", [name, stated, values]:
                return _record_type(name).model_construct(set(stated), **self.value(values))
        raise TypeError(f"'{tag}' is no kind of value")


def thawed(data: bytes) -> Any:
    head = data[: data.index(b"\n")]
    tree, lengths = json.loads(head)
    ends = np.cumsum([len(head) + 1, *lengths]).tolist()
    whole = memoryview(data)
    return _Thawer([whole[start:end] for start, end in pairwise(ends)]).value(tree)
