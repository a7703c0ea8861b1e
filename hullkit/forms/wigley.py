"""Wigley's parabolic hull, wall-sided above the design draft."""

import numpy as np

from hullkit.forms.form import Design, Form
from hullkit.geometry.surfaces.surface import BEZIER_KNOTS, Surface, ruled


class Wigley(Form):
    def surface(self, design: Design) -> Surface:
        draft = self.design_draft(design)
        thirds = np.linspace(0, 1, 4)
        # The cubic Bézier ordinates of 4t(1 - t) and of t(2 - t).
        y = self.beam / 2 * np.outer([0, 4 / 3, 4 / 3, 0], [0, 2 / 3, 1, 1])
        wet = np.stack(np.broadcast_arrays(design.lpp * thirds[:, None], y, draft * thirds), axis=-1)
        deck_edge = wet[:, -1] + [0.0, 0.0, self.depth - draft]
        shell = [(wet, BEZIER_KNOTS), (ruled(wet[:, -1], deck_edge), BEZIER_KNOTS)]
        return Surface.decked(BEZIER_KNOTS, shell, self.camber)
