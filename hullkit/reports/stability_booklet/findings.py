"""What the stability booklet is made from: the package's own results, and the tables that a master works with."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from hullkit.arrays import Floats, round_step
from hullkit.errors import EquilibriumError
from hullkit.hydrostatics.loads import liquid_states
from hullkit.hydrostatics.table import draft_range, hydrostatic_table
from hullkit.output.tables import Column, columns, number_column
from hullkit.reports.chapter import Chapter
from hullkit.rules.assessment import Stability
from hullkit.rules.kg_limit import KgLimit
from hullkit.stability.even_loads import at_displacement
from hullkit.stability.loaded_ship import Loading
from hullkit.studies.stability.cross_curves import cross_curves
from hullkit.studies.stability.displacements import working_displacements, working_trims
from hullkit.vessel.cargo.bulk import Hold
from hullkit.vessel.conditions import Condition
from hullkit.vessel.soundings import Soundings, soundings
from hullkit.vessel.spaces import NOMINALLY_FULL, Space
from hullkit.vessel.weights import Weight
from hullkit.vessel_file.vessel import Vessel

HEELS = (5, 10, 12, 15, 20, 30, 40, 50, 60, 75)  # the Grain Code asks for 12° and 40°
_READING = 0.001  # m of KG, at her lightest: the most that reading between a tank's rows should cost
_MOST_ADDED_ROWS = 16
Printed = dict[str, Column]  # a table by its columns' keys, rounded as it is printed


def printed(table: Sequence[Column]) -> Printed:
    return {each.key: replace(each, values=each.values.round(each.digits) + 0.0) for each in table}


def read_off(table: Printed, by: str, value: float, key: str) -> float:
    """Straight between two rows."""
    known = np.isfinite(table[key].values)
    return float(np.interp(value, table[by].values[known], table[key].values[known]))


def _telling_rows(close: Soundings, depths: Floats, tolerance: float) -> Floats:
    """With more of the `close` depths, until a straight line between rows gives the moments that raise G."""
    rows, slack = np.isin(close.sounding, depths), (close.percent > 0) & (close.percent < 100 * NOMINALLY_FULL)
    for _ in range(_MOST_ADDED_ROWS):
        wet = rows & (close.mass > 0)
        error = np.abs(np.interp(close.mass, close.mass[rows], close.fsm[rows]) - close.fsm)
        error += close.mass * np.abs(np.interp(close.mass, close.mass[wet], close.vcg[wet]) - close.vcg)
        if (error := np.where(slack, error, 0.0)).max() <= tolerance:
            break
        rows[error.argmax()] = True
    return np.asarray(close.sounding[rows])


class Findings:
    def __init__(self, vessel: Vessel, chapters: Sequence[Chapter]) -> None:
        self.vessel, self.hull, self.keys = vessel, vessel.hull, vessel.keys.booklet
        self.chapters = {chapter.title: chapter for chapter in chapters}
        self.conditions: dict[str, Stability] = self.of("Intact stability").results
        self.afloat = [each for each in self.conditions.values() if math.isfinite(each.draft)]
        self.trims: list[float] = working_trims(vessel, (each.trim for each in self.afloat)).tolist()
        lightest, masses = self._usual_masses[0], working_displacements(vessel, self._usual_masses, 12)
        self.displacements = np.append([round(lightest, 1)] if 1.02 * lightest < masses[0] else [], masses)

    def of(self, title: str) -> Any:
        """A chapter's results; None if the vessel has no such chapter."""
        return self.chapters[title].results if title in self.chapters else None

    @property
    def _usual_masses(self) -> tuple[float, float]:
        """From the lightship's to a little over the deepest condition's."""
        whole, masses = self.hull.volume * self.hull.water_density, [each.displacement for each in self.afloat]
        high = min(1.08 * max(masses, default=0.7 * whole), 0.95 * whole)
        return min(
            max(self.vessel.mass_in(self.vessel.lightship), 0.2 * high), 0.85 * min(masses, default=high), 0.7 * high
        ), high

    @cached_property
    def usual_kg(self) -> float:
        return round(float(np.mean([each.kg for each in self.afloat or self.conditions.values()])), 1)

    @cached_property
    def hydrostatics(self) -> dict[float, Printed]:
        """By trim."""
        tables, ends = {}, self.displacements[[0, -1]].tolist()
        for trim in self.trims:
            low, high = (at_displacement(self.vessel, mass, trim).draft for mass in ends)
            step, (keel, top) = (
                round_step(np.ptp([at_displacement(self.vessel, mass, 0.0).draft for mass in ends]), 48),
                draft_range(self.hull, trim),
            )
            drafts = (step * np.arange(math.floor(low / step), math.ceil(high / step) + 1)).round(9)
            table = columns(hydrostatic_table(self.hull, drafts[(drafts > keel) & (drafts < top)], trim=trim))
            tables[trim] = printed(
                [table[key] for key in ("draft", "displacement", "lcb", "kb", "lcf", "kmt", "tpc", "mtc")]
            )
        return tables

    def _levers(self, trim: float, side: int) -> Printed:
        masses, rows = self.displacements.tolist(), []
        for mass in masses:
            lcg = at_displacement(self.vessel, mass, trim).lcg(self.usual_kg)
            try:
                rows.append(
                    side * cross_curves(self.vessel, mass, side * np.array(HEELS), lcg=lcg, kg=self.usual_kg).kn[0]
                )
            except EquilibriumError:
                rows.append(np.full(len(HEELS), np.nan))
        by_heel = [
            number_column(str(heel), f"{heel}°", "", 3, own)
            for heel, own in zip(HEELS, np.transpose(rows), strict=True)
        ]
        return printed([number_column("displacement", "Displacement", "t", 1, masses), *by_heel])

    @cached_property
    def cross_curves(self) -> dict[tuple[float, int], Printed]:
        """By trim and side: starboard (1), and port too if her sides differ."""
        sides = (1, -1) if self.hull.is_lopsided or self.vessel.is_lopsided else (1,)
        return {(trim, side): self._levers(trim, side) for trim in self.trims for side in sides}

    def _soundings(self, tank: Space) -> Printed:
        """With rows where its shape changes and where it becomes nominally full, and columns for the two extremes of
        trim."""
        level = soundings(tank)
        shares = np.append(np.geomspace(0.001, 0.02, 8), np.linspace(0, 1, 161))
        close = soundings(tank, np.union1d(level.sounding, (level.sounding[-1] * shares[shares < 1]).round(3)))
        depths = _telling_rows(close, level.sounding, _READING * self.displacements[0])
        depths = np.union1d(depths, np.interp(100 * NOMINALLY_FULL, close.percent, close.sounding).round(3))
        upright, tree = soundings(tank, depths), tank.mesh.tree
        table, gross = list(columns(upright).values()), np.clip(upright.percent / 100, 1e-6, 1 - 1e-9) * tree.volume
        for trim in (self.trims[0], self.trims[-1]):
            angle = math.atan(trim / self.hull.lpp)
            centres = (
                tree.origin[0] + liquid_states(tree, np.zeros(len(gross), dtype=np.int64), gross, 0.0, angle)[:, 0]
            )
            table.append(
                number_column(
                    f"volume at {trim}", f"Volume at trim {trim:g}", "m³", 3, soundings(tank, depths, 0.0, angle).volume
                )
            )
            table.append(
                number_column(
                    f"lcg at {trim}", f"LCG at trim {trim:g}", "m", 3, np.where(upright.percent > 0, centres, np.nan)
                )
            )
        return printed(table)

    @cached_property
    def twins(self) -> dict[Space, Space]:
        """Each starboard tank that is the mirror image of a port one, and that one."""
        pairs = zip(self.vessel.tanks, self.vessel.tanks[1:], strict=False)
        return {
            other: one
            for one, other in pairs
            if one.group == other.group and np.allclose(one.mesh.centroid * (1, -1, 1), other.mesh.centroid, atol=5e-4)
        }

    @cached_property
    def soundings(self) -> dict[Space, Printed]:
        return {tank: self._soundings(tank) for tank in self.vessel.tanks if tank not in self.twins}

    @cached_property
    def moments_when_full(self) -> dict[Space, float]:
        weight = Weight(name="Any", mass=1.0, cog=(0.0, 0.0, 0.0))
        full = Loading(self.vessel, Condition("Full", (weight,), {tank.name: 1.0 for tank in self.vessel.tanks}))
        return dict(zip(full.tanks, full.free_surface_moments().tolist(), strict=True))

    @cached_property
    def has_grain(self) -> bool:
        return any("grain" in each.required for each in self.vessel.loaded.values())

    def _levels(self, hold: Hold) -> Printed:
        bottom, top = hold.mesh.bounds[:, 2].tolist()
        step = round_step(top - bottom, 20)
        levels: Floats = np.append(
            step * np.arange(math.floor(bottom / step + 1e-6) + 1, math.ceil(top / step - 1e-6)), top
        )
        volumes = [hold.volume_below(level) for level in levels.tolist()]
        centres = np.transpose([hold.stowed(volume)[0] for volume in volumes])
        table = [
            number_column("level", "Level above base", "m", 3, levels),
            number_column("volume", "Volume", "m³", 1, volumes),
        ]
        table += [
            number_column(key, key.upper(), "m", 3, own)
            for key, own in zip(("lcg", "tcg", "vcg"), centres, strict=True)
        ]
        if self.has_grain:
            moments = np.array([hold.grain_moment(volume) for volume in volumes])
            table.append(number_column("vhm", "Grain VHM", "m⁴", 1, moments))
            table += [
                number_column(f"at {own}", f"Moment at {own:.2f} m³/t", "t·m", 1, moments / own)
                for own in (1.25, 1.5, 1.75)
            ]
        return printed(table)

    @cached_property
    def holds(self) -> dict[str, Printed]:
        return {space.name: self._levels(hold) for space, hold in self.vessel.holds.items()}

    def limiting_kg(self, displacement: float, trim: float) -> float:
        """Straight between the rows, at the lower of the two nearest trims; NaN where there is none."""
        if not (limits := self.of("Limiting KG")):
            return math.nan
        by_trim: dict[float, list[KgLimit]] = limits.by_trim
        nearest = [
            max((each for each in by_trim if each <= trim + 1e-6), default=None),
            min((each for each in by_trim if each >= trim - 1e-6), default=None),
        ]
        rows = [by_trim[each] for each in nearest if each is not None]
        found = [
            np.interp(displacement, [each.displacement for each in own], [each.kg for each in own], np.nan, np.nan)
            for own in rows
        ]
        return float(np.min(found)) if len(found) == 2 else math.nan

    @cached_property
    def over_the_limit(self) -> dict[str, str]:
        """Each condition that meets its own criteria with a KG over the limit; by how much, and why it can."""
        found = {}
        for each in self.afloat:
            if each.passed and (over := each.kg_fluid - self.limiting_kg(each.displacement, each.trim)) > 5e-4:
                why = "takes the lower of two trims"
                if self.vessel.loaded[each.name].timber:
                    why += ", counts no buoyancy of timber"
                if self.vessel.damage and self.vessel.tanks:
                    why += ", floods each tank as if it were empty"
                found[each.name] = (
                    f"its fluid KG is {over:.3f} m over the limit of section 7, which {why} and holds for any loading"
                )
        return found
