"""GHS geometry files (.gf): in feet whatever their preferred unit, with x positive aft and y to starboard.

A file lists shapes (*), which are sections; components (**), which place a shape; and parts (***), which are made of
components. The hull is the parts that displace water.
"""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.formats.components import Component, HullFile, Sections
from hullkit.formats.offsets.half_sections import half_section
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.sections.line_reader import LineReader, sections_text
from hullkit.geometry.offsets import Offsets
from hullkit.notes import Note
from hullkit.units import METRES_PER_UNIT

_DISPLACER = 1

Shape = list[tuple[float, Floats, str]]  # each section's x, its y and z, and its place


@dataclass(frozen=True)
class _Entry:
    name: str
    side: float  # 1 as it is, -1 mirrored, 0 both
    effectiveness: float
    shift: list[float]
    shape: Shape
    place: str


def read_ghs(file: HullFile) -> Sections:
    (text, notes), source, keys = sections_text(file), file.source, file.keys
    reader, keys = LineReader(text, source, comment="\\"), keys.defaulted(units="ft", bow="-x")
    shapes: dict[str, Shape] = {}
    components: dict[str, _Entry] = {}
    hull: list[_Entry] = []
    others = []
    while reader.peek() not in (None, "****"):
        mark = reader.text("a line")
        if mark == "*":
            name = reader.text("a shape's name")
            shapes[name.upper()] = _shape(reader)
        elif mark == "**":
            component = _component(reader, shapes)
            components[component.name.upper()] = component
        elif mark == "***":
            name, members = _part(reader, components)
            hull += members
            if not members:
                others.append(name)
    if not shapes:
        raise InputError("no shape was found, so this is not a GHS geometry file. Check its extension.", source)
    if not hull and len(shapes) > 1:
        raise InputError("no part displaces water, so the hull is not known. Check that the file is whole.", source)
    hull = hull or [_Entry("", 0, 1, [0.0] * 3, next(iter(shapes.values())), source)]
    notes += [Note("GHS measures in feet, with x positive aft; here x runs forward from the same origin.", source)]
    if others:
        notes.append(Note(f"only the hull is read, not these parts: {', '.join(others)[:200]}.", source))
    return Sections([_body(component, keys, source) for component in hull], notes)


def _shape(reader: LineReader) -> Shape:
    sections = []
    for _ in range(reader.count(reader.numbers(1, "a count of sections")[0], "sections")):
        x, count = reader.numbers(2, "a section's x and count of points")
        place = reader.place
        points = [reader.numbers(2, "a point's y and z") for _ in range(reader.count(count, "points"))]
        sections.append((x, np.array(points), place))
    return sections


def _component(reader: LineReader, shapes: dict[str, Shape]) -> _Entry:
    name = reader.text("a component's name")
    place = reader.place
    (side,), (effectiveness,) = reader.numbers(1, "a component's side"), reader.numbers(1, "its effectiveness")
    shift = reader.numbers(3, "the shift of its origin")
    shape = reader.text("its shape's name")
    if shape.upper() not in shapes:
        raise InputError(f"there is no shape '{shape[:40]}' above this line. Check its name.", reader.place)
    return _Entry(name, side, effectiveness, shift, shapes[shape.upper()], place)


def _part(reader: LineReader, components: dict[str, _Entry]) -> tuple[str, list[_Entry]]:
    """Its name, and its components if it displaces water."""
    name = reader.text("a part's name").partition("\\")[0][:40]
    if not re.fullmatch(r"\d+", reader.peek() or ""):
        reader.text("its fluid")
    (kind,) = reader.numbers(1, "a part's type")
    reader.numbers(1, "its specific gravity")
    reader.numbers(3, "its reference point")
    members = []
    for _ in range(reader.count(reader.numbers(1, "a count of components")[0], "components")):
        member = reader.text("a component's name")
        if member.upper() not in components:
            raise InputError(f"there is no component '{member[:40]}' above this line. Check its name.", reader.place)
        members.append(components[member.upper()])
    return name, members if kind == _DISPLACER else []


def _body(component: _Entry, keys: ReadingKeys, source: str) -> Component:
    if abs(component.effectiveness) != 1:
        raise InputError(
            f"an effectiveness of {component.effectiveness:g} cannot be used in a hull. Give 1 or -1.", component.place
        )
    along, across, up = component.shift
    y = np.concatenate([points[:, 0] for _, points, _ in component.shape])
    # A shape is the half of a body on its own centreplane, or a whole body.
    centre = float(y.min() + y.max()) / 2
    if abs(centre) <= 1e-3 * np.ptp(y) or (component.side == 0 and abs(y.min()) <= 1e-3 * np.ptp(y)):
        centre = 0.0
    sections = [
        half_section(keys.x(x + along), np.array([(keys.length(y - centre), keys.z(z + up)) for y, z in points]), place)
        for x, points, place in component.shape
    ]
    # The side reflects the shape about its own origin, and the shift comes after that.
    sides = (component.side,) if component.side else (1.0, -1.0)
    centres = tuple(
        dict.fromkeys(keys.length(across + side * centre) * (-1 if keys.bow == "-x" else 1) + 0.0 for side in sides)
    )
    return Component(Offsets(tuple(sections), source, unit_known=True), centres, component.effectiveness < 0)


def ghs_text(name: str, sections: list[tuple[float, Floats]], halved: bool) -> str:
    """A file of one displacer, from each section's x and its loop of y and z in hull axes; `halved` for a port half."""
    feet = 1 / METRES_PER_UNIT["ft"]
    title = "".join(filter(str.isprintable, unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()))
    lines = [title.strip("*\\ ")[:58] or "Hull", "P:M", "*", "HULL", str(len(sections))]
    for x, loop in sorted(sections, key=lambda section: -section[0]):
        lines.append(f"{-x * feet:z.5f},{len(loop)}")
        lines += [f"{y * feet:z.5f},{z * feet:z.5f}" for y, z in (loop if halved else loop[::-1] * [-1, 1])]
    lines += ["0,0,0", "**", "HULL.C", "0" if halved else "1", "1", "0,0,0", "HULL"]
    lines += ["***", "HULL", "WATER", str(_DISPLACER), "1.025", "0,0,0", "1", "HULL.C", "****"]
    return "\r\n".join(lines) + "\r\n"
