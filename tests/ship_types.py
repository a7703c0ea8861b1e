"""Each ship type at a usual size, and what makes a hull sound."""

import hullkit as hk
from hullkit.geometry.meshes.probing import crossings
from tests.oracles import open_edges

SIZES = {
    "container": (230, 32.2, 10.8, 19),
    "tanker": (320, 58, 20.8, 30),
    "bulker": (180, 30, 10.5, 15),
    "ferry": (120, 22, 5, 7.8),
    "frigate": (142, 19, 6.15, 10.5),
    "corvette": (90, 13, 4, 7),
    "tug": (30, 10, 3.8, 4.9),
    "trawler": (36, 9, 3.9, 5.6),
    "yacht": (10, 3.1, 0.55, 1.6),
}


def ship(name, **keys):
    return hk.make_hull(
        "ship", **{"type": name, **dict(zip(("lpp", "beam", "draft", "depth"), SIZES[name], strict=True))} | keys
    )


def is_sound(hull):
    return not open_edges(hull.mesh) and not len(crossings(hull.mesh.tree, 2e-5 * hull.mesh.size, 5))
