"""The numbers of a hull that a slider can set."""

from typing import Any

from hullkit.errors import named
from hullkit.forms.registry import FORMS
from hullkit.workbench.hull_panels import hydrostatics
from hullkit.workbench.states import State
from hullkit.workbench.toml_text import with_value

_COEFFICIENTS = ("cb", "cm", "cw", "cp")
_DEGREES = ("entrance_angle", "flare", "stem_rake", "deadrise", "transom_deadrise")
_AXES = {"lpp": 0, "hull.beam": 1, "hull.transform.stretch": 1}
_LABELS = {"lpp": "Lpp", "lcb": "LCB", "lcf": "LCF", "stretch": "Breadth factor"}


def sliders(state: State) -> list[dict[str, Any]]:
    """A form's stated numbers, and the coefficients that it could state. For a hull file, its transforms."""
    table, figures = state.values["hull"], {each.key: float(each.values[0]) for each in hydrostatics(state)}
    found = {key: state.values[key] for key in ("lpp", "draft")[("form" not in table) :] if key in state.values}
    if "form" in table:
        for key in FORMS[table["form"]].model_fields:
            if type(table.get(key)) in (int, float):
                found[f"hull.{key}"] = table[key]
            elif key in (*_COEFFICIENTS, "lcb") and state.hull.single is state.hull.moulded.bare:
                found[f"hull.{key}"] = figures[key]
    else:
        transform = table.get("transform", {})
        found["hull.transform.stretch"] = _factors(transform)[1]
        if "draft" in state.values:
            found |= {f"hull.transform.{key}": transform.get(key, figures[key]) for key in ("cp", "lcb")}
    return [_slider(key, float(value), state) for key, value in found.items()]


def _factors(transform: dict[str, Any]) -> list[float]:
    stretch = transform.get("stretch", 1.0)
    return list(stretch) if isinstance(stretch, list) else [stretch] * 3


def _slider(key: str, value: float, state: State) -> dict[str, Any]:
    own, lpp = key.rpartition(".")[2], state.hull.lpp
    if own in _COEFFICIENTS:
        low, high, digits = value - 0.08, min(value + 0.08, 0.999), 3
    elif own in _DEGREES:
        low, high, digits = max(value - 15, min(value, 0)), value + 15, 1
    else:
        reach = 0.04 * lpp if own in ("lcb", "lcf") else 0.3 * abs(value) or 0.02 * lpp
        low, high, digits = value - reach * bool(value), value + reach, 2 if reach > 0.5 else 3
    label = _LABELS.get(own, own.replace("_", " ").capitalize())
    figures = {"value": value, "low": low, "high": high}
    return {"key": key, "label": label, "step": 10**-digits} | {at: round(each, digits) for at, each in figures.items()}


def slid(state: State, key: str, value: float) -> str:
    """The text with a slider's new value."""
    was = named(key, {each["key"]: each["value"] for each in sliders(state)}, "slider", state.hull.place)
    stated: Any = value
    if key == "hull.transform.stretch":
        stated = _factors(state.values["hull"].get("transform", {}))
        stated[1] = value
    table, text = state.values["hull"], state.text
    if key == "draft" and table.get("fairing") and "parent_draft" not in (transform := table.get("transform", {})):
        faired_at = state.values["draft"] / _factors(transform)[2]  # or the hull would be faired into another shape
        text = with_value(text, ("hull", "transform", "parent_draft"), faired_at)
    text = with_value(text, tuple(key.split(".")), stated)
    return _followed(text, table, _AXES[key], value / was) if key in _AXES and was else text


def _followed(text: str, table: dict[str, Any], axis: int, factor: float) -> str:
    """What is placed on the hull in metres keeps its place as the hull is stretched."""
    for key in ("lcb", "lcf") if axis == 0 else ():
        text = with_value(text, ("hull", key), round(table[key] * factor, 3)) if key in table else text
    for number, edit in enumerate(table.get("edits", ())):
        text = with_value(text, ("hull", "edits", number, "at", axis), round(edit["at"][axis] * factor, 3))
    return text
