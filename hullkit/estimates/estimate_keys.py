"""The table [estimate]."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hullkit.schema.keys import Count, Fraction, Keys, Name, NotNegative, Point, Positive, Share, slip
from hullkit.schema.ranges import LENGTH, lying, usually

Thickness = Annotated[Positive, slip(0.2, 1000)]
Rate = Annotated[NotNegative, slip(1.5, 1000)]
Group = Literal["steel", "outfit", "machinery"]


class Plating(Keys):
    """A thickness that is left out comes from the rules."""

    bottom: Thickness | None = usually(0.0015, 0.06, units=LENGTH)
    side: Thickness | None = usually(0.0015, 0.06, units=LENGTH)
    deck: Thickness | None = usually(0.0015, 0.06, units=LENGTH)
    bulkheads: Thickness | None = usually(0.0015, 0.06, units=LENGTH)  # and inner decks
    houses: Thickness | None = usually(0.0015, 0.06, units=LENGTH)  # and bulwarks


class Winch(Keys):
    name: Name
    load: Positive  # t
    speed: Positive  # m/s
    efficiency: Annotated[Positive, Field(le=1)] = 0.6


class LitRoom(Keys):
    name: Name
    area: Positive  # m2
    lux: Positive
    lamps: Annotated[Count, Field(ge=1)] = 2  # at each point
    count: Count = 1  # of such rooms


class Lighting(Keys):
    rooms: tuple[LitRoom, ...]
    flux: Positive = 1600.0  # lumens of a lamp
    watts: Annotated[Positive, Field(ge=1)] = 20.0
    light_loss: Annotated[Positive, Field(le=1)] = 0.8
    utilisation: Annotated[Positive, Field(le=1)] = 0.65


class Generator(Keys):
    name: Name
    power: Positive  # kW
    mass: Positive | None = None

    @model_validator(mode="after")
    def _in_tonnes(self) -> Self:
        if self.mass and self.mass > 1 + 0.1 * self.power:
            raise ValueError(f"no set of {self.power:g} kW weighs {self.mass:g} t. Was {self.mass / 1000:g} meant?")
        return self


class Shafting(Keys):
    length: Positive  # of each shaft
    rpm: Positive
    diameter: Positive  # of each propeller
    area_ratio: Annotated[Positive, Field(ge=0.3, le=1.5)] = 0.7
    blades: Annotated[Count, Field(ge=2, le=7)] = 4


class EstimateKeys(Keys):
    use: bool | None = None  # whether it is the weight list; default: where the file states no [[weights]]
    groups: tuple[Group, ...] = ("steel", "outfit", "machinery")
    replaces: tuple[Name, ...] = ()  # the stated weights that the estimate replaces
    allowance: Fraction = 0.05  # on what is estimated

    plating: Plating = Plating()
    plate_step: Annotated[NotNegative, Field(le=0.01)] = 0.001  # to which the rules' thicknesses are rounded up
    service_range: Annotated[Positive, Field(le=1)] = usually(0.5, 1, default=1.0)  # cRW
    material_factor: Positive = usually(0.6, 2, default=1.0)  # k
    plate_density: Annotated[Positive, Field(le=20)] = usually(0.4, 9, default=7.85)
    framing: Share = usually(0.1, 2, default=0.3)  # of the plates' mass
    watson_factor: Positive | None = usually(0.02, 0.06)  # K, for the check on the steel; default: by her proportions
    tank_walls: bool = False  # whether the steel has them

    method: Literal["watson", "caldwell"] = "watson"  # for outfit and machinery
    shafting: Shafting | None = None
    outfit_factor: Rate = usually(0.04, 1.5, default=0.25)  # t for each m2 of length times breadth
    outfit_cog: Point | None = lying("load")
    power: Positive | None = None  # MCR in kW
    engine_mass: NotNegative | None = usually(None, 1, "buoyancy", most=20)  # of all
    engine_rpm: Positive = usually(50, 7000, default=1500.0)
    machinery_factor: Rate = usually(0.04, 1, default=0.19)
    machinery_cog: Point | None = lying("load")
    electrical_loads: dict[str, NotNegative] = {}  # noqa: RUF012 - pydantic copies it
    electrical_share: Fraction = 0.08  # of MCR, where no loads are listed
    lighting: Lighting | None = None
    generators: tuple[Generator, ...] = ()  # to choose from
    generator_sets: Annotated[Count, Field(ge=1)] = 2  # each of which can carry the whole load
    emergency_load: Positive | None = None
    winches: tuple[Winch, ...] = ()

    range: NotNegative = 0.0  # nautical miles
    cruise_speed: Positive | None = usually(2.5, 80)
    endurance: NotNegative | None = None  # days
    crew: Count = 0
    persons: Count | None = None  # all who eat and wash
    fuel: str = "diesel"
    fuel_rate: Rate = usually(0.12, 0.5, default=0.2)  # kg/kWh
    fuel_flow: NotNegative | None = None  # m3/h, in place of the rate
    fuel_reserve: Fraction = 0.1
    generator_power: NotNegative | None = None  # kW at sea
    generator_rate: Rate = usually(0.12, 0.5, default=0.25)  # kg/kWh
    lube_share: Fraction = 0.03  # of the fuel
    cooling_water: Rate = 0.0  # t for each kW of MCR
    water_rate: Rate = usually(0.02, 0.6, default=0.17)  # t a person a day
    provision_rate: Rate = 0.01
    crew_mass: Rate = usually(0.06, 0.5, default=0.18)  # of each, with effects
    sewage_days: NotNegative = usually(0.5, 120, default=0.0)
