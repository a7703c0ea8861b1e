"""How a hull was made: its table, its repairs, its fit and its notes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from hullkit.geometry.bodies import Assembly
from hullkit.geometry.catamaran import Catamaran
from hullkit.geometry.flaws import Flaw
from hullkit.geometry.offsets import Offsets
from hullkit.notes import Note
from hullkit.output.notebook import Result
from hullkit.schema.drawing_keys import DrawingKeys


@dataclass(frozen=True)
class FittedFigure:
    name: str
    label: str
    booklet: float
    model: float
    error: float  # in per cent, or in metres for a centre
    unit: str  # of the error


@dataclass(frozen=True)
class Fit(Result):
    draft: float
    figures: tuple[FittedFigure, ...]
    keys: dict[str, float]  # as solved

    def rows(self) -> list[Sequence[str]]:
        """The comparison for people, headings first."""
        return [
            ("Figure", "Booklet", "Model", "Error"),
            *(
                (row.label, f"{row.booklet:.3f}", f"{row.model:.3f}", f"{row.error:+z.3f} {row.unit}")
                for row in self.figures
            ),
        ]


@dataclass(frozen=True, eq=False)
class Record:
    offsets: Offsets | None = None
    repairs: tuple[Flaw, ...] = ()
    fit: Fit | None = None
    notes: tuple[Note, ...] = ()  # what was assumed or repaired
    reading: tuple[str, ...] = ()  # how its file was understood, for people
    sources: tuple[Path, ...] = ()  # the files it was read from
    catamaran: Catamaran | None = None  # the keys from which its twin and bridge were made
    demihull: Assembly | None = None  # what was doubled, on y = 0
    on_baseline: bool = False  # whether z = 0 is known to be its baseline, whatever hangs below
    drawings: DrawingKeys | None = None
    houses: bool = False  # whether its vessel file has buoyant houses, which are no part of it
