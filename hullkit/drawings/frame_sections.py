"""Each frame's section on its own, at full size, for lofting and cutting."""

import numpy as np
import shapely
from shapely.affinity import translate

from hullkit.drawings import furniture
from hullkit.drawings.layers import BASELINE, CENTRELINE, WATERLINE
from hullkit.drawings.sheet import BINDING_MARGIN, MARGIN, PAPERS, SCALES, Layer, Sheet
from hullkit.drawings.station_names import station_names
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import section_of
from hullkit.vessel.frames import Frames

SECTIONS = Layer("FRAME_SECTIONS", weight=35)


def _section(hull: Hull, x: float) -> shapely.Geometry:
    """From the surface itself where there is one, so that it is true to the tenth of a millimetre."""
    if hull.surface is None or hull.surface.is_net or hull.wells:
        return section_of(hull.mesh.solid, 0, float(np.clip(x, *(hull.bounds[:, 0] + [1e-6, -1e-6]))))
    spans = np.unique(hull.surface.v_knots)
    half = hull.surface.section(
        x, np.interp(np.arange(0, len(spans) - 0.999, 1 / max(4, 320 // len(spans))), range(len(spans)), spans)
    )[0]
    return shapely.make_valid(
        shapely.Polygon([*half, *(half[::-1] * [-1, 1])]), method="structure", keep_collapsed=False
    )


def frame_sections(hull: Hull, frames: Frames | None) -> Sheet:
    title, hull = "FRAME SECTIONS" + (" OF ONE DEMIHULL" if hull.catamaran else ""), hull.single
    (aft, starboard, keel), (fore, port, top) = hull.bounds
    if frames:
        places = {f"FRAME {number}": x for number, x in frames.between(aft, fore).items()}
    else:
        places = {
            f"STATION {name}": x
            for name, x in zip(station_names(hull, hull.stations), hull.stations.tolist(), strict=True)
        }
    width, height = PAPERS["A0"]
    for scale in SCALES:
        cell = np.array([max(1000 * (port - starboard) / scale + 10, 45), 1000 * (top - keel) / scale + 16])
        across, down = (np.array([width - BINDING_MARGIN - MARGIN - 10, height - 2 * MARGIN - 70]) // cell).astype(int)
        if across * down >= len(places):
            break
    sheet = Sheet("A0", scale, (0.0, 0.0))
    furniture.frame(sheet)
    furniture.title_block(sheet, hull, title, [("Length between perpendiculars", f"{hull.lpp:.3f} m")])
    for number, (name, x) in enumerate(places.items()):
        row, place = divmod(number, max(across, 1))
        foot = sheet.at(BINDING_MARGIN + 5 + (place + 0.5) * cell[0], height - MARGIN - (row + 1) * cell[1] + 9)
        origin = foot - np.array([(port + starboard) / 2, keel])
        with sheet.block(name.replace("-", "MINUS ")):
            sheet.area(translate(_section(hull, x), *origin), SECTIONS, 5e-5)
            sheet.line(origin + np.array([(0, keel), (0, top)]), CENTRELINE)
            for z, layer in ((hull.base, BASELINE), (hull.draft, WATERLINE)):
                if z is not None:
                    sheet.line(origin + np.array([(starboard, z), (port, z)]), layer)
        sheet.text(f"{name}, x = {x:z.3f}", foot - np.array([0, 4 * sheet.mm]), room=cell[0] - 3)
    return sheet
