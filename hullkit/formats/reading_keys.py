"""The keys that say how a hull file is to be read."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field

from hullkit.arrays import Floats
from hullkit.errors import InputError, suggestion
from hullkit.notes import Note
from hullkit.schema.keys import Keys, NotNegative, Number, Positive
from hullkit.units import METRES_PER_UNIT

Direction = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
Unit = Literal["m", "cm", "mm", "ft", "in"]
Profile = Annotated[tuple[tuple[Number, Number], ...], Field(min_length=2, max_length=2000)]  # x and z, in hull axes

TABLE_KEYS = (
    "stations",
    "waterlines",
    "buttocks",
    "beam",
    "depth",
    "decimal",
    "sheet",
    "station_units",
    "waterline_units",
)
UNIT_KEYS = frozenset({"units", "station_units", "waterline_units"})
SURFACE_KEYS = ("up", "centreplane")
_FELLOWS = {"mm": "m", "cm": "m", "m": "mm", "in": "ft", "ft": "in"}


class ReadingKeys(Keys):
    """The three datums are in the file's raw numbers; then come `units`, `scale` and `bow`."""

    units: Unit | None = None
    station_units: Unit | None = None
    waterline_units: Unit | None = None
    scale: Positive = 1.0
    bow: Direction | None = None
    up: Direction | None = None
    half: bool | None = None
    baseline: Number | Literal["keel"] = 0.0
    aft_perpendicular: Number = 0.0
    centreplane: Number = 0.0
    interpolation: Literal["smooth", "straight"] = "smooth"
    camber: NotNegative = 0.0
    stations: tuple[Number, ...] | None = None
    waterlines: tuple[Number, ...] | None = None
    buttocks: tuple[NotNegative, ...] | None = None
    beam: Positive | None = None
    depth: Number | None = None
    decimal: Literal[".", ","] | None = None
    sheet: str | None = None
    layers: Annotated[tuple[str, ...], Field(min_length=1)] | None = None
    stem: Profile | None = None
    stern: Profile | None = None

    def defaulted(self, **values: Any) -> Self:
        """With a format's own conventions for the keys that were not given."""
        return self.model_copy(update={key: value for key, value in values.items() if key not in self.model_fields_set})

    def refuse(self, names: tuple[str, ...], source: str, kind: str) -> None:
        for name in names:
            if getattr(self, name) != type(self).model_fields[name].default:
                raise InputError(f"this key has no meaning for {kind}. Remove it.", f"{source}, {name}")

    def chosen_layers(self, known: Iterable[str], source: str) -> set[str] | None:
        """Those of the file's layers that `layers` names, in any case of letters; None if it is not given."""
        names = {name.lower(): name for name in known}
        for name in self.layers or ():
            if name.lower() not in names:
                raise InputError(f"there is no layer '{name}'. {suggestion(name, names.values())}", f"{source}, layers")
        return {names[name.lower()] for name in self.layers} if self.layers else None

    def metres(self, declared: float | None, source: str) -> tuple[float, list[Note]]:
        """The length of a drawing's unit, and a note if it is assumed."""
        if self.units:
            return METRES_PER_UNIT[self.units], []
        if declared:
            return declared, []
        return 1.0, [Note("the file states no unit, so it is read in metres. Give `units` if it is not.", source)]

    def length(self, raw: float, unit: str | None = None) -> float:
        """On the ship, in metres. `unit` is the number's own, where it has one."""
        return raw * METRES_PER_UNIT[unit or self.units or "m"] * self.scale

    def x(self, raw: float, unit: str | None = None) -> float:
        return (
            self.length(raw - self.aft_perpendicular, unit or self.station_units) * (-1 if self.bow == "-x" else 1)
            + 0.0
        )

    def breadth(self, raw: float, unit: str | None = None) -> float:
        return self.length(raw, unit) if self.beam is None else raw * self.beam / 2

    def z(self, raw: float, unit: str | None = None) -> float:
        return self.length(raw - self._datum, unit or self.waterline_units) * (-1 if self.up == "-z" else 1) + 0.0

    @property
    def _datum(self) -> float:
        return 0.0 if self.baseline == "keel" else self.baseline

    def placement(self, source: str, metres: float) -> Floats:
        """The matrix (3, 4) from a surface's raw x, y, z and 1 to hull axes, for a file unit of `metres`."""
        bow, up = self.bow or "+x", self.up or "+z"
        if bow[1] == up[1]:
            refusal = InputError(f'bow = "{bow}" and up = "{up}" lie along one axis.', source)
            raise refusal.unless(*self.turnings(bow[1] if self.bow else "xyz"), otherwise="Correct one of them.")
        forward, upward = (np.eye(3)["xyz".index(axis)] * float(f"{sign}1") for sign, axis in (bow, up))
        turn = np.array([forward, np.cross(upward, forward), upward])
        origin = np.array([self.aft_perpendicular, self.centreplane, self._datum]) @ np.abs(turn)
        return np.asarray(np.column_stack([turn, -turn @ origin]) * metres * self.scale)

    def turnings(self, axes: str) -> list[dict[str, str]]:
        """The values of `bow` and `up` that lay a hull's length along one of these axes of its file."""
        bows = [sign + axis for axis in axes for sign in "+-"]
        ups = [sign + axis for axis in "zyx" for sign in "+-"]
        pairs = [(bow, up) for bow in bows for up in ups if bow[1] != up[1]]
        usual = {("bow", self.bow or "+x"), ("up", self.up or "+z")}
        readings = [dict(item for item in (("bow", bow), ("up", up)) if item not in usual) for bow, up in pairs]
        return [reading for reading in readings if reading]

    def other_units(self) -> list[dict[str, str]]:
        """The units that a table may be in: all in one, or with its stations or its waterlines in that one's fellow."""
        readings = []
        for unit in [self.units] if self.units else _FELLOWS:
            cells = {} if self.units else {"units": unit}
            for mixed in ((), ("station_units",), ("waterline_units",), ("station_units", "waterline_units")):
                readings.append(cells | dict.fromkeys(mixed, _FELLOWS[unit]))
        return [reading for reading in readings if reading]
