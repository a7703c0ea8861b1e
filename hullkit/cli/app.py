"""The command group, and the arguments that every command on a hull shares."""

import functools
import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer
from typer.core import TyperGroup

import hullkit
from hullkit.cli.printing import say, show_notes
from hullkit.errors import HullkitError, InputError
from hullkit.formats.registry import READ
from hullkit.notes import Kind, Note

if TYPE_CHECKING:
    from hullkit import Hull, Vessel
    from hullkit.studies.rulings import Ruling

_JOBS = {
    "Start and finish": "new serve build export",
    "The hull": "check fair compare fit measure-type hydrostatics bonjean gz heeled kn",
    "Loading": "tanks ballast drafts inclining",
    "Stability": "stability limiting-kg damage subdivision floodable-length",
    "Strength and rules": "structure strength freeboard tonnage arrangement",
    "Operations": "aground dock launch load-out lift sail",
    "Power and motions": "resistance power seakeeping",
    "The workshop": "plates moulds",
    "Concept design": "dimensions payload estimate sweep optimize",
}


class _ByJob(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.commands))
        for job, names in _JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(name.ljust(width), self.commands[name].help or "") for name in names.split()])


app = typer.Typer(
    cls=_ByJob,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Json = Annotated[bool, typer.Option("--json", help="Print only JSON.")]

Condition = Annotated[
    str | None, typer.Option(metavar="NAME", help="The name of one of the vessel's loading conditions.")
]
_NoCache = Annotated[bool, typer.Option("--no-cache", help="Neither read nor write the cache of earlier results.")]
_LONGEST_LIST = 10_000
Loaded = TypeVar("Loaded")

# Each is a keyword of load_hull.
_HULL_FLAGS: dict[str, tuple[type, str, str]] = {
    "lpp": (float, "M", "Length between perpendiculars."),
    "draft": (float, "M", "Design draft."),
    "water_density": (float, "T/M3", "The water's density. Default: 1.025."),
    "units": (str, "UNIT", "The file's unit: m, cm, mm, ft or in."),
    "station_units": (str, "UNIT", "The unit of a table's stations, if it differs."),
    "waterline_units": (str, "UNIT", "The unit of a table's waterlines, if it differs."),
    "scale": (float, "N", "Multiplies every length in the file."),
    "bow": (str, "+x|-x|...", "Which way the bow points in the file."),
    "up": (str, "+z|+y|...", "Which way is up in the file."),
    "half": (str, "true|false", "Whether the file holds one side only."),
    "baseline": (str, "Z|keel", "The file's z of the baseline."),
    "aft_perpendicular": (float, "X", "The file's x of the aft perpendicular."),
    "centreplane": (float, "Y", "The file's y of the centreplane."),
    "interpolation": (str, "smooth|straight", "How offsets are joined."),
    "camber": (float, "M", "The deck's rise where it is broadest."),
    "fairing": (float, "M", "Smooth the offsets, moving none by more than this."),
    "stations": (str, "LIST", "The x of each station, in metres."),
    "waterlines": (str, "LIST", "The height of each waterline, in metres."),
    "buttocks": (str, "LIST", "The offset of each buttock, in metres."),
    "beam": (float, "M", "The beam, for a table in fractions of the half-beam."),
    "depth": (float, "M", "The height of the deck, for a table that has none."),
    "sheet": (str, "NAME", "Which sheet of a workbook to read."),
    "layers": (str, "NAME,...", "Which layers of a drawing or a model to read."),
    "decimal": (str, ".|,", "The file's decimal mark."),
}


@dataclass
class Source:
    """A command's FILE and reading flags. It keeps the notes of what it loads, and what the command rules."""

    file: Path
    keys: dict[str, Any]
    command: str
    notes: tuple[Note, ...] = ()
    rulings: Sequence["Ruling"] = ()
    last_words: str = ""

    def hull(self) -> "Hull":
        return self._loaded(hullkit.load_hull)

    def vessel(self) -> "Vessel":
        return self._loaded(hullkit.load_vessel)

    def afloat(self) -> "Hull | Vessel":
        from hullkit.vessel_file.loading import load_buoyancy

        return self._loaded(load_buoyancy)

    def _loaded(self, load: Callable[..., Loaded]) -> Loaded:
        """A fault in a table that the command does not need is only a note."""
        from hullkit.cli.needs import unneeded
        from hullkit.vessel_file.header import read_toml

        passed_over = []
        try:
            loaded = load(self.file, **self.keys)
        except HullkitError as fault:
            if self.file.suffix.lower() != ".toml" or not (without := unneeded(self.command, read_toml(self.file)[0])):
                raise
            loaded = load(self.file, without=without, **self.keys)
            passed_over.append(
                Note(
                    f"{fault.note.text} This command does not need that. Its table is left unread.",
                    fault.place,
                    Kind.REFUSAL,
                )
            )
        hull: Any = getattr(loaded, "hull", loaded)
        self.notes = (*hull.notes, *passed_over)
        return loaded

    def finish(self, json: bool) -> None:
        """The verdict comes last, so that nothing scrolls it away."""
        show_notes(self.notes)
        if self.rulings and not json:
            from hullkit.studies.rulings import summary_lines

            for line in ("", *summary_lines(self.rulings)):
                say(line)
        if self.last_words and not json:
            say(self.last_words)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"hullkit {hullkit.__version__}")
        raise typer.Exit


@app.callback()
def _group(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Print the version.")] = False,
) -> None:
    """Hulls, hydrostatics, lines plans and CAD files from one text file. Start with: hullkit new tug

    FILE is a vessel file (.toml) or a hull file. A LIST is 1,2,3.2 or start:stop:step, stop included.
    Units are metres, tonnes and degrees.
    """


def number_list(text: str, flag: str) -> list[float]:
    """The numbers of `1,2,3.2` or `start:stop:step`, or of several such joined by commas."""
    numbers: list[float] = []
    for item in text.split(","):
        try:
            parts = [float(part) for part in item.split(":")]
        except ValueError:
            parts = []
        if len(parts) not in (1, 3) or not all(map(math.isfinite, parts)):
            raise InputError(f"'{item}' is not a number. Give a list as 1,2,3.2 or as start:stop:step.", flag)
        if len(parts) == 1:
            numbers += parts
            continue
        start, stop, step = parts
        steps = (stop - start) / step if step else -1.0
        if not 0 <= steps <= _LONGEST_LIST:
            raise InputError(f"'{item}' must reach its stop in at most {_LONGEST_LIST} steps. Check the step.", flag)
        numbers += [round(start + index * step, 12) + 0.0 for index in range(math.floor(steps + 1e-9) + 1)]
    return numbers


def optional_list(text: str | None, flag: str) -> list[float] | None:
    return None if text is None else number_list(text, flag)


def file_command(command: Callable[..., None]) -> Callable[..., None]:
    """Register a command whose first parameter is a `Source`. On the command line that is FILE and the reading
    flags, but for any whose name the command has a use for."""
    its_parameters = list(inspect.signature(command).parameters.values())[1:]
    reading = [each for each in _reading_flags() if each.name not in {taken.name for taken in its_parameters}]

    @functools.wraps(command)
    def run(file: Path, no_cache: bool, **arguments: Any) -> None:
        from hullkit.cli.compiling import announce_compiling
        from hullkit.running.store import keeping

        announce_compiling()
        flags = {each.name: arguments.pop(each.name) for each in reading}
        source = Source(file, _keywords(flags), command.__name__)
        try:
            with keeping(on=not no_cache):
                command(source, **arguments)
        except typer.Exit:
            source.finish(arguments["json"])
            raise
        source.finish(arguments["json"])  # after the work, so that a refusal is the only message

    keyword = inspect.Parameter.KEYWORD_ONLY
    kinds = f"A vessel file (.toml), or a hull file: {' '.join(READ)}"
    file = Annotated[Path, typer.Argument(metavar="FILE", help=kinds, readable=False)]
    parameters = [inspect.Parameter("file", keyword, annotation=file)]
    parameters += [own.replace(kind=keyword) for own in its_parameters]
    parameters += [*reading, inspect.Parameter("no_cache", keyword, default=False, annotation=_NoCache)]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return app.command()(run)


@functools.cache
def _reading_flags() -> list[inspect.Parameter]:
    return [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[kind | None, typer.Option(f"--{name.replace('_', '-')}", metavar=metavar, help=text)],
        )
        for name, (kind, metavar, text) in _HULL_FLAGS.items()
    ]


def _keywords(flags: dict[str, Any]) -> dict[str, Any]:
    for name in ("stations", "waterlines", "buttocks"):
        if flags[name] is not None:
            flags[name] = number_list(flags[name], f"--{name}")
    if flags["layers"] is not None:
        flags["layers"] = [name.strip() for name in flags["layers"].split(",")]
    if flags["baseline"] not in (None, "keel"):
        try:
            flags["baseline"] = float(flags["baseline"])
        except ValueError:
            raise InputError(f"'{flags['baseline']}' cannot be used. Give a height, or keel.", "--baseline") from None
    return flags
