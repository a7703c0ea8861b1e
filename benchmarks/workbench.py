"""How soon the workbench's panels follow a change to the tug, timed in Chromium from the user's act to the next
frame."""

import statistics
import sys
import tempfile
from pathlib import Path

import hullkit as hk

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.workbench.driving import Bench, chromium, served

REPEATS = 7
WATCH = """() => {
    const times = (window.times = {});
    let start;
    for (const kind of ["input", "pointermove"]) addEventListener(kind, () => { start ??= performance.now(); }, true);
    for (const panel of ["lines", "stability"]) {
        const element = document.getElementById(panel);
        let worked = false;
        new MutationObserver((_, watcher) => {
            worked ||= element.dataset.state === "working";
            if (!worked || element.dataset.state !== "current") return;
            watcher.disconnect();
            requestAnimationFrame(() => { times[panel] = (performance.now() - start) / 1000; });
        }).observe(element, { attributeFilter: ["data-state"] });
    }
}"""


def timed(bench, act):
    bench.page.evaluate(WATCH)
    act()
    bench.page.wait_for_function("() => times.lines && times.stability")
    times = bench.settled().page.evaluate("() => times")
    return times["lines"], times["stability"]


def dragged(bench, turn):
    """Each drag stays, so the last is made on a hull with all the others."""
    x, y = bench.point_at_line("body", 0.97 - 0.02 * turn, 0.53)
    bench.page.mouse.down()
    times = timed(bench, lambda: bench.page.mouse.move(x + 4, y))
    bench.page.mouse.up()
    return times


def slid(selector, start, step):
    return lambda bench, turn: timed(bench, lambda: bench.page.fill(selector, f"{start + step * turn:g}"))


def typed(bench, turn):
    text = bench.text.replace("height = 2.4", f"height = 2.4{turn + 1}", 1)
    return timed(bench, lambda: bench.page.fill("#editor textarea", text))


CHANGES = {
    "Drag a section": dragged,
    "Slide the breadth": slid('[data-key="hull.transform.stretch"] [type=range]', 1.01, 0.01),
    "Slide Cp": slid('[data-key="hull.transform.cp"] [type=range]', 0.64, 0.002),
    "Slide the draft": slid('[data-key="draft"] [type=range]', 3.21, 0.01),
    "Type a house's height": typed,
    "Fill a tank": slid('[data-name="Fuel wing P"] [type=range]', 30, 1),
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, served(hk.new("tug", folder)[0]) as address, chromium() as browser:
        print(f"{'Median and slowest, s':24}{'Lines, hydrostatics':>22}{'All intact verdicts':>22}")
        for name, change in CHANGES.items():
            bench = Bench(browser, address).settled()
            bench.click("#loading-tab" if "tank" in name else "#shape-tab")
            times = [change(bench, turn) for turn in range(REPEATS)]
            cells = (f"{statistics.median(each):.2f}  {max(each):.2f}" for each in zip(*times, strict=True))
            print(f"{name:24}" + "".join(f"{cell:>22}" for cell in cells))
            bench.page.close()
        print(f"{'Target':24}{0.2:>22}{0.5:>22}")
