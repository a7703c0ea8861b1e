"""What `check` reports."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from hullkit.arrays import Floats
from hullkit.notes import Note
from hullkit.output.notebook import Result

Severity = Literal["error", "warning"]


@dataclass(frozen=True, eq=False)
class Finding:
    severity: Severity
    message: Note
    points: Floats = field(default_factory=lambda: np.empty((0, 3)), repr=False)  # (k, 3): where, in hull axes


@dataclass(frozen=True)
class Volumes:
    """Of the whole hull in m3, by three methods. One that does not apply is None."""

    mesh: float
    simpson: float | None
    brep: float | None
    mesh_error: float  # an estimate of the mesh's volume less that of the smooth shape that it stands for


@dataclass(frozen=True, eq=False)
class Fairness:
    """How often 40 of its lines change the side to which they bend."""

    inflections: int
    most_in_a_line: int
    worst: Floats = field(repr=False)  # (k, 3): where that line does so


@dataclass(frozen=True)
class Comparison:
    """One figure of a stated hydrostatic table, beside the hull's."""

    draft: float
    name: str
    stated: float
    computed: float
    difference: float  # per cent of the stated figure; for LCB and LCF, of lpp
    passed: bool


@dataclass(frozen=True)
class Findings(Result):
    findings: tuple[Finding, ...]
    volume: float | None = None  # of the whole hull, m3; None if it cannot be closed
    volumes: Volumes | None = None
    comparisons: tuple[Comparison, ...] = ()
    notes: tuple[Note, ...] = ()  # what was assumed in reading the files
    reading: tuple[str, ...] = ()  # how the hull's file was understood
    plan: tuple[str, ...] = ()  # its sections, drawn in letters
    fairness: Fairness | None = None

    @property
    def passed(self) -> bool:
        return all(finding.severity != "error" for finding in self.findings)
