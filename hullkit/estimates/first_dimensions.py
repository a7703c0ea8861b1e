"""Main dimensions before there is a hull, and the payload that a task needs."""

import math
from dataclasses import dataclass
from pathlib import Path
from statistics import linear_regression

import numpy as np

from hullkit.arrays import Numbers, finite_numbers, positive_number
from hullkit.errors import InputError
from hullkit.formats.tables.record_table import records
from hullkit.notes import Kind, Note
from hullkit.output.files import PathLike
from hullkit.output.notebook import Result
from hullkit.output.tables import Column, column, number_column, text_column
from hullkit.units import GRAVITY, HORSEPOWER, KNOT, METRES_PER_UNIT, SEA_WATER

_FOOT = METRES_PER_UNIT["ft"]
_DIMENSIONS = {"lpp": "l|length|lbp|loa", "beam": "b|breadth", "draft": "t|draught", "depth": "h|d"}
_DRIVERS = {"deadweight": "dwt|payload", "power": "mcr", "speed": "v|kn|knots"}
# Usual for displacement ships: Holtrop's ranges, and the Load Lines' least depth.
_USUAL = {"L/B": (3.9, 15.0), "B/T": (2.1, 4.0), "L/D": (6.0, 15.0), "Cp": (0.55, 0.85)}
# A tug has rise of floor and a broad stern. These are the design study's that the example follows; Cw moves from them
# with Cp as in Series 60.
_TUG = {"cp": 0.656, "cm": 0.914, "cw": 0.85}


@dataclass(frozen=True, kw_only=True)
class FirstDimensions(Result):
    """What does not apply is NaN."""

    method: str
    lpp: float = column("Length", "m")
    beam: float = column("Beam", "m")
    draft: float = column("Draft", "m")
    depth: float = column("Depth", "m")
    scale: float = column("Scale from the parent", "", 5)
    froude_number: float = column("Fn")
    cb: float = column("Cb")
    cm: float = column("Cm")
    cp: float = column("Cp")
    cw: float = column("Cw")
    lcb: float = column("LCB, forward of AP", "m")
    displacement: float = column("Displacement", "t", 1)
    ratios: dict[str, float]
    notes: tuple[Note, ...]


@dataclass(frozen=True)
class Payload(Result):
    daily_volume: float = column("To be moved each day", "m³", 2)
    mass: float = column("Payload", "t")
    hold_volume: float = column("Hold volume", "m³")
    hold_length: float = column("Hold length", "m")
    notes: tuple[Note, ...] = ()


def block_coefficient(froude_number: float) -> float:
    """Townsin's fit to Watson and Gilfillan's mean line."""
    return 0.7 + math.atan((23 - 100 * froude_number) / 4) / 8


def coefficients(cb: float, *, tug: bool = False) -> dict[str, float]:
    """Series 60's section and waterplane, or else a tug's; and Schneekluth's LCB in per cent forward of amidships."""
    cm = _TUG["cm"] if tug else min(1.0, 0.977 + 0.085 * (cb - 0.6))
    cp = cb / cm
    cw = min(1.0, _TUG["cw"] + 0.86 * (cp - _TUG["cp"])) if tug else 0.18 + 0.86 * cp
    return {"cb": cb, "cm": cm, "cp": cp, "cw": cw, "lcb": 19.4 * cp - 13.5}


def first_dimensions(
    *,
    parent: Numbers | None = None,
    ships: PathLike | None = None,
    tug: bool = False,
    deadweight: float | None = None,
    power: float | None = None,
    speed: float | None = None,
) -> FirstDimensions:
    """Estimate a ship's main dimensions before there is a hull.

    There are three ways: scale a `parent`, regress on a table of like `ships`, or use the proportions of a `tug`. Give
    just one of them.

    Args:
        parent: The length, beam, draft and depth (m) and the deadweight (t) of a ship, which is scaled as a geosim to
            the new `deadweight`.
        ships: The path of a table of three or more like ships. Each dimension is regressed on the `deadweight`, or else
            the `power`, or else the `speed`.
        tug: If true, she has Caldwell's proportions for a tug of the given `power`. The default is false.
        deadweight: The new ship's deadweight, in t.
        power: Her engine power, in kW. For a tug, give 90 to 5,900 kW.
        speed: Her speed, in knots. It adds the form coefficients that are usual at that speed, with the LCB and the
            displacement.

    Returns:
        A `FirstDimensions`, with the `method`; `lpp`, `beam`, `draft` and `depth` (m); their `ratios`; and the `scale`
        from a parent. A speed adds the `froude_number`, `cb`, `cm`, `cp`, `cw`, `lcb` (m forward of the aft
        perpendicular) and `displacement` in sea water (t). What does not apply is NaN, and `notes` warns of what is
        unusual.

    Example:
        Eight times the deadweight doubles each dimension.

        >>> import hullkit as hk
        >>> ship = hk.first_dimensions(parent=(50, 9, 3, 4, 700), deadweight=5600)
        >>> ship.lpp, ship.beam, ship.draft, ship.depth
        (100.0, 18.0, 6.0, 8.0)
    """
    given = {"deadweight": deadweight, "power": power, "speed": speed}
    wanted = {key: positive_number(value, key) for key, value in given.items() if value is not None}
    scale, notes = math.nan, list[Note]()
    if sum([parent is not None, ships is not None, tug]) != 1:
        raise InputError("give one of parent, ships and tug.", "first dimensions")
    if parent is not None:
        figures = finite_numbers(parent, "parent")
        if len(figures) != 5 or figures.min() <= 0 or deadweight is None:
            raise InputError("give its length, beam, draft, depth and deadweight; and the new deadweight.", "parent")
        scale = float((deadweight / figures[4]) ** (1 / 3))
        method, sizes = "geosim", (scale * figures[:4]).tolist()
    elif ships is not None:
        method, sizes = "regression", _regressed(Path(ships), wanted, notes)
    else:
        if not 120 <= wanted.get("power", 0.0) / HORSEPOWER <= 8000:
            raise InputError("a tug's length follows from its power. Give 90 to 5,900 kW.", "power")
        length = _FOOT * (42 + math.sqrt(2.5 * wanted["power"] / HORSEPOWER - 300))  # Grieg's
        method, sizes = "caldwell", [length, length / 3.5, length / 3.5 / 2.65, length / 7.5]
        if length > 40:
            notes.append(Note("this rule is from before 1970, and a modern tug of this power is much shorter"))
    length, beam, draft, depth = sizes
    if min(sizes) <= 0 or draft >= depth:
        raise InputError(
            f"the {method} gives a draft of {draft:.3g} m and a depth of {depth:.3g} m, which is no "
            "ship. Check its figures.",
            "first dimensions",
        )

    knots = wanted.get("speed", math.nan)
    froude = knots * KNOT / math.sqrt(GRAVITY * length)
    cb = 1.09 - knots / (2 * math.sqrt(length / _FOOT)) if tug else block_coefficient(froude)
    if froude > (0.4 if tug else 0.5) or cb > 0.9:
        cb = math.nan
        notes.append(Note(f"the usual coefficients do not hold at a Froude number of {froude:.2f}", kind=Kind.RANGE))
    form = coefficients(cb, tug=tug) if math.isfinite(cb) else dict.fromkeys(coefficients(0.6), math.nan)
    if tug and math.isfinite(cb):
        notes.append(
            Note("Cm and Cw are not Caldwell's: they follow one published harbour tug. The LCB is a merchant ship's")
        )
    form["lcb"] = length * (0.5 + form["lcb"] / 100)
    ratios = {"L/B": length / beam, "B/T": beam / draft, "L/D": length / depth, "Cp": form["cp"]}
    notes += [
        Note(
            f"{name} is {ratios[name]:.3g}, outside the {low:g} to {high:g} that is usual for a displacement monohull",
            kind=Kind.RANGE,
        )
        for name, (low, high) in _USUAL.items()
        if not tug and (ratios[name] < low or ratios[name] > high)
    ]
    displacement = SEA_WATER * length * beam * draft * cb
    if wanted.get("deadweight", 0.0) > 0.88 * displacement:
        notes.append(
            Note(
                f"at the Cb that suits this speed, these dimensions displace only {displacement:.0f} t, too little for "
                "the deadweight",
                kind=Kind.FINDING,
            )
        )
    return FirstDimensions(
        method=method, lpp=length, beam=beam, draft=draft, depth=depth, scale=scale, froude_number=froude, **form,
        displacement=displacement, ratios=ratios, notes=tuple(notes),
    )  # fmt: skip


def _regressed(path: Path, wanted: dict[str, float], notes: list[Note]) -> list[float]:
    """A straight line for each dimension."""
    if not wanted:
        raise InputError("give the deadweight, the power or the speed to regress on.", path)
    driver, value = next(iter(wanted.items()))
    rows, assumed = records(path, _DIMENSIONS | _DRIVERS, {"name": "ship|vessel"})
    notes += [note.as_clause() for note in assumed]
    sizes = []
    for key in _DIMENSIONS:
        x, y = np.array([(row[driver], row[key]) for _, row in rows if driver in row and key in row]).reshape(-1, 2).T
        if len(x) < 3 or not np.ptp(x):
            raise InputError(f"give the {key} and the {driver} of three ships or more that differ.", path)
        line = linear_regression(x.tolist(), y.tolist())
        explained = np.corrcoef(x, y)[0, 1] ** 2 if np.ptp(y) else 1.0
        sizes.append(float(line.intercept + line.slope * value))
        if explained < 0.5:
            notes.append(
                Note(f"the {driver} explains only {100 * explained:.0f} % of the spread in {key}", kind=Kind.FINDING)
            )
        if not x.min() <= value <= x.max():
            notes.append(
                Note(f"a {driver} of {value:g} is outside these ships' {x.min():g} to {x.max():g}", kind=Kind.RANGE)
            )
    notes[:] = dict.fromkeys(notes)
    return sizes


def task_payload(
    volume: float, *, days: float, trips: float, density: float, vessels: int = 1, hold_section: float | None = None
) -> Payload:
    """Work out the payload and the hold that each vessel needs to move a given volume in a given time.

    Args:
        volume: The whole volume to be dredged or carried, in m³.
        days: The number of working days that the task may take.
        trips: The number of trips that each vessel makes in a day.
        density: The density of the cargo as it lies in the hold, in t/m³.
        vessels: The number of vessels that share the task. The default is 1.
        hold_section: The area of the hold's cross-section, in m², which gives its length. By default that length is
            NaN.

    Returns:
        A `Payload`, with the `daily_volume` that all the vessels move together (m³), and each vessel's payload `mass`
        (t), `hold_volume` (m³) and `hold_length` (m).

    Example:
        >>> import hullkit as hk
        >>> payload = hk.task_payload(60_000, days=100, trips=3, density=1.5, vessels=2, hold_section=8)
        >>> payload.daily_volume, payload.hold_volume, payload.mass, payload.hold_length
        (600.0, 100.0, 150.0, 12.5)
    """
    daily = positive_number(volume, "volume") / positive_number(days, "days")
    hold = daily / positive_number(trips, "trips") / positive_number(vessels, "vessels")
    if positive_number(density, "density") > 20:
        raise InputError(f"{density:g} is too great for t/m3. Was {density / 1000:g} meant?", "density")
    length = math.nan if hold_section is None else hold / positive_number(hold_section, "hold_section")
    return Payload(daily, hold * density, hold, length)


def like_ships(path: Path) -> list[Column]:
    rows = [row for _, row in records(path, _DIMENSIONS | _DRIVERS, {"name": "ship|vessel"})[0]]
    units = {"deadweight": "t", "power": "kW", "speed": "kn"}
    return [
        text_column("name", "Ship", (row.get("name", "") for row in rows)),
        *(
            number_column(
                key,
                "Length" if key == "lpp" else key.capitalize(),
                units.get(key, "m"),
                2,
                (row.get(key, math.nan) for row in rows),
            )
            for key in _DIMENSIONS | _DRIVERS
            if any(key in row for row in rows)
        ),
    ]
