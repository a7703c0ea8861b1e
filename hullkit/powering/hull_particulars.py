"""What resistance methods need to know of a hull. Each figure is measured, unless it is stated."""

from typing import Any, Literal

from hullkit.errors import InputError
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.notes import Kind, Note
from hullkit.schema.keys import Keys, NotNegative, Number, Positive
from hullkit.schema.ranges import usually
from hullkit.units import SEA_WATER


class Appendage(Keys):
    name: str = ""
    area: Positive
    form_factor: Positive = usually(1, 10, default=1.5)  # 1 + k2


class ResistanceKeys(Keys):
    """The table [resistance]. Of a catamaran, the hull's figures are those of one demihull."""

    method: str | None = None
    speeds: tuple[Positive, ...] | None = None
    condition: str | None = None
    compare: tuple[str, ...] = ()  # methods to show beside it, whether they cover the hull or not

    viscosity: Positive = usually(6e-7, 2.5e-6, default=1.18831e-6)  # m2/s: sea water at 15 °C
    appendages: tuple[Appendage, ...] = ()
    roughness: NotNegative = usually(None, 0.002, units={"mm": 1e3, "µm": 1e6}, default=150e-6)
    correlation: Number | None = usually(-0.0008, 0.003)  # CA
    form_factor: Positive | None = usually(1, 2.5)  # 1 + k
    head_wind: NotNegative = usually(None, 100, default=0.0)  # knots
    air_drag: NotNegative = usually(0.25, 2, default=0.8)
    edition: Literal[1982, 1984] = 1984  # of Holtrop's method
    stern: Number = usually(-25, 10, default=0.0)  # Holtrop's Cstern
    bow_factor: Positive = usually(0.2, 1, default=0.3)  # F2 of the barge rule
    interference: Positive | None = usually(0.5, 5)  # Insel and Molland's tau
    shaft_angle: Number = 0.0  # to the keel, for Savitsky
    thrust_offset: Number = 0.0  # how far the thrust line passes below G

    lwl: Positive | None = None
    lpp: Positive | None = None
    beam: Positive | None = None
    draft: Positive | None = None
    trim: Number | None = None
    volume: Positive | None = None
    water_density: Positive | None = None
    wetted_area: Positive | None = None  # without the transom
    section_area: Positive | None = None
    cm: Positive | None = None
    cw: Positive | None = None
    lcb: Number | None = None  # per cent of lwl, forward of its middle
    lcf: Number | None = None  # likewise
    wetted_length: Positive | None = None  # overall, with any bulb
    propeller_diameter: Positive | None = None  # for Hollenbach; default: that of [power]
    entrance_angle: Positive | None = None
    transom_area: NotNegative | None = None
    bulb_area: NotNegative | None = None
    bulb_height: NotNegative | None = None
    frontal_area: NotNegative | None = None  # above the water, of the whole vessel
    chine_beam: Positive | None = None
    deadrise: NotNegative | None = None
    lcg: Positive | None = None  # forward of the transom
    vcg: Number | None = None
    spacing: Positive | None = None  # between a catamaran's centrelines


_SIZES = {
    "lwl",
    "lpp",
    "beam",
    "draft",
    "volume",
    "water_density",
    "wetted_area",
    "section_area",
    "cm",
    "cw",
    "spacing",
}
_NOTHING = {
    "trim": 0.0,
    "transom_area": 0.0,
    "bulb_area": 0.0,
    "bulb_height": 0.0,
    "frontal_area": 0.0,
    "water_density": SEA_WATER,
}


class Figures:
    """The keys, over what was measured. Asking for a figure that neither gives is refused by its name."""

    def __init__(self, keys: ResistanceKeys, measured: dict[str, float], place: str, wet: Mesh | None = None) -> None:
        self.keys, self.place, self.wet = keys, place, wet
        self.tunnel_area = 0.0  # the sum of π d² of its thruster tunnels
        stated = {key: value for key, value in keys if isinstance(value, float)}
        self.known = _NOTHING | measured | stated
        self.notes = [
            Note(f"`{key}` is stated as {value:g}, but the hull's is {measured[key]:.4g}", kind=Kind.SLIP)
            for key, value in stated.items()
            if key in _SIZES and measured.get(key, 0.0) > 0 and not 1 / 3 < value / measured[key] < 3
        ]
        self.known.setdefault("lpp", self.known.get("lwl", 0.0))
        if {"beam", "draft"} <= set(self.known):
            box = self.known["beam"] * self.known["draft"]
            if "cm" in self.known and "section_area" not in stated:
                self.known["section_area"] = self.known["cm"] * box
            elif "section_area" in self.known and "cm" not in stated:
                self.known["cm"] = self.known["section_area"] / box
        self.used: dict[str, float] = {}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name not in ResistanceKeys.model_fields:
            raise AttributeError(name)
        if name not in self.known:
            raise InputError(f"this method needs `{name}`. Give it, or a hull to measure it from.", self.place)
        self.used[name] = self.known[name]
        return self.known[name]

    def has(self, name: str) -> bool:
        return name in self.known

    @property
    def hulls(self) -> int:
        return 2 if self.has("spacing") else 1

    @property
    def cb(self) -> float:
        return float(self.volume / (self.lwl * self.beam * self.draft))

    @property
    def cp(self) -> float:
        return float(self.cb / self.cm)


INPUT_LABELS = {
    "lwl": "Waterline length (m)",
    "lpp": "Length between perpendiculars (m)",
    "beam": "Waterline beam (m)",
    "draft": "Draft (m)",
    "trim": "Trim by the stern (m)",
    "volume": "Volume (m³)",
    "water_density": "Water density (t/m³)",
    "wetted_area": "Wetted area (m²)",
    "section_area": "Greatest section (m²)",
    "cm": "Section coefficient",
    "cw": "Waterplane coefficient",
    "lcb": "LCB forward of the waterline's middle (%)",
    "lcf": "LCF forward of the waterline's middle (%)",
    "wetted_length": "Wetted length overall (m)",
    "propeller_diameter": "Propeller diameter (m)",
    "entrance_angle": "Half angle of entrance (°)",
    "transom_area": "Wet transom (m²)",
    "bulb_area": "Bulb's section (m²)",
    "bulb_height": "Bulb centre above the keel (m)",
    "frontal_area": "Frontal area above water (m²)",
    "chine_beam": "Beam over the chines (m)",
    "deadrise": "Deadrise (°)",
    "lcg": "LCG from the transom (m)",
    "vcg": "VCG above the keel (m)",
    "spacing": "Spacing of the hulls (m)",
}
