"""Sheets and wireframes as DXF."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import ezdxf
import numpy as np
import shapely
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.tagwriter import AbstractTagWriter
from ezdxf.lldxf.validator import fix_one_line_text

from hullkit.arrays import Floats
from hullkit.drawings.sheet import DASHES, DIMENSION_TEXT, DIMENSIONS, HATCH_SPACING, PAPERS, Layer, Sheet, Text
from hullkit.drawings.splines import between_corners, fitted

_ALIGNMENTS = {"left": 0, "centre": 1, "right": 2}
_STYLE = "HULLKIT"
_TOLERANCE = 3e-4  # m, of a spline from the close polyline that it is fitted to


def write_dxf(sheet: Sheet, path: Path) -> None:
    """Model space is the ship at full size in metres; the one layout plots it at the sheet's scale."""
    with _fixed_metadata():
        document = _document(sheet)
        width, height = PAPERS[sheet.paper]
        centre = sheet.at(width / 2, height / 2).tolist()
        document.set_modelspace_vport(height * sheet.mm, centre)
        document.modelspace().reset_extents((*sheet.corner, 0.0), (*sheet.at(width, height).tolist(), 0.0))
        name = f"{sheet.paper} 1 to {sheet.scale:g}"
        document.layouts.rename("Layout1", name)
        layout = document.paperspace(name)
        layout.page_setup((width, height), margins=(0, 0, 0, 0), units="mm")
        document.layers.add("VIEWPORT", plot=False)
        layout.add_viewport(
            (width / 2, height / 2), (width, height), centre, height * sheet.mm, dxfattribs={"layer": "VIEWPORT"}
        )
        for inner, box in sheet.insets:
            middle, size = box.mean(axis=0).tolist(), np.ptp(box, axis=0).tolist()
            layout.add_viewport(
                middle, size, inner.at(*middle).tolist(), size[1] * inner.mm, dxfattribs={"layer": "VIEWPORT"}
            )
        _save(document, path)


def write_full_size(sheet: Sheet, path: Path) -> None:
    """Model space alone, for a cutting machine."""
    with _fixed_metadata():
        document = _document(sheet)
        points = np.concatenate([points for points, _ in sheet.lines])
        low, high = points.min(axis=0), points.max(axis=0)
        document.set_modelspace_vport(
            1.1 * max(high[1] - low[1], (high[0] - low[0]) / 1.5), ((low + high) / 2).tolist()
        )
        document.modelspace().reset_extents((*low.tolist(), 0.0), (*high.tolist(), 0.0))
        _save(document, path)


class _Written(LWPolyline):
    """Any number of lines and texts, which are spelt out as they come. To make each an entity of the library's, and
    have it written tag by tag, takes ten times as long."""

    def __init__(self) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.spelt: list[str] = []

    @classmethod
    def within(cls, owner: BaseLayout) -> "_Written":
        owner.add_entity(written := cls.new())
        return written

    def _start(self, kind: str, layer: Layer) -> str:
        assert self.doc is not None
        handle = self.doc.entitydb.next_handle()
        return f"  0\n{kind}\n  5\n{handle}\n330\n{self.dxf.owner}\n100\nAcDbEntity\n  8\n{layer.name}\n"

    def polyline(self, points: Floats, layer: Layer) -> None:
        closed = len(points) > 3 and bool(np.abs(points[0] - points[-1]).max() < 1e-9)
        corners = points[:-1] if closed else points
        head = f"{self._start('LWPOLYLINE', layer)}100\nAcDbPolyline\n 90\n{len(corners)}\n 70\n{128 + closed}\n"
        self.spelt.append(head + (" 10\n%r\n 20\n%r\n" * len(corners)) % tuple(corners.round(7).ravel().tolist()))

    def text(self, text: Text) -> None:
        x, y, words = round(float(text.x), 7), round(float(text.y), 7), fix_one_line_text(_for_cad(text.words))
        self.spelt.append(
            f"{self._start('TEXT', text.layer)}100\nAcDbText\n 10\n{x}\n 20\n{y}\n 30\n0.0\n 40\n{text.height}\n"
            f"  1\n{words}\n 50\n{text.angle}\n  7\n{_STYLE}\n 72\n{_ALIGNMENTS[text.align]}\n"
            f" 11\n{x}\n 21\n{y}\n 31\n0.0\n100\nAcDbText\n 73\n2\n"
        )

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        tagwriter.write_str("".join(self.spelt))


def _add_line(owner: BaseLayout, written: _Written, points: Floats, layer: Layer, *, splines: bool) -> None:
    for run in between_corners(points, _TOLERANCE) if splines and layer.curved else [points]:
        attributes, spline = {"layer": layer.name}, fitted(run, _TOLERANCE) if splines and layer.curved else None
        run = run[[0, -1]] if splines and layer.curved else run
        if spline:  # by its controls, since some readers take no fit points
            owner.add_open_spline(spline[0].round(7).tolist(), 3, spline[1].round(9).tolist(), dxfattribs=attributes)
        elif run.shape[1] == 3:
            owner.add_polyline3d(run.round(6).tolist(), dxfattribs=attributes)
        else:
            written.polyline(run, layer)


def write_wireframe(lines: list[tuple[Floats, Layer]], path: Path, *, polylines: bool) -> None:
    """Curves in three dimensions, in hull axes and metres."""
    with _fixed_metadata():
        document = _blank((layer for _, layer in lines), 0.05)
        written = _Written.within(document.modelspace())
        for points, layer in lines:
            _add_line(document.modelspace(), written, points, layer, splines=not polylines)
        _save(document, path)


def _save(document: Drawing, path: Path) -> None:
    # ezdxf would otherwise list these in the order of a set, which changes from run to run.
    for kind in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(kind)
    document.saveas(path)


def _blank(layers: Iterable[Layer], mm: float) -> Drawing:
    document = new("R2010", units=units.M)
    document.header["$LWDISPLAY"] = 1
    document.header["$PSLTSCALE"] = 0
    document.styles.add(_STYLE, font="arial.ttf")
    for name, dashes in DASHES.items():
        pattern = [dash * mm for dash in dashes]
        document.linetypes.add(name, [sum(map(abs, pattern)), *pattern], description=name.title())
    for layer in {layer.name: layer for layer in layers}.values():
        entry = document.layers.add(layer.name, color=7, linetype=layer.linetype, lineweight=layer.weight)
        if any(layer.colour):  # colour 7 is black on paper and white on a dark screen
            entry.rgb = layer.colour
    return document


def _document(sheet: Sheet) -> Drawing:
    layers = [
        *(layer for view in sheet.views for _, layer in view.lines),
        *(text.layer for view in sheet.views for text in view.texts),
        *(layer for *_, layer in sheet.hatches),
    ]
    document = _blank(layers, sheet.mm)
    space = document.modelspace()
    written = _Written.within(space)
    owners: dict[int, tuple[BaseLayout, _Written, list[float]]] = {}
    for name, members in sheet.blocks.items():
        points, layer = sheet.lines[members[0]]
        base = points.min(axis=0).round(7).tolist()
        block = document.blocks.new(name)
        owners |= dict.fromkeys(members, (block, _Written.within(block), base))
        space.add_blockref(name, base, dxfattribs={"layer": layer.name})
    for number, (points, layer) in enumerate(line for view in sheet.views for line in view.lines):
        if layer != DIMENSIONS:
            owner, spelt, base = owners.get(number, (space, written, [0.0, 0.0]))
            _add_line(owner, spelt, points - base, layer, splines=not sheet.polylines)
    for shape, angle, layer in sheet.hatches:
        hatch = space.add_hatch(dxfattribs={"layer": layer.name, "color": 256})
        step = HATCH_SPACING * sheet.mm * np.exp(1j * np.radians(angle + 90))
        hatch.set_pattern_fill(
            "_USER", color=256, pattern_type=0, definition=[[angle, (0, 0), (step.real, step.imag), []]]
        )
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            hatch.paths.add_polyline_path(shapely.get_coordinates(ring)[:-1].round(7).tolist())
    for text in (text for view in sheet.views for text in view.texts):
        if text.layer != DIMENSIONS:
            written.text(text)
    sizes = {"dimtxt": DIMENSION_TEXT, "dimtsz": 1.0, "dimasz": 1.0, "dimexo": 1.0, "dimexe": 1.5, "dimgap": 0.9}
    style = {key: size * sheet.mm for key, size in sizes.items()} | {
        "dimlfac": 1,
        "dimdec": 3,
        "dimzin": 0,
        "dimtad": 1,
        "dimdsep": 46,
    }
    document.dimstyles.new(_STYLE, dxfattribs=style | {"dimtxsty": _STYLE})
    for each in sheet.dimensions:
        at = (each.line, each.start[1]) if each.upright else (each.start[0], each.line)
        space.add_linear_dim(
            at,
            each.start,
            each.end,
            text=f"{each.prefix} <>",
            angle=90 * each.upright,
            dimstyle=_STYLE,
            dxfattribs={"layer": DIMENSIONS.name},
        ).render()
    return document


def _for_cad(words: str) -> str:
    """Text in which CAD finds no control code."""
    words = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), words)
    return re.sub(r"\\(?=[UM]\+)", r"\\U+005C", words, flags=re.IGNORECASE).replace("^", "^ ")


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """No dates or random identifiers, so that the same input gives the same file."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before
