"""The steps of a build, and how two processes share them."""

import pickle
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Executor
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from hullkit.reports.chapter import Chapter
from hullkit.reports.keeping import unladen_files
from hullkit.running.store import is_keeping, keeping
from hullkit.vessel_file.vessel import Vessel


class Step(NamedTuple):
    title: str
    writer: (
        str  # "module:function" within `chapters`. It is imported when it runs, and only by the process that runs it.
    )
    is_unladen: bool = False  # whether it is made from the vessel with nothing aboard

    def run(self, vessel: Vessel, folder: Path) -> list[Chapter]:
        module, _, name = self.writer.partition(":")
        chapters = import_module(f"hullkit.reports.chapters.{module}")
        write: Callable[[Vessel, Path], list[Chapter]] = getattr(chapters, name)
        return unladen_files(write, vessel, folder) if self.is_unladen else write(vessel, folder)


# In the order of the booklet.
STEPS = (
    ARRANGEMENT := Step("General arrangement", "arrangement:arrangement"),
    LINES := Step("Lines plan", "hull:lines", is_unladen=True),
    MODELS := Step("CAD models", "shapes:models", is_unladen=True),
    FRAMES := Step("Frames and wireframe", "shapes:frames", is_unladen=True),
    HYDROSTATICS := Step("Hydrostatics", "hull:hydrostatics", is_unladen=True),
    BONJEAN := Step("Bonjean curves", "hull:bonjean", is_unladen=True),
    CROSS_CURVES := Step("Cross curves", "hull:levers"),
    TANKS := Step("Tanks", "arrangement:tanks", is_unladen=True),
    Step("Intact and damage stability", "damage:stability_and_damage"),
    Step("Heeled hydrostatics", "hull:heeled"),
    FLOODABLE := Step("Floodable length", "damage:floodable", is_unladen=True),
    STRUCTURE := Step("Structure", "structure:structure"),
    STRENGTH := Step("Strength", "rules:strength"),
    OPERATIONS := Step("Operations", "operations:operations"),
    Step("Load line", "rules:freeboard"),
    Step("Tonnage", "rules:tonnage"),
    POWER := Step("Resistance and power", "performance:resistance"),
    Step("Motions", "motions:seakeeping"),
    ESTIMATE := Step("Estimate", "estimate:weights_and_cost"),
    Step("First dimensions", "concept:brief"),
    SEARCH := Step("Search", "concept:search"),
    WORKSHOP := Step("Plates and moulds", "workshop:workshop"),
)
# Either process may take these: the helper from the first on, and the other from the last.
SHARED = (
    ARRANGEMENT, MODELS, STRUCTURE, ESTIMATE, STRENGTH, LINES, FRAMES, WORKSHOP, TANKS, BONJEAN, HYDROSTATICS,
    FLOODABLE, OPERATIONS, POWER, CROSS_CURVES,
)  # fmt: skip

_unpickled = lru_cache(maxsize=1)(pickle.loads)


def _helped(step: Step, sent: bytes, folder: Path, is_kept: bool) -> list[Chapter]:
    with keeping(on=is_kept):
        return step.run(_unpickled(sent), folder)


class Steps:
    """Each is run once, when it is asked for, unless the helper has come to it first."""

    def __init__(self, vessel: Vessel, folder: Path, helper: Executor | None, report: Callable[[str], None]) -> None:
        self._vessel, self._folder, self._report = vessel, folder, report
        self._waiting, self._lock = deque(SHARED), threading.Lock()
        self._given: dict[Step, threading.Event] = {}
        self._made: dict[Step, list[Chapter]] = {}
        self._told: set[Step] = set()
        self._failure: BaseException | None = None
        if helper:  # she is sent at once, since her caches go on changing
            threading.Thread(target=self._feed, args=(helper, pickle.dumps(vessel)), daemon=True).start()

    def _feed(self, helper: Executor, sent: bytes) -> None:
        is_kept = is_keeping()
        while self._failure is None:
            with self._lock:
                if not self._waiting:
                    return
                step = self._waiting.popleft()
                done = self._given[step] = threading.Event()
            try:
                self._made[step] = helper.submit(_helped, step, sent, self._folder, is_kept).result()
            except BaseException as error:  # it is raised again in the main thread
                self._failure = error
            done.set()

    def finish(self, wanted: list[Step]) -> list[Chapter]:
        """Their chapters, in the booklet's order. It does all that it can before it waits for the helper."""
        for step in [each for each in wanted if each not in SHARED] + [each for each in SHARED[::-1] if each in wanted]:
            with self._lock:
                is_ours = step not in self._made and step not in self._given
                if step in self._waiting:
                    self._waiting.remove(step)
            if step not in self._told:
                self._told.add(step)
                self._report(step.title)
            if self._failure:
                raise self._failure
            if is_ours:
                self._made[step] = step.run(self._vessel, self._folder)
        for step in wanted:
            if step in self._given:
                self._given[step].wait()
        if self._failure:
            raise self._failure
        return [chapter for step in STEPS if step in wanted for chapter in self._made[step]]
