"""A vessel whose net is reshaped for less resistance, and who is then judged as any other design is."""

from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.audit.fairness import fairness_of
from hullkit.drawings.lines import waterline_heights
from hullkit.errors import InputError
from hullkit.forms.form import Design
from hullkit.forms.net.net_form import NetForm
from hullkit.geometry.surfaces.net import Net
from hullkit.geometry.surfaces.tessellation import tessellate
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.lofting.fitting.deviation import deviation
from hullkit.notes import Kind, Note
from hullkit.output.tables import columns
from hullkit.powering.resistance import Resistance, resistance
from hullkit.search.candidate import Outcome, built, outcomes
from hullkit.search.least_resistance import Reshaping, movable
from hullkit.search.optimum import Optimum, optimum_file
from hullkit.search.problem import posed, stated_values
from hullkit.search.sweeping import Candidate
from hullkit.studies.fairing.faired_hull import Change
from hullkit.units import KNOT
from hullkit.vessel_file.estimating.service_power import stated_figures
from hullkit.vessel_file.vessel import Vessel

_SHARES = (1.0, 0.7, 0.5, 0.3, 0.15)  # of the reach, until she is fair and passes
_MORE_INFLECTIONS = 4  # in 40 lines
_MOST_MOVABLE = 200
_SAME = 0.002  # of her resistance by her usual method
_UNSEEN = Note(
    "Michell's thin-ship theory sees no separation, breaking wave, running trim or flow to the propeller, and it "
    "overstates a full hull's waves. Expect less gain than it shows, and confirm it by CFD or a model test",
    kind=Kind.FINDING,
)


def _stated_net(vessel: Vessel) -> Net:
    hull, keys = vessel.hull, vessel.keys.hull
    if "points" not in keys or hull.surface is None or keys.get("transform") or keys.get("edits"):
        raise InputError(
            "only a net of `points`, with no transform or edit, can be reshaped. `hullkit fair` makes one of any hull.",
            f"{hull.place}, reshape",
        )
    if not vessel.speed or hull.draft is None:
        raise InputError("she is reshaped for her `speed` at her `draft`. Give both.", f"{hull.place}, reshape")
    form = NetForm.checked({key: keys[key] for key in keys if key in NetForm.model_fields}, hull.place, "hull")
    net = form.net(Design(hull.lpp, hull.draft, hull.place))
    if not 6 <= movable(net).sum() <= _MOST_MOVABLE:
        raise InputError(
            f"her net has {movable(net).sum()} inner points, and reshaping takes from 6 to {_MOST_MOVABLE}. "
            "`hullkit fair --points 66` makes such a net.",
            f"{hull.place}, reshape",
        )
    return net


def _reach(vessel: Vessel, keys: dict[str, Any]) -> float:
    reach, place = keys.get("reshape"), "reshape"
    if reach is None and vessel.keys.search:
        reach, place = vessel.keys.search.reshape, "search.reshape"
    most = 0.15 * float(np.ptp(vessel.hull.single.bounds[:, 1]))
    if not isinstance(reach, int | float) or not 0 < reach <= most:
        raise InputError(
            f"{reach} cannot be used. Give how far a point may move in metres, up to {most:.2g} for this hull.",
            f"{vessel.hull.place}, {place}",
        )
    return float(reach)


def _breadths(net: Net) -> dict[str, float]:
    """Of the points that may move, by the names that a search gives them."""
    return {
        f"hull.points.{column + 1}.{row + 1}.2": float(net.points[column, row, 1])
        for column, row in np.argwhere(movable(net))
    }


def _failures(outcome: Outcome) -> dict[str, str]:
    return {check.name: " ".join(check.reason.split()) for check in outcome.checks if check.reason}


def _by(method: str | None, vessel: Vessel) -> Resistance:
    """At her speed and her design draft. None is the method that she would be given anyway."""
    figures = stated_figures(vessel, {}, at_design=True)
    return resistance(figures, np.array([vessel.speed]), method or figures.keys.method)


def _figures(vessel: Vessel) -> Iterator[tuple[str, str, float]]:
    assert vessel.hull.draft is not None and vessel.hull.surface
    thin, usual = _by("michell", vessel), _by(None, vessel)
    yield "resistance", "Resistance by michell (kN)", thin.total[0]
    yield "wave", "of which waves (kN)", thin.wave[0]
    if usual.method != "michell":
        yield "usual", f"Resistance by {usual.method} (kN)", usual.total[0]
    table = columns(hydrostatic_table(vessel.hull, vessel.hull.draft))
    for key in ("displacement", "lcb", "kmt", "cp", "wetted_area"):
        yield key, table[key].heading, table[key].values[0]
    yield "inflections", "Inflections of 40 lines", fairness_of(tessellate(vessel.hull.surface)).inflections


def _with_points(vessel: Vessel, net: Net) -> dict[str, Any]:
    """All that her file states, but for its search and the table that her old net was faired from."""
    values = {key: value for key, value in stated_values(vessel).items() if key != "search"}
    hull = {key: value for key, value in values["hull"].items() if key not in ("table", "table_keys")}
    return values | {"hull": hull | {"points": net.points.tolist()}}


def _draw(vessel: Vessel, before: Net, after: Net, path: Path) -> None:
    from hullkit.drawings.charts.fairing_chart import fairing_chart
    from hullkit.drawings.saving_plots import save_figure

    hull, meshes = vessel.hull.single, (tessellate(before.surface), tessellate(after.surface))
    furthest = np.array(deviation(*meshes).at)
    chart = fairing_chart(hull.name, meshes, after, hull.stations, waterline_heights(hull), np.empty((0, 3)), furthest)
    save_figure(chart, path)


def reshaped(vessel: Vessel, keys: dict[str, Any], folder: Path, progress: Callable[[str], None]) -> Optimum:
    """`keys` are those of [search]. What she failed before is not held against her new shape."""
    net = _stated_net(vessel)
    first, reach = _breadths(net), _reach(vessel, keys)
    problem = posed(vessel, keys | {"reshape": reach, "vary": {name: [value] for name, value in first.items()}})
    assert vessel.speed and vessel.hull.draft is not None
    shaping = Reshaping(net, vessel.hull.draft, stated_figures(vessel, {}, at_design=True), vessel.speed * KNOT)

    def usual_resistance(net: Net) -> float:
        return float(_by(None, built(problem, problem.variables.applied(_breadths(net)), "full", {})).total[0])

    (outcome,) = outcomes(problem, [list(first.values())], "full")
    failed_before, most_resistance = _failures(outcome), (1 + _SAME) * usual_resistance(net)
    most_inflections = fairness_of(tessellate(net.surface)).inflections + _MORE_INFLECTIONS
    best, held_by, tried = net, [], 1
    for share, also_kept in product(_SHARES, ((), ("section", "waterplane"))):
        progress(f"Moving her points by up to {share * reach:.3g} m" + (", at the same Cp and Cw" if also_kept else ""))
        if (trial := shaping.best(share * reach, also_kept)) is None:
            held_by = ["Her displacement, LCB and KMt"]
        elif fairness_of(tessellate(trial.surface)).inflections > most_inflections:
            held_by = ["The fairness of her lines"]
        elif usual_resistance(trial) > most_resistance:
            held_by = [f"Her resistance by {_by(None, vessel).method}, which may not rise"]
        else:
            (judged,), tried = outcomes(problem, [list(_breadths(trial).values())], "full"), tried + 1
            if not (broken := [name for name in _failures(judged) if name not in failed_before]):
                best, outcome = trial, judged
                break
            held_by = broken
    variables, notes = _breadths(best), [*outcome.notes, _UNSEEN]
    vessels = (built(problem, problem.variables.applied(each), "full", {}) for each in (first, variables))
    changes = tuple(
        Change(name, label, float(before), float(after))
        for (name, label, before), (_, _, after) in zip(*map(_figures, vessels), strict=False)
    )
    notes += [note for note in _by("michell", vessel).notes if note.kind is Kind.RANGE]
    failures, file = tuple(_failures(outcome).values()), None
    if changes[0].after < changes[0].before:
        file = str(
            optimum_file(
                problem, _with_points(vessel, best), folder, notes, lambda path: _draw(vessel, net, best, path)
            )
        )
    else:
        failures += (f"No shape with less resistance was found. It is held by: {', '.join(held_by) or 'her net'}",)
    if file and failures:
        notes.append(Note("what she fails, she failed before she was reshaped", kind=Kind.FINDING))
    design = Candidate(1, variables, outcome.figures, changes[0].after, not failures, failures)
    active = tuple(held_by or [f"The reach of {reach:g} m"])
    return Optimum(not failures, design, active, tried, file, tuple(notes), changes)
