"""What every parametric form has in common."""

from abc import abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Annotated, ClassVar, NamedTuple

import numpy as np
from pydantic import Field

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.surfaces.surface import Surface
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Note
from hullkit.schema.keys import Keys, NotNegative, Number, Positive

Coefficient = Annotated[Number, Field(gt=0, le=1)]


@dataclass(frozen=True)
class Design:
    """What a form needs from outside its own table."""

    lpp: float
    draft: float | None
    place: str
    exact: bool = True  # whether to correct the targets for the last hundredths of a per cent
    lenient: bool = False  # whether to give the nearest hull rather than refuse a target, as a search needs

    def refusal(self, key: str, cause: str) -> InputError:
        return InputError(f"{cause}", f"{self.place}, hull.{key}")

    def require(self, key: str, value: float, low: float, high: float, why: str = "") -> None:
        if not low <= value <= high:
            raise self.refusal(key, f"{value:g} cannot be met{f' {why}' if why else ''}. Give {low:.4g} to {high:.4g}.")


class FreeKey(NamedTuple):
    """A key that fitting may change."""

    start: float
    low: float
    high: float


class Well(Keys):
    x: tuple[Number, Number]
    y: tuple[Number, Number]


def well_boxes(wells: Sequence[Well], plan: Sequence[Sequence[float]], design: Design) -> tuple[Floats, ...]:
    """`plan` is the hull's least and greatest x and y."""
    boxes = tuple(np.sort(np.array([well.x, well.y]), axis=1).T for well in wells)
    for number, box in enumerate(boxes, 1):
        if (np.minimum(box[1], plan[1]) - np.maximum(box[0], plan[0])).min() <= 0:
            raise design.refusal("wells", f"well {number} has no size, or lies outside the hull. Check its x and y.")
    return boxes


class AnyForm(Keys):
    camber: NotNegative = 0.0

    # The axis along which each key that is a length lies, so that a search can stretch the form.
    axes: ClassVar[dict[str, str]] = {"camber": "z"}

    # How much looser its coarse mesh may be. A net with many knots has mesh lines to spare.
    looseness: ClassVar[float] = 1.0

    @classmethod
    def along(cls, **keys: str) -> dict[str, str]:
        return cls.axes | {key: axis for axis, names in keys.items() for key in names.split()}

    @abstractmethod
    def surface(self, design: Design) -> Surface: ...

    def checked_mesh(self, mesh: Mesh, design: Design) -> list[Note]:
        """Refuses the mesh of its surface if that is no hull, and notes what is odd."""
        return []

    def free_keys(self, design: Design, figures: Collection[str]) -> dict[str, FreeKey]:
        """The keys that move the named hydrostatic figures."""
        return {}

    def as_built(self, hull: Hull, keys: dict[str, float]) -> dict[str, float]:
        """Fitted keys as `hull` has them, where a lenient design may have missed them."""
        return keys

    def cutouts(self, design: Design) -> tuple[Floats, ...]:
        """Wells through the hull, each as its least and greatest x and y, (2, 2)."""
        return ()


class Form(AnyForm):
    """`beam` is the greatest breadth at the design draft, and `depth` the height of the deck edge amidships."""

    beam: Positive
    depth: Positive

    axes = AnyForm.along(y="beam", z="depth")

    def design_draft(self, design: Design) -> float:
        if design.draft is None:
            raise InputError(
                "this form is shaped about its design draft. Give `draft`, above [hull].", f"{design.place}, draft"
            )
        if not 0 < design.draft <= self.depth:
            raise InputError(
                f"{design.draft:g} m is off the hull. Give 0 to {self.depth:g} m.", f"{design.place}, draft"
            )
        return design.draft


class CoefficientForm(Form):
    """One whose free keys are hydrostatic figures."""

    def as_built(self, hull: Hull, keys: dict[str, float]) -> dict[str, float]:
        table = hydrostatic_table(hull.single, hull.draft)
        return {key: float(getattr(table, key)[0]) for key in keys}
