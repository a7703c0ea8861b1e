"""A yacht under sail: her sail plan, her angle of steady heel, and STIX."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.errors import EquilibriumError, InputError
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.rules.assessment import worse_side
from hullkit.rules.curve_measures import NEVER
from hullkit.rules.stix import LEAST_MASS, LEAST_STIX, UNCONFIRMED, Boat, Stix, least_vanishing, stix
from hullkit.rules.verdicts import Verdict, at_least, overall
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import LeverCurve
from hullkit.studies.operations.stated import floating, stated
from hullkit.vessel_file.vessel import Vessel, as_vessel

_CODES, _STANDARD = "LY2 and MGN 280", "ISO 12217-2"
_LONGEST = 24.0  # m, of the boats that STIX is for


@dataclass(frozen=True)
class SailArea:
    name: str
    area: float = column("Area", "m²", 1)
    x: float = column("x of its centre", "m", 2)
    z: float = column("z of its centre", "m", 2)


@dataclass(frozen=True, eq=False)
class Sailing(Result):
    condition: str
    area: float = column("Sail area", "m²", 1)
    effort_x: float = column("Centre of effort, x", "m", 2)
    effort_height: float = column("Its height above the water", "m", 2)
    lateral_x: float = column("Centre of lateral area, x", "m", 2)
    lateral_depth: float = column("Its depth", "m", 2)
    lead: float = column("Lead, of the waterline's length", "%", 1)
    steady_heel: float = column("Angle of steady heel", "°", 1)
    downflooding_angle: float = column("Downflooding angle", "°", 1)
    vanishing_angle: float = column("Vanishing angle", "°", 1)
    sails: tuple[SailArea, ...] = ()
    stix: Stix | None = None
    stix_category: str | None = None  # the highest that STIX, her mass and her vanishing angle allow
    criteria: tuple[Verdict, ...] = ()
    passed: bool | None = None
    notes: tuple[Note, ...] = ()
    curves: Floats = field(default_factory=lambda: np.empty((3, 0)), repr=False)  # heel, GZ and the wind's arm
    water: Waterline | None = field(default=None, repr=False)


def _category(category: str, boat: Boat, index: Stix) -> Iterator[Verdict]:
    name, doubt = f"for category {category}", "the limits that go with STIX"
    yield at_least(f"STIX {name}", LEAST_STIX[category], index.value, "", _STANDARD).unconfirmed(UNCONFIRMED)
    least = least_vanishing(category, boat.mass)
    yield at_least(f"Vanishing angle {name}", least, boat.vanishing, "°", _STANDARD).unconfirmed(doubt)
    if category in LEAST_MASS:
        yield at_least(f"Mass {name}", LEAST_MASS[category], boat.mass / 1000, "t", _STANDARD).unconfirmed(doubt)


def _gz(curve: LeverCurve, angle: float) -> float:
    return float(curve.gz(np.array([angle]))[0])


def _notes(vessel: Vessel, index: Stix | None) -> Iterator[Note]:
    if index:
        yield Note(
            "the sources of STIX disagree on FKR and FDS, and the lower of each is taken. STIX alone grants no "
            f"category: {_STANDARD} also asks for heights of openings, drained recesses and more than one loading"
        )
    else:
        yield Note(f"STIX is for monohulls under {_LONGEST:g} m, so she has none", kind=Kind.RANGE)
    if not vessel.openings:
        yield Note("she has no [[openings]], so she is taken never to flood", kind=Kind.FINDING)


def sailing(vessel: Vessel) -> Sailing:
    """Measure a yacht's sail plan, and judge her stability under sail.

    The angle of steady heel is the greatest at which she can sail and not be flooded by a gust of twice the pressure.
    STIX is the stability index of ISO 12217-2, for monohulls under 24 m. It grants no design category by itself, and
    its verdicts are marked as unconfirmed.

    Args:
        vessel: A vessel whose file has the table `[sailing]`. That gives her `sails`, each with the x and z of its
            `corners` (m), and optionally the design `category` that she is meant for. It may name a `condition`; the
            default is the first.

    Returns:
        A `Sailing`. `area` is the whole sail area (m²), and `sails` has the area and centre of each. The centre of
        effort is at `effort_x`, and `effort_height` above the water (m). `lead` is how far it lies ahead of the centre
        of lateral area, in per cent of the waterline's length. `steady_heel`, `downflooding_angle` and
        `vanishing_angle` are in degrees. `stix` has the index as its `value`, with each factor, or is None if STIX does
        not apply. `criteria` and `passed` give the verdicts.

    Example:
        A triangle with a foot of 4 m and a luff of 9 m has an area of 18 m².

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("scow.toml").write_text('''
        ... lpp = 10.0
        ... hull = { form = "barge", beam = 3.0, depth = 1.5 }
        ... weights = [{ name = "Boat", mass = 12.0, cog = [5.0, 0.0, 0.6] }]
        ... sailing = { sails = [{ name = "Mainsail", corners = [[2.0, 3.0], [6.0, 3.0], [6.0, 12.0]] }] }
        ... ''')
        >>> rig = hk.sailing(hk.load_vessel("scow.toml"))
        >>> round(rig.area, 1)
        18.0
    """
    vessel = as_vessel(vessel)
    keys, condition, place = stated(vessel, vessel.keys.sailing, "sailing")
    loading, hull = floating(vessel, condition, place), vessel.hull
    judged = worse_side(loading, ())
    curve, measures = judged.curve, judged.measures
    if curve.equilibrium is None:
        raise EquilibriumError(f"in '{condition.name}' she capsizes with no wind. Correct her weights.", place)
    water = Waterline.of(hull, 0.0, curve.row_at(0.0))
    sails = [
        SailArea(each.name, each.outline.area, *shapely.get_coordinates(each.outline.centroid)[0])
        for each in keys.sails
    ]
    area = sum(each.area for each in sails)
    x, z = np.average([(each.x, each.z) for each in sails], axis=0, weights=[each.area for each in sails]).tolist()
    lateral = water.parted(vessel.hull_profile)[1].centroid
    height, depth = z - float(water.at(np.array(x))), float(water.at(np.array(lateral.x))) - lateral.y
    if height <= 0:
        raise InputError("their centre is under water. Give each corner as [x, z].", f"{place}.sails")

    flooding, vanishing = min(measures.downflooding, 180.0), measures.vanishing
    limit = min(flooding, 60.0)

    def arm(angles: Floats) -> Floats:
        """Half of that of the gust that would flood her."""
        cosines = np.maximum(np.cos(np.radians(angles)), 0.0) / math.cos(math.radians(limit))
        return np.asarray(0.5 * max(_gz(curve, limit), 0.0) * cosines**1.3)

    steady = curve.heel(arm) or 0.0
    table = hydrostatic_table(hull.bare, water.draft, trim=water.trim)
    length, beam = np.ptp(hull.bare.bounds, axis=0)[:2].tolist()
    boat = Boat(
        *(length, float(table.lwl[0]), beam, float(table.bwl[0]), 1000 * loading.mass, area, height, depth),
        *(vanishing, flooding, _gz(curve, 90.0), _gz(curve, flooding), math.degrees(curve.area(0.0, vanishing))),
    )
    index = stix(boat) if length < _LONGEST and not hull.demihull else None
    verdicts = [
        at_least("Angle of steady heel", 15.0, steady, "°", _CODES),
        at_least("Range of stability", 90.0, vanishing, "°", _CODES),
        at_least("Downflooding angle", 40.0, flooding, "°", _CODES),
        *(_category(keys.category, boat, index) if index and keys.category else ()),
    ]
    if not vessel.openings:
        verdicts = [
            each.doubted("she has no openings", Kind.FINDING) if each.name != "Range of stability" else each
            for each in verdicts
        ]
    met = (name for name in LEAST_STIX if index and all(each.passed for each in _category(name, boat, index)))
    angles = np.arange(0.0, 181.0, 2.0)
    return Sailing(
        condition.name,
        *(area, x, height, lateral.x, depth, 100 * (x - lateral.x) / boat.waterline_length, steady),
        downflooding_angle=flooding if measures.downflooding < NEVER else math.nan,
        vanishing_angle=vanishing,
        sails=tuple(sails),
        stix=index,
        stix_category=next(met, None),
        criteria=tuple(verdicts),
        passed=overall(each.passed for each in verdicts),
        notes=tuple(_notes(vessel, index)),
        curves=np.array([angles, curve.gz(angles), arm(angles)]),
        water=water,
    )
