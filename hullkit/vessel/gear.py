"""The shapes of gear and vehicles, each stretched to a box; and the windows of houses."""

import tomllib
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.resources import files
from itertools import pairwise, product
from typing import Annotated, Any, Literal

import manifold3d
import numpy as np
import shapely
from pydantic import AfterValidator, Field

from hullkit.arrays import Floats
from hullkit.errors import suggestion
from hullkit.geometry.meshes.decks import section_of
from hullkit.geometry.meshes.mesh import mesh_of
from hullkit.geometry.meshes.prisms import Prism, united
from hullkit.running.caching import until_exit
from hullkit.schema.keys import Count, Keys

_SIDES = 12  # of a round part
_GAP = 0.04  # of a cell in a grid, at each side
_STOREY, _GLASS, _WIDEST, _PROUD = 2.4, (1.05, 0.4), 0.9, 0.02  # m; the glass is measured down from a storey's top


@cache
def shapes() -> dict[str, list[dict[str, Any]]]:
    return tomllib.loads(files("hullkit.vessel").joinpath("gear.toml").read_text(encoding="utf-8"))


def _known(name: str) -> str:
    if name not in shapes():
        raise ValueError(f"there is no shape '{name}'. {suggestion(name, shapes())}")
    return name


Along = Annotated[Count, Field(ge=1, le=30)]


class Shaped(Keys):
    shape: Annotated[str, AfterValidator(_known)] | None = None
    facing: Literal["forward", "aft"] = "forward"
    grid: tuple[Along, Along] = (1, 1)  # how many stand in the box, along and across

    def _cells(self, box: Floats) -> Iterator[Floats]:
        """For each that stands in a box (2, 3): where the unit box's least and greatest corners go."""
        cell = np.ptp(box, axis=0) / (*self.grid, 1)
        gap = _GAP * cell * (np.array((*self.grid, 1)) > 1)
        for place in product(*map(range, self.grid), [0]):
            ends = box[0] + cell * place + np.array([gap, cell - gap])
            ends[:, :2] = ends[::-1, :2] if self.facing == "aft" else ends[:, :2]
            yield ends

    def parts_in(self, box: Floats) -> list[Prism]:
        assert self.shape
        return [_stretched(each, ends) for ends in self._cells(box) for each in _unit_parts(self.shape)]

    def solid_in(self, box: Floats) -> manifold3d.Manifold:
        """Those parts, joined."""
        assert self.shape
        moves = (np.column_stack([np.diag(far - near), near]) for near, far in self._cells(box))
        solids = [_unit_solid(self.shape).transform(each) for each in moves]
        return manifold3d.Manifold.batch_boolean(solids, manifold3d.OpType.Add)


def cylinder(axis: int, low: Floats, high: Floats, sides: int) -> Prism:
    """That fills a box."""
    turn = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    centre, radii = np.delete((low + high) / 2, axis), np.delete((high - low) / 2, axis)
    return Prism(axis, centre + radii * np.column_stack([np.cos(turn), np.sin(turn)]), low[axis], high[axis])


def _unit_parts(shape: str) -> Iterator[Prism]:
    for part in shapes()[shape]:
        low, high = np.transpose([part.get(axis, (0.0, 1.0)) for axis in "xyz"])
        if "round" in part:
            prism = cylinder("xyz".index(part["round"]), low, high, _SIDES)
        elif "profile" in part or "plan" in part:
            axis = 1 if "profile" in part else 2
            prism = Prism(axis, np.array(part.get("profile") or part["plan"]), low[axis], high[axis])
        else:
            prism = Prism.box(low.tolist(), high.tolist())
        yield prism
        if part.get("pair"):
            yield _stretched(prism, np.array([[0.0, 1.0, 0.0], [1.0, 0.0, 1.0]]))


@until_exit
def _unit_solid(shape: str) -> manifold3d.Manifold:
    return mesh_of(united(list(_unit_parts(shape)))).solid


def _stretched(prism: Prism, ends: Floats) -> Prism:
    """`ends` (2, 3) are where the unit box's least and greatest corners go."""
    start, size = ends[0], ends[1] - ends[0]
    low, high = sorted(float(start[prism.axis] + size[prism.axis] * at) for at in (prism.low, prism.high))
    return Prism(prism.axis, np.delete(start, prism.axis) + np.delete(size, prism.axis) * prism.outline, low, high)


def windows(house: manifold3d.Manifold, spacing: float) -> list[Prism]:
    """A row of panes round each storey, which stand a little proud of the wall."""
    (*_, bottom), (*_, top) = np.reshape(house.bounding_box(), (2, 3))
    scale, panes = min(1.0, (top - bottom) / _STOREY), []
    storeys = max(1, int((top - bottom) / _STOREY))
    for ceiling in np.linspace(top, bottom, storeys, endpoint=False).tolist():
        sill, head = (ceiling - scale * each for each in _GLASS)
        below, middle, above = (section_of(house, 2, z) for z in (sill, (sill + head) / 2, head))
        for plan in shapely.get_parts(middle.simplify(_PROUD / 2)):
            for wall in pairwise(shapely.get_coordinates(plan.boundary if not plan.area else plan.exterior)):
                panes += [leaning_pane(each, (below, above), (sill, head)) for each in _along(wall, spacing)]
    return panes


def leaning_pane(outline: Floats, plans: Sequence[shapely.Geometry], heights: Sequence[float]) -> Prism:
    """It follows the wall, whose `plans` are those at its sill and at its head."""
    middle = shapely.Point(outline.mean(axis=0))
    steps = [shapely.get_coordinates(shapely.shortest_line(middle, plan.boundary)) for plan in plans]
    bottom, top = (outline + step[1] - step[0] if len(step) else outline for step in steps)
    return Prism(2, bottom, heights[0], heights[1], top)


def pane_outline(middle: Floats, way: Floats, width: float) -> Floats:
    """In plan. Its first two corners lie along the wall."""
    half, out = way * width / 2, _PROUD * way[::-1] * (1, -1)
    return np.asarray(middle + np.array([-half - out, half - out, half + out, -half + out]))


def _along(wall: Sequence[Floats], spacing: float) -> Iterator[Floats]:
    length = float(np.linalg.norm(wall[1] - wall[0]))
    count, way = int(length / spacing), (wall[1] - wall[0]) / (length or 1.0)
    for number in range(count):
        yield pane_outline(wall[0] + way * length * (number + 0.5) / count, way, min(_WIDEST, 0.8 * spacing))
