"""The control net of a round-bilge hull, from its midship section and a few measures of fullness.

Each row of the net runs from the transom to the stem. In the entrance it is one cubic, so it cannot wiggle; in the run
its controls follow one smooth law. The rows near the design draft make the waterline, the first row makes the profile,
and the two together with the rows between make the sectional area curve.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullkit.arrays import Floats
from hullkit.forms.monohull.round_section import section_controls
from hullkit.geometry.surfaces.surface import clamped_knots

# The shape numbers. Each may be any real number; zero is ordinary, and more is fuller.
# SHIFT moves the middle body forward, and PARALLEL lengthens it.
FORE_WATERLINE, FORE_BOTTOM, AFT_WATERLINE, AFT_BOTTOM, BLUNTNESS, SHIFT, PARALLEL, SHAPE_COUNT = range(8)

_RUN_SPANS = np.linspace(0, 1, 6)
_RUN_STATIONS = 1 - np.convolve(clamped_knots(_RUN_SPANS)[1:-1], np.ones(3) / 3, "valid")  # from the transom forward
_STEM_HEIGHTS = np.array([0.0, 0.012, 0.07, 0.19, 0.36, 0.56, 0.79, 1.0])
_FOREFOOT = np.array([[1, 0.4, 0.12, 0.02, 0, 0, 0, 0], [1.1, 0.9, 0.6, 0.15, 0, 0, 0, 0]])  # with and without deadrise
_UNDER = np.array([1.0, 1.0, 0.95, 0.8, 0.5, 0.2, 0.0, 0.0])  # how far each row belongs to the bottom


def _logistic(value: float) -> float:
    return 0.5 + 0.5 * math.tanh(value / 2)


@dataclass(frozen=True, eq=False)
class RoundNet:
    lpp: float
    draft: float
    midship: Floats  # controls (8, 2)
    run_end: float  # x
    entrance_start: float  # x
    transom_x: float
    transom_width: float | None
    transom_immersion: float | None
    stem_rake: float  # tangent
    sheer: tuple[float, float]  # aft and forward

    @cached_property
    def u_knots(self) -> Floats:
        """The run takes u from 0 to 1, then come the parallel body, if any, and the entrance, a unit each."""
        joints = [1.0] * 3 + [2.0] * 3 * self.has_parallel_body
        return clamped_knots(np.array([*_RUN_SPANS[:-1], *joints, joints[-1] + 1]))

    @property
    def has_parallel_body(self) -> bool:
        return self.entrance_start > self.run_end

    def net(self, shape: Floats) -> Floats:
        parallel = self.entrance_start - self.run_end
        ends = self.lpp - parallel
        longer = min(parallel, 0.4 * ends) * 0.9 * math.tanh(shape[PARALLEL] / 2)
        share = self.run_end / ends
        share += 0.5 * min(share, 1 - share) * math.tanh(shape[SHIFT] / 2)
        run_end = share * (ends - longer)
        run, entrance = self._run(shape, run_end), self._entrance(shape, run_end + parallel + longer)
        if not self.has_parallel_body:
            return np.concatenate([run, entrance[1:]])
        step = (entrance[0] - run[-1]) / 3
        return np.concatenate([run, [run[-1] + step, run[-1] + 2 * step], entrance])

    def _transom(self, breadth: float, depth: float) -> Floats:
        """The transom's controls. `breadth` and `depth` run from 0 to 1."""
        draft, (deck_y, deck_z) = self.draft, self.midship[-1]
        immersion = (
            draft * (0.7 * depth**5 + 0.24 * depth - 0.02) if self.transom_immersion is None else self.transom_immersion
        )
        half = deck_y * (0.04 + 0.96 * breadth**0.5) if self.transom_width is None else self.transom_width / 2
        keel, top = draft - immersion, deck_z + self.sheer[0]
        height = top - keel
        rise = min(0.3 * height, 0.35 * half) * (1 - breadth) ** 1.5
        lean = min(0.25 * half, 0.3 * height) * (1 - breadth)
        softness = 0.85 - 0.75 * breadth**3
        controls = section_controls(
            np.array([0.0, keel]),
            np.array([half - lean, keel + rise]),
            np.array([half, top]),
            softness * min(1.0, 1.6 * height / half),
            softness * min(1.0, 0.9 * draft / height),
        )
        # No part may be fuller than amidships.
        return np.column_stack(
            [np.minimum(controls[:, 0], self.midship[:, 0]), np.maximum(controls[:, 1], self.midship[:, 1])]
        )

    def _run(self, shape: Floats, run_end: float) -> Floats:
        breadth, depth = _logistic(shape[AFT_WATERLINE]), _logistic(shape[AFT_BOTTOM])
        transom, along = self._transom(breadth, depth), _RUN_STATIONS[:, None]
        narrowing = along ** ((1.5 + 5.5 * breadth**2) * (1 - 0.3 * _UNDER * (1 - depth)))
        # The buttocks rise, then flatten towards the transom. The keel stays down the longest, which makes V sections.
        power = 1.45 + 5 * depth**2 + (1 - self.midship[:, 0] / self.midship[-1, 0]) * 1.2 * (1 - 0.6 * breadth)
        rising = along**power * (1 + 0.55 * power * (1 - along) / (1 + 0.12 * power))
        rising = np.minimum(rising, 1) * _UNDER + along**2 * (1 - _UNDER)
        narrowing[-2] = rising[-2] = 0.0
        change = transom - self.midship
        net = np.empty((len(along), len(transom), 3))
        net[..., 0] = run_end + (self.transom_x - run_end) * along
        net[..., 1] = self.midship[:, 0] + change[:, 0] * narrowing
        net[..., 2] = np.maximum.accumulate(self.midship[:, 1] + change[:, 1] * rising, axis=1)
        return net

    def _entrance(self, shape: Floats, start: float) -> Floats:
        draft, (y, z) = self.draft, self.midship.T
        head = z[-1] + self.sheer[1]
        depth = _logistic(shape[FORE_BOTTOM])
        length = self.lpp - start
        # A full bottom keeps the bilge low; otherwise it climbs the stem.
        climb = (1 - 0.8 * depth**3 * _UNDER) * np.where(z > 0, 1.0, 0.0)  # a flat of bottom runs on to the forefoot
        stem_z = np.maximum(z, _STEM_HEIGHTS * climb * (min(head, 1.9 * draft) * _UNDER + head * (1 - _UNDER)))
        stem_z = np.maximum.accumulate(stem_z)
        stem_z[-1] = head
        forefoot = min(draft * (0.25 + 2.2 * (1 - depth) ** 1.5), 0.35 * length) * _FOREFOOT[int(z[3] == 0)]
        stem_x = self.lpp + self.stem_rake * (stem_z - draft) - forefoot

        above = np.clip((stem_z - draft) / max(head - draft, 0.3 * draft), 0, 1)
        below = np.clip(1 - stem_z / draft, 0, 1)
        fullness = shape[FORE_WATERLINE] - 4.2 * (1 - depth) ** 1.3 * below
        fullness = 0.5 + 0.5 * np.tanh(fullness / 2)
        fullness += (
            0.5
            * above**1.3
            * np.maximum(0.0, 0.25 + 0.65 * (1 - fullness) - 0.25 * fullness**2)
            * (1 - fullness) ** 0.5
        )
        blunt = 0.5 + 0.5 * np.tanh(np.arctanh(np.clip(2 * fullness - 1, -0.9999, 0.9999)) + shape[BLUNTNESS] / 2)
        shoulder = 0.14 + 0.66 * fullness**1.25
        handle = 0.02 + 0.5 * (1 - blunt)
        spread = 0.16 + 0.72 * blunt

        reach = stem_x - start
        net = np.empty((4, len(y), 3))
        net[..., 0] = start + reach * np.array([0 * y, shoulder, np.maximum(1 - handle, shoulder + 0.02), 0 * y + 1])
        net[..., 1] = y * np.array([0 * y + 1, 0 * y + 1, spread, 0 * y])
        net[..., 2] = z + (stem_z - z) * np.array([0 * y, 0 * y, np.maximum(1 - 2 * handle, 0.15), 0 * y + 1])
        net[2, :, 2] = np.maximum.accumulate(net[2, :, 2])
        return net
