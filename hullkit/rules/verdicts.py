"""A verdict: what a rule requires, what the vessel has, and what the answer rests on."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from hullkit.notes import Kind, Note
from hullkit.rules.arms import Arm


@dataclass(frozen=True)
class Verdict:
    name: str
    required: float | None
    actual: float | None
    unit: str
    passed: bool | None  # None if it is not assessed
    source: str
    margin: float | None = None  # in its unit; negative if it fails
    limit: str = "minimum"
    set: str = ""
    note: str = field(init=False)  # its notes, as one text
    notes: tuple[Note, ...] = field(default=(), repr=False)
    reason: str = field(default="", repr=False)  # why it is not assessed, as a clause
    subject: str = field(default="", repr=False)  # its name without the heading at which it is worst, if it has one
    arms: dict[str, Arm] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "note", " ".join(self.notes))

    def has(self, kind: Kind) -> bool:
        return any(note.kind == kind for note in self.notes)

    def noted(self, sentence: str, kind: Kind = Kind.FINDING) -> "Verdict":
        return self._with(Note(sentence, kind=kind)) if sentence else self

    def _with(self, note: Note, **changes: object) -> "Verdict":
        """As `dataclasses.replace` makes it, in a fifth of the time. A sweep makes hundreds for each design."""
        verdict, notes = object.__new__(type(self)), (*self.notes, note)
        vars(verdict).update(vars(self), notes=notes, note=" ".join(notes), **changes)
        return verdict

    def unconfirmed(self, figures: str) -> "Verdict":
        """Marked, if `figures` names any."""
        return self.noted(f"Unconfirmed against the rule's text: {figures}.", Kind.UNCONFIRMED) if figures else self

    def not_assessed(self, reason: str) -> "Verdict":
        return self._with(Note(f"Not assessed: {reason}.", kind=Kind.NOT_ASSESSED), passed=None, reason=reason)

    def doubted(self, reason: str, kind: Kind) -> "Verdict":
        """A pass is withheld, and a failure stands. Either names the reason."""
        if self.passed:
            return self._with(Note(f"Not assessed: {reason}. It would pass.", kind=kind), passed=None, reason=reason)
        return self.noted(f"Caution: {reason}.", kind)


def at_least(name: str, required: float, actual: float, unit: str, source: str) -> Verdict:
    return Verdict(name, required, actual, unit, bool(actual >= required - 1e-9), source, actual - required)


def at_most(name: str, required: float, actual: float, unit: str, source: str) -> Verdict:
    return Verdict(name, required, actual, unit, bool(actual <= required + 1e-9), source, required - actual, "maximum")


def failure(name: str, source: str, why: str = "") -> Verdict:
    """One that has no figures."""
    return Verdict(name, None, None, "", False, source).noted(why)


def overall(verdicts: Iterable[bool | None]) -> bool | None:
    outcomes = set(verdicts)
    return False if False in outcomes else True if outcomes == {True} else None
