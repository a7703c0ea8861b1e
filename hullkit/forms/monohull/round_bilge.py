"""A round-bilge displacement hull with given coefficients."""

import math
from collections.abc import Collection, Mapping
from typing import Annotated, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from hullkit.arrays import Floats, subdivided
from hullkit.forms.form import Coefficient, CoefficientForm, Design, Form, FreeKey
from hullkit.forms.immersion import immersion
from hullkit.forms.monohull import round_net
from hullkit.forms.monohull.bulb_and_skeg import Bulb, Shell, Skeg
from hullkit.forms.monohull.round_net import RoundNet
from hullkit.forms.monohull.round_section import midship_section
from hullkit.forms.targets import Measure, inwards, solve, workable_range
from hullkit.geometry.surfaces.surface import Surface, basis
from hullkit.geometry.surfaces.tessellation import FINE, mesh_parameters
from hullkit.schema.keys import NotNegative, Number, Positive

Sections = Literal["U", "normal", "V"]
# `bulb = true` is the table with no keys.
_Switch = BeforeValidator(lambda value: ({} if value else None) if isinstance(value, bool) else value)

_BOTTOM = {"U": 1.3, "normal": 0.0, "V": -1.3}
_NO_PARALLEL_BODY = 0.63  # the prismatic up to which there is usually none
_PRISMATIC = (0.45, 0.92)


class Monohull(CoefficientForm):
    cb: Coefficient | None = None
    cm: Coefficient | None = None
    cw: Coefficient | None = None
    lcb: Number | None = None
    lcf: Number | None = None
    entrance_angle: Annotated[Number, Field(gt=0, lt=90)] | None = None
    parallel_body: NotNegative | None = None
    bow_sections: Sections = "normal"
    stern_sections: Sections = "normal"
    rise_of_floor: NotNegative | None = None
    flare: NotNegative | None = None
    stem_rake: Annotated[NotNegative, Field(le=60)] | None = None
    transom_width: Positive | None = None
    transom_immersion: Number | None = None
    stern_overhang: NotNegative = 0.0
    sheer_fore: NotNegative | None = None
    sheer_aft: NotNegative | None = None
    bulb: Annotated[Bulb | None, _Switch] = None
    skeg: Annotated[Skeg | None, _Switch] = None

    axes = Form.along(
        x="lcb lcf parallel_body stern_overhang length aft_end",
        y="transom_width breadth thickness",
        z="rise_of_floor transom_immersion sheer_fore sheer_aft",
    )

    def surface(self, design: Design) -> Surface:
        if self.cb is None:
            raise design.refusal("cb", "this key is required.")
        lpp, cb = design.lpp, self.cb
        cm = self.cm or _usual_cm(cb)
        if not design.lenient:
            design.require("cb", cb, _PRISMATIC[0] * cm, _PRISMATIC[1] * cm, f"with cm = {cm:.4g}")
        cp = float(np.clip(cb / cm, *_PRISMATIC))
        # Usually the fuller the ship, the further forward.
        usual = lpp * (0.5 + float(np.clip(0.194 * cp - 0.135, -0.025, 0.025)))
        lcb = usual if self.lcb is None else self.lcb

        def shell_for(lcb: float) -> Shell:
            return self._shell(design, cp, cm, float(np.clip(lcb / lpp - 0.5, -0.1, 0.1)))

        def problem(targets: Mapping[str, float]) -> tuple[Measure, Floats, Floats]:
            own = shell_for(targets["lcb"] * lpp / 2 if "lcb" in targets else usual)
            return self._measure(design, own, *_quick_grid(own)), *self._start(cp)

        shell = shell_for(lcb)

        wanted = {"cb": cb, "cw": self.cw, "lcb": lcb, "lcf": self.lcf, "entrance_angle": self.entrance_angle}
        units = {"cb": 1.0, "cw": 1.0, "lcb": lpp / 2, "lcf": lpp / 2, "entrance_angle": 120.0}
        targets = {key: value / units[key] for key, value in wanted.items() if value is not None}
        start, ease = self._start(cp)
        measure = self._measure(design, shell, *_quick_grid(shell))
        shape, met = solve(measure, targets, start, ease)
        if not met and self.lcb is None:  # the usual LCB is only a preference
            del targets["lcb"]
            shape, met = solve(measure, targets, start, ease)
        if not met and not design.lenient:
            key, low, high, given = workable_range(problem, targets)
            others = ", ".join([f"cm = {cm:.4g}", *(f"{name} = {wanted[name]:.4g}" for name in given)])
            low, high = inwards(low * units[key], high * units[key])
            origin = " It is in metres forward of the aft perpendicular." if key in ("lcb", "lcf") else ""
            raise design.refusal(
                key,
                f"{wanted[key]:g} cannot be met with {others} and the shape keys.{origin} Give {low:g} to {high:g}.",
            )

        def surface() -> Surface:
            return Surface.decked(shell.u_knots, shell.strips(shape), self.camber)

        if design.exact and met:
            u, v = mesh_parameters(surface(), FINE)
            close = self._measure(design, shell, u, v[v <= v[-1] - 1])
            shape, _ = solve(close, targets, shape, ease, 2e-6)
        return surface()

    def _start(self, cp: float) -> tuple[Floats, Floats]:
        """The shape numbers to start from, and how freely each may move."""
        start, ease = np.zeros(round_net.SHAPE_COUNT), np.array([1.0, 0.6, 1.0, 0.6, 0.0, 0.4, 0.5])
        start[[round_net.FORE_WATERLINE, round_net.AFT_WATERLINE]] = 6 * (cp - 0.7), 0.4
        start[round_net.FORE_BOTTOM] = 5 * (cp - 0.68) + _BOTTOM[self.bow_sections]
        start[round_net.AFT_BOTTOM] = -0.3 + 0.6 * _BOTTOM[self.stern_sections]
        ease[round_net.BLUNTNESS] = 0.0 if self.entrance_angle is None else 1.5
        if self.parallel_body is not None or cp <= _NO_PARALLEL_BODY:
            ease[round_net.PARALLEL] = 0.0
        if self.skeg and self.skeg.aft_end is not None:  # it is placed as a fraction of the run
            ease[[round_net.SHIFT, round_net.PARALLEL]] = 0.0
        return start, ease

    def _shell(self, design: Design, cp: float, cm: float, forward: float) -> Shell:
        """`forward` is how far the LCB lies forward of amidships, as a fraction of lpp."""
        lpp, draft = design.lpp, self.design_draft(design)
        midship = midship_section(design, self.beam, self.depth, draft, cm, self.rise_of_floor, self.flare)
        parallel = lpp * max(0.0, 2.25 * (cp - _NO_PARALLEL_BODY)) if self.parallel_body is None else self.parallel_body
        design.require("parallel_body", parallel, 0, 0.8 * lpp)
        ends = lpp - parallel
        run_end = ends * float(np.clip(0.5 + (1.6 * forward - 0.01) * lpp / ends, 0.3, 0.72))
        design.require("stern_overhang", self.stern_overhang, 0, 0.15 * lpp)
        if self.transom_width is not None:
            design.require("transom_width", self.transom_width, 0.1 * self.beam, 2 * midship[-1, 0] + 1e-9)
        if self.transom_immersion is not None:
            design.require("transom_immersion", self.transom_immersion, -0.6 * (self.depth - draft), 0.95 * draft)

        fineness = float(np.clip((0.85 - cp * cm) / 0.4, 0, 1))
        entrance = ends - run_end
        steepest = math.degrees(math.atan2(0.45 * entrance, draft))
        rake = min(10 + 22 * fineness, 0.5 * steepest) if self.stem_rake is None else self.stem_rake
        design.require("stem_rake", rake, 0, steepest, "on this length")
        fore = (
            min(0.02 * lpp, 0.3 * self.depth) * (0.25 + 0.75 * fineness) if self.sheer_fore is None else self.sheer_fore
        )
        aft = 0.25 * fore if self.sheer_aft is None else self.sheer_aft
        for key, sheer in (("sheer_fore", fore), ("sheer_aft", aft)):
            design.require(key, sheer, 0, self.depth)
        bare = RoundNet(
            lpp=lpp,
            draft=draft,
            midship=midship,
            run_end=run_end,
            entrance_start=run_end + (parallel if parallel > 0.005 * lpp else 0.0),
            transom_x=-self.stern_overhang,
            transom_width=self.transom_width,
            transom_immersion=self.transom_immersion,
            stem_rake=math.tan(math.radians(rake)),
            sheer=(aft, fore),
        )

        bulb = skeg = None
        if self.bulb:
            bulb = self.bulb.length or 0.03 * lpp, self.bulb.breadth or min(0.16 * self.beam, 0.6 * draft)
            design.require("bulb.length", bulb[0], 0.005 * lpp, 0.08 * lpp)
            design.require("bulb.breadth", bulb[1], 0.02 * self.beam, 0.3 * self.beam)
        if self.skeg:
            end = 0.15 * run_end if self.skeg.aft_end is None else self.skeg.aft_end
            skeg = self.skeg.thickness or 0.035 * self.beam, end
            design.require("skeg.thickness", skeg[0], 0.002 * self.beam, 0.12 * self.beam)
            design.require("skeg.aft_end", end, 0.01 * lpp - self.stern_overhang, 0.6 * run_end)
        return Shell(bare, bulb, skeg)

    def _measure(self, design: Design, shell: Shell, u: Floats, v: Floats) -> Measure:
        lpp, draft = design.lpp, self.design_draft(design)
        knots = Surface.of_strips(shell.u_knots, shell.strips(np.zeros(round_net.SHAPE_COUNT))).v_knots
        # The last, tiny step gives the waterline's tangent at the stem.
        along, around = basis(shell.u_knots, np.insert(u, -1, u[-1] - 1e-4)), basis(knots, v)

        def measure(shape: Floats) -> dict[str, float]:
            strips = shell.strips(shape)
            net = strips[0][0] if len(strips) == 1 else Surface.of_strips(shell.u_knots, strips).controls
            columns = (along @ net.reshape(len(net), -1)).reshape(len(along), -1, 3)
            wet = immersion(around @ columns, draft)
            return {
                "cb": wet.volume / (lpp * self.beam * draft),
                "cw": wet.waterplane_area / (lpp * self.beam),
                "lcb": 2 * wet.lcb / lpp,
                "lcf": 2 * wet.lcf / lpp,
                "entrance_angle": wet.entrance_angle / 120,
            }

        return measure

    def free_keys(self, design: Design, figures: Collection[str]) -> dict[str, FreeKey]:
        lpp, cb = design.lpp, self.cb or 0.66 * (self.cm or 0.9)
        moves = {
            "cb": (figures, FreeKey(cb, 0.3, 0.9)),
            "cm": ({"max_section_area", "kb", "kmt"}, FreeKey(_usual_cm(cb), 0.6, 0.999)),
            "cw": ({"waterplane_area", "kb", "kmt", "kml"}, FreeKey(cb / (self.cm or _usual_cm(cb)) + 0.1, 0.55, 0.97)),
            "lcb": ({"lcb"}, FreeKey(0.49 * lpp, 0.38 * lpp, 0.58 * lpp)),
            "lcf": ({"lcf"}, FreeKey(0.46 * lpp, 0.35 * lpp, 0.56 * lpp)),
        }
        return {key: free for key, (moved, free) in moves.items() if set(moved) & set(figures)}


def _usual_cm(cb: float) -> float:
    """The HSVA formula for merchant ships. A fine hull takes less, since a very low prismatic makes hollow lines."""
    return float(min(1 / (1 + (1 - cb) ** 3.5), cb / (0.56 + 0.3 * (cb - 0.4))))


def _quick_grid(shell: Shell) -> tuple[Floats, Floats]:
    """Values of u and v that measure the volume to about 0.1 %."""
    last = shell.u_knots[-1]
    u = np.union1d(np.unique(shell.u_knots), np.concatenate([np.linspace(0, 1, 21), np.linspace(last - 1, last, 21)]))
    u = u[np.append(np.diff(u) > 1e-3, True)]
    side = subdivided(np.linspace(0, 1, 6), 7)
    return u, np.concatenate([[0.0, 1.0], 2 + side]) if shell.skeg else side
