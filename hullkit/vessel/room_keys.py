"""The tables [[rooms]] and [[stairs]], and the single rooms that a row or a pair stands for."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullkit.schema.keys import Count, Keys, Name, NotNegative, Number, Positive, Span
from hullkit.schema.ranges import LENGTH, usually
from hullkit.vessel.extents import Outline, Stretch

MAIN_DECK, TANK_TOP, BOTTOM = "Main deck", "Tank top", "Bottom"
MOST_ROOMS = 5000

Use = Literal[
    "cabin", "mess", "lounge", "saloon", "office", "hospital", "galley", "washroom", "wheelhouse", "store", "corridor",
    "engine room", "machinery",
]  # fmt: skip
LIVED_IN = "cabin", "mess", "lounge", "saloon", "office", "hospital"
MACHINERY = "engine room", "machinery"

Direction = Literal["forward", "aft", "port", "starboard"]
DIRECTIONS: dict[Direction, tuple[float, float]] = {
    "forward": (1, 0),
    "aft": (-1, 0),
    "port": (0, 1),
    "starboard": (0, -1),
}
_MIRRORED: dict[Direction | None, Direction] = {"port": "starboard", "starboard": "port"}

PieceKind = Literal[
    "berth", "bunk", "locker", "desk", "table", "sofa", "seats", "counter", "range", "sink", "fridge", "toilet",
    "basin", "shower", "wet unit", "console", "chart table", "shelves", "bench", "switchboard", "engine", "generator",
]  # fmt: skip


class DoorKeys(Keys):
    at: tuple[Number, Number]  # the x and y of its middle
    kind: Literal["hinged", "sliding", "open", "weathertight", "watertight"] = "hinged"
    width: Positive | None = usually(0.5, 2.5, least=0.2, most=20, units=LENGTH)
    sill: NotNegative | None = usually(None, 0.9, most=2, units=LENGTH)  # above the deck


class PieceKeys(Keys):
    kind: PieceKind
    at: tuple[Number, Number]  # the x and y of its middle
    facing: Direction = "forward"  # the side from which it is used


def _as_door(value: Any) -> Any:
    return {"at": value} if isinstance(value, list | tuple) else value


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


class Room(Stretch):
    name: Name
    deck: Name = MAIN_DECK
    y: Span | None = None
    plan: Outline | None = None
    use: Use | None = None
    count: Annotated[Count, Field(ge=1, le=200)] = 1  # of equal rooms into which its length is divided
    mirrored: bool = False
    doors: Annotated[tuple[Annotated[DoorKeys, BeforeValidator(_as_door)], ...], Field(max_length=50)] = ()
    opens_to: Annotated[tuple[Name, ...], BeforeValidator(_as_list), Field(max_length=50)] = ()
    berths: Annotated[Count, Field(le=100)] | None = None  # default: one in a cabin or a hospital
    seats: Annotated[Count, Field(le=2000)] | None = None  # of a mess or a saloon; default: as many as fit
    occupant: Literal["rating", "officer", "passenger"] = "rating"
    ensuite: bool = False  # whether a cabin has its own toilet and shower
    lining: NotNegative = usually(None, 0.6, most=2, units=LENGTH, default=0.05)  # lost from headroom
    furniture: Annotated[tuple[PieceKeys, ...], Field(max_length=200)] = ()

    @model_validator(mode="after")
    def _suits_its_use(self) -> Self:
        if self.count > 1 and (self.plan or not (self.x or self.frames)):
            raise ValueError("a row of rooms divides a length. Give x or frames, and no plan.")
        y = [*(self.y or ()), *(corner[1] for corner in self.plan or ())]
        if self.mirrored and not (y and min(y) * max(y) >= 0):
            raise ValueError("it crosses the centreline, so its mirror image would overlap it. Give y on one side.")
        if self.use is None and (self.doors or self.opens_to or self.berths or self.furniture):
            raise ValueError('doors, berths and furniture need a room with a use. Give one, such as use = "cabin".')
        if self.berths and self.use not in ("cabin", "hospital"):
            raise ValueError('only a cabin or a hospital has berths. Give use = "cabin".')
        return self

    @property
    def berth_count(self) -> int:
        return int(self.use in ("cabin", "hospital")) if self.berths is None else self.berths

    def singles(self) -> Iterator["Room"]:
        """Each room of its row, from aft, and after each its mirror image. Its x must be in metres."""
        for number in range(self.count):
            room = self._in_row(number) if self.count > 1 else self
            if not self.mirrored:
                yield room
                continue
            is_port = max([*(room.y or ()), *(corner[1] for corner in room.plan or ())]) > 0
            pair = (room, room._mirror_image()) if is_port else (room._mirror_image(), room)
            for each, side in zip(pair, "PS", strict=True):
                yield each.model_copy(update={"name": f"{room.name} {side}"})

    def _with_points(self, step: float, side: int) -> dict[str, Any]:
        def moved(each: Any) -> Any:
            return each.model_copy(update={"at": (each.at[0] + step, side * each.at[1])})

        return {"doors": tuple(map(moved, self.doors)), "furniture": tuple(map(moved, self.furniture))}

    def _in_row(self, number: int) -> "Room":
        assert self.x
        pitch = (self.x[1] - self.x[0]) / self.count
        x = tuple(round(self.x[0] + pitch * end, 9) for end in (number, number + 1))
        return self.model_copy(
            update={"name": f"{self.name} {number + 1}", "x": x} | self._with_points(pitch * number, 1)
        )

    def _mirror_image(self) -> "Room":
        keys = self._with_points(0.0, -1)
        keys["furniture"] = tuple(
            piece.model_copy(update={"facing": _MIRRORED.get(piece.facing, piece.facing)})
            for piece in keys["furniture"]
        )
        keys["y"] = self.y and (-self.y[1], -self.y[0])
        keys["plan"] = self.plan and tuple((x, -y) for x, y in self.plan)
        return self.model_copy(update=keys)


class StairKeys(Stretch):
    name: Name
    decks: tuple[Name, Name]
    y: Span
    kind: Literal["stair", "ladder"] = "stair"
    up: Direction | None = None  # the way that it climbs; default: forward or to port, along its longer side
    cover: Literal["open", "weathertight", "watertight"] = "open"  # of the hole in the upper deck
    mirrored: bool = False

    @model_validator(mode="after")
    def _has_a_place(self) -> Self:
        self.exactly_one("x", "frames")
        if self.mirrored and self.y[0] < 0 < self.y[1]:
            raise ValueError("it crosses the centreline, so its mirror image would overlap it. Give y on one side.")
        return self

    def singles(self) -> list["StairKeys"]:
        if not self.mirrored:
            return [self]
        image = self.model_copy(update={"y": (-self.y[1], -self.y[0]), "up": _MIRRORED.get(self.up, self.up)})
        pair = (self, image) if self.y[1] > 0 else (image, self)
        return [each.model_copy(update={"name": f"{self.name} {side}"}) for each, side in zip(pair, "PS", strict=True)]
