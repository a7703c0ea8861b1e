"""Fitting a form to the figures of a stability booklet, for a ship that has no lines."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import scipy

from hullkit.arrays import Floats
from hullkit.errors import InputError, suggestion
from hullkit.forms.form import AnyForm, Design
from hullkit.geometry.hull import Hull
from hullkit.geometry.record import Fit, FittedFigure
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.output.tables import columns
from hullkit.schema.keys import Keys, Number, Positive

_CENTRES = ("lcb", "lcf")
_CENTRE_SCALE = 0.2  # of lpp: a centre 0.2 % of lpp out counts as much as a size 1 % out
_PULL = 2e-3  # towards the usual values, which settles keys that the figures leave open
_GOOD_ENOUGH = 0.02


class Booklet(Keys):
    """The table [hull.fit]."""

    draft: Number | None = None
    displacement: Positive | None = None
    waterplane_area: Positive | None = None
    wetted_area: Positive | None = None
    max_section_area: Positive | None = None
    lcb: Number | None = None
    lcf: Number | None = None
    kb: Positive | None = None
    kmt: Positive | None = None
    kml: Positive | None = None
    free: tuple[str, ...] | None = None


def fitted_hull(form: AnyForm, booklet: Booklet, design: Design, make: Callable[[AnyForm, Design], Hull]) -> Hull:
    """The hull of `form` with its free keys solved by least squares, and the comparison as its `fit`."""
    stated = booklet.model_dump(exclude={"draft", "free"}, exclude_none=True)
    draft = design.draft if booklet.draft is None else booklet.draft
    if draft is None or not stated:
        raise design.refusal("fit", "give at least one figure, and the draft at which they hold.")
    free = form.free_keys(design, stated if booklet.free is None else list(Booklet.model_fields))
    for key in booklet.free or ():
        if key not in free:
            raise design.refusal("fit.free", f"'{key}' cannot be fitted. {suggestion(key, free)}")
    names = list(booklet.free or (key for key in free if key not in form.model_fields_set))
    wanted = np.array(list(stated.values()))
    scale = np.array([_CENTRE_SCALE * design.lpp if key in _CENTRES else value for key, value in stated.items()])

    start, low, high = np.array([free[key] for key in names]).reshape(-1, 3).T
    given = [
        getattr(form, key) if key in form.model_fields_set else usual for key, usual in zip(names, start, strict=True)
    ]
    first = np.clip((np.array(given, dtype=float) - low) / (high - low), 0, 1)

    def keys(fractions: Floats) -> dict[str, float]:
        return dict(zip(names, (low + fractions * (high - low)).tolist(), strict=True))

    def hull_at(fractions: Floats, exact: bool) -> Hull:
        return make(form.model_copy(update=keys(fractions)), replace(design, lenient=True, exact=exact))

    def figures(hull: Hull) -> Floats:
        table = hydrostatic_table(hull, draft)
        return np.concatenate([getattr(table, key) for key in stated])

    def residual(fractions: Floats, bias: Floats) -> Floats:
        try:
            hull = hull_at(fractions, False)
        except InputError:  # keys that are each within range may not go together
            return np.ones(len(wanted) + 2 * len(names))
        # Where a form cannot do what its keys ask, the figures stop moving. Its shortfall then leads the way back.
        as_built = np.array(list(form.as_built(hull, keys(fractions)).values()))
        shortfall = fractions - (as_built - low) / (high - low)
        return np.concatenate([(figures(hull) + bias - wanted) / scale, shortfall, _PULL * (fractions - first)])

    def slopes(fractions: Floats, bias: Floats) -> Floats:
        """By steps long enough to stand clear of the mesh's changing grain."""
        here, steps = residual(fractions, bias), np.where(fractions > 0.5, -0.01, 0.01)
        return np.column_stack([(residual(fractions + step, bias) - here) / step.sum() for step in np.diag(steps)])

    # The search runs on the coarse mesh, then again with that mesh's own error allowed for.
    fractions, bias = first, np.zeros(len(wanted))
    for _ in range(2 if names else 0):
        fractions = scipy.optimize.least_squares(
            residual, fractions, slopes, (0, 1), ftol=1e-3, xtol=1e-3, max_nfev=30, args=(bias,)
        ).x
        bias = figures(hull_at(fractions, True)) - figures(hull_at(fractions, False))
    hull = hull_at(fractions, design.exact)

    model, labels = figures(hull), columns(hydrostatic_table(hull, draft))
    rows = tuple(
        _compared(key, labels[key].heading, value, ours)
        for key, value, ours in zip(stated, wanted.tolist(), model.tolist(), strict=True)
    )
    missed = [
        Note(
            f"the fitted hull misses the booklet's {row.name} by {row.error:+.3g} {row.unit}.",
            design.place,
            Kind.RANGE,
        )
        for row, error in zip(rows, (model - wanted) / scale, strict=True)
        if abs(error) > _GOOD_ENOUGH
    ]
    if held := [name for name, at in zip(names, fractions.tolist(), strict=True) if not 1e-3 < at < 1 - 1e-3]:
        missed.insert(
            0, Note(f"the fit lies on the bound of its search in {', '.join(held)}.", design.place, Kind.BOUND)
        )
    return hull.recorded(fit=Fit(draft, rows, form.as_built(hull, keys(fractions)))).noted(missed)


def _compared(key: str, label: str, booklet: float, model: float) -> FittedFigure:
    if key in _CENTRES:
        return FittedFigure(key, label, booklet, model, model - booklet, "m")
    return FittedFigure(key, label, booklet, model, 100 * (model / booklet - 1), "%")


def fit_table(hull: Hull) -> Fit:
    """Compare a fitted hull with the stability booklet's figures that it was fitted to.

    The fit itself is made when the hull is loaded or made, from the figures in its `[hull.fit]` table.

    Args:
        hull: A hull whose file has `[hull.fit]`, or one that `make_hull` made with `fit`.

    Returns:
        A `Fit`, with the `draft` (m) at which the figures hold, the form's `keys` as they were solved, and the
        `figures`. Each figure has its `name`, its `booklet` and `model` values, and its `error`, which is positive
        where the model's value is the greater. The error is in m for LCB and LCF, and otherwise in per cent.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3, fit={"displacement": 1100})
        >>> fit = hk.fit_table(hull)
        >>> figure = fit.figures[0]
        >>> figure.name, figure.booklet, abs(figure.error) < 0.1
        ('displacement', 1100.0, True)
    """
    if hull.fit is None:
        raise InputError("there is nothing to fit. Give the booklet's figures in a [hull.fit] table.", hull.place)
    return hull.fit
