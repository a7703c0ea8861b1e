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

# The rest are a draughtsman's choices, not published figures. A released form keeps its shape, so they do not change.
_MOST_PARALLEL, _PARALLEL_GAIN = 0.4, 0.9  # of the ends' length; and short of 1, so that some parallel body stays
_SHIFT_REACH = 0.5  # of the shorter end, so that neither vanishes

# The transom. Its immersion, of the draft, rises slowly with fullness and then fast, from just clear of the water.
_IMMERSION_FAST, _IMMERSION_SLOW, _IMMERSION_CLEAR = 0.7, 0.24, 0.02
_NARROWEST_TRANSOM = 0.04  # of the beam, which keeps it a face
_RISE_OF_HEIGHT, _RISE_OF_BREADTH = 0.3, 0.35  # the most rise of floor of a narrow transom
_LEAN_OF_BREADTH, _LEAN_OF_HEIGHT = 0.25, 0.3  # and the most flare of its side
_SOFTEST_BILGE, _BILGE_HARDENING = 0.85, 0.75  # a broad transom has a hard bilge
_BILGE_ALONG_FLOOR, _BILGE_UP_SIDE = 1.6, 0.9  # its reach: of the transom's height, and of the draft

# The run. Each line leaves the middle body as a power of the distance aft: the higher, the later it turns.
_WATERLINE_POWER, _WATERLINE_POWER_GAIN, _FINE_FLOOR = 1.5, 5.5, 0.3  # a fine bottom narrows sooner than the side
_BUTTOCK_POWER, _BUTTOCK_POWER_GAIN = 1.45, 5
_KEEL_DELAY, _BROAD_STERN_RELIEF = 1.2, 0.6  # more power at the keel; but less so under a broad stern
_FLATTENING, _FLATTENING_LIMIT = 0.55, 0.12  # of the buttocks at the transom

# The entrance.
_LOW_BILGE = 0.8  # how much of its climb up the stem the fullest bottom takes from the bilge
_BILGE_CEILING = 1.9  # drafts: a high bow does not draw the bottom's rows above this
_LEAST_FOREFOOT, _FOREFOOT_GAIN, _MOST_FOREFOOT = 0.25, 2.2, 0.35  # its length: in drafts, and at most of the entrance
_LEAST_FREEBOARD = 0.3  # drafts, over which the flare is spread
_FINER_BELOW = 4.2  # what the finest bottom takes from the waterline's shape number at the keel
_FLARE, _FINE_BOW_FLARE, _FULL_BOW_RELIEF = 0.25, 0.65, 0.25  # fine bows flare most
_SHOULDER = (0.14, 0.66)  # the second control's share of the entrance: the least, and what fullness adds
_HANDLE = (0.02, 0.5)  # the third's share aft of the stem: the least, and what sharpness adds
_SPREAD = (0.16, 0.72)  # its share of the breadth: the least, and what bluntness adds
_LEAST_GAP, _LEAST_CLIMB = 0.02, 0.15  # so that it stays ahead of the shoulder, and rises towards the stem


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
        longer = min(parallel, _MOST_PARALLEL * ends) * _PARALLEL_GAIN * math.tanh(shape[PARALLEL] / 2)
        share = self.run_end / ends
        share += _SHIFT_REACH * min(share, 1 - share) * math.tanh(shape[SHIFT] / 2)
        run_end = share * (ends - longer)
        run, entrance = self._run(shape, run_end), self._entrance(shape, run_end + parallel + longer)
        if not self.has_parallel_body:
            return np.concatenate([run, entrance[1:]])
        step = (entrance[0] - run[-1]) / 3
        return np.concatenate([run, [run[-1] + step, run[-1] + 2 * step], entrance])

    def _transom(self, breadth: float, depth: float) -> Floats:
        """The transom's controls. `breadth` and `depth` run from 0 to 1."""
        draft, (deck_y, deck_z) = self.draft, self.midship[-1]
        usual = draft * (_IMMERSION_FAST * depth**5 + _IMMERSION_SLOW * depth - _IMMERSION_CLEAR)
        immersion = usual if self.transom_immersion is None else self.transom_immersion
        share = _NARROWEST_TRANSOM + (1 - _NARROWEST_TRANSOM) * breadth**0.5
        half = deck_y * share if self.transom_width is None else self.transom_width / 2
        keel, top = draft - immersion, deck_z + self.sheer[0]
        height = top - keel
        rise = min(_RISE_OF_HEIGHT * height, _RISE_OF_BREADTH * half) * (1 - breadth) ** 1.5
        lean = min(_LEAN_OF_BREADTH * half, _LEAN_OF_HEIGHT * height) * (1 - breadth)
        softness = _SOFTEST_BILGE - _BILGE_HARDENING * breadth**3
        controls = section_controls(
            np.array([0.0, keel]),
            np.array([half - lean, keel + rise]),
            np.array([half, top]),
            softness * min(1.0, _BILGE_ALONG_FLOOR * height / half),
            softness * min(1.0, _BILGE_UP_SIDE * draft / height),
        )
        # No part may be fuller than amidships.
        return np.column_stack(
            [np.minimum(controls[:, 0], self.midship[:, 0]), np.maximum(controls[:, 1], self.midship[:, 1])]
        )

    def _run(self, shape: Floats, run_end: float) -> Floats:
        breadth, depth = _logistic(shape[AFT_WATERLINE]), _logistic(shape[AFT_BOTTOM])
        transom, along = self._transom(breadth, depth), _RUN_STATIONS[:, None]
        narrowing = along ** (
            (_WATERLINE_POWER + _WATERLINE_POWER_GAIN * breadth**2) * (1 - _FINE_FLOOR * _UNDER * (1 - depth))
        )
        # The buttocks rise, then flatten towards the transom. The keel stays down the longest, which makes V sections.
        inboard = 1 - self.midship[:, 0] / self.midship[-1, 0]
        power = (
            _BUTTOCK_POWER
            + _BUTTOCK_POWER_GAIN * depth**2
            + inboard * _KEEL_DELAY * (1 - _BROAD_STERN_RELIEF * breadth)
        )
        rising = along**power * (1 + _FLATTENING * power * (1 - along) / (1 + _FLATTENING_LIMIT * power))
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
        climb = (1 - _LOW_BILGE * depth**3 * _UNDER) * (z > 0)  # a flat of bottom runs on to the forefoot
        stem_z = np.maximum(
            z, _STEM_HEIGHTS * climb * (min(head, _BILGE_CEILING * draft) * _UNDER + head * (1 - _UNDER))
        )
        stem_z = np.maximum.accumulate(stem_z)
        stem_z[-1] = head
        forefoot = min(draft * (_LEAST_FOREFOOT + _FOREFOOT_GAIN * (1 - depth) ** 1.5), _MOST_FOREFOOT * length)
        stem_x = self.lpp + self.stem_rake * (stem_z - draft) - forefoot * _FOREFOOT[int(z[3] == 0)]

        above = np.clip((stem_z - draft) / max(head - draft, _LEAST_FREEBOARD * draft), 0, 1)
        below = np.clip(1 - stem_z / draft, 0, 1)
        fullness = shape[FORE_WATERLINE] - _FINER_BELOW * (1 - depth) ** 1.3 * below
        fullness = 0.5 + 0.5 * np.tanh(fullness / 2)
        fullness += (
            0.5
            * above**1.3
            * np.maximum(0.0, _FLARE + _FINE_BOW_FLARE * (1 - fullness) - _FULL_BOW_RELIEF * fullness**2)
            * (1 - fullness) ** 0.5
        )
        blunt = 0.5 + 0.5 * np.tanh(np.arctanh(np.clip(2 * fullness - 1, -0.9999, 0.9999)) + shape[BLUNTNESS] / 2)
        shoulder = _SHOULDER[0] + _SHOULDER[1] * fullness**1.25
        handle = _HANDLE[0] + _HANDLE[1] * (1 - blunt)
        spread = _SPREAD[0] + _SPREAD[1] * blunt

        reach = stem_x - start
        net = np.empty((4, len(y), 3))
        net[..., 0] = start + reach * np.array(
            [0 * y, shoulder, np.maximum(1 - handle, shoulder + _LEAST_GAP), 0 * y + 1]
        )
        net[..., 1] = y * np.array([0 * y + 1, 0 * y + 1, spread, 0 * y])
        net[..., 2] = z + (stem_z - z) * np.array([0 * y, 0 * y, np.maximum(1 - 2 * handle, _LEAST_CLIMB), 0 * y + 1])
        net[2, :, 2] = np.maximum.accumulate(net[2, :, 2])
        return net
