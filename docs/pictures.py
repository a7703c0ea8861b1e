"""The README's and the manual's pictures. Most are of the built tug. It needs Chromium on the PATH."""

import io
import re
import shutil
import tomllib
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image
from playwright.sync_api import sync_playwright

import hullkit

ROOT = Path(__file__).parents[1]
EXPORTS = ROOT / "exports"


def save(shot: bytes, name: str) -> None:
    picture = Image.open(io.BytesIO(shot)).convert("RGB")
    picture.thumbnail((1000, 1000), Image.Resampling.LANCZOS)
    picture.quantize(128).save(EXPORTS / "pictures" / f"{name}.png", optimize=True)


def rooms() -> bytes:
    """The floors that import-linter holds the package to, and the rooms within each package."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    floors = [floor.split(" | ") for floor in settings["tool"]["importlinter"]["contracts"][0]["layers"]]
    loose = [name for floor in floors for name in floor if not (ROOT / "hullkit" / name).is_dir()]
    floors = [floor for floor in floors if floor[0] not in loose]
    figure = Figure((10, 8))
    axes = figure.add_axes((0.01, 0.01, 0.98, 0.98), xlim=(0, 1), ylim=(len(floors) + 1, 0))
    axes.axis("off")
    for level, floor in enumerate([*floors, [""]]):
        for number, name in enumerate(floor):
            inner = (
                sorted(path.parent.name for path in (ROOT / "hullkit" / name).glob("*/__init__.py")) if name else loose
            )
            left, width = number / len(floor), 1 / len(floor)
            axes.add_patch(Rectangle((left + 0.003, level + 0.06), width - 0.006, 0.88, fc="#e8eef5", ec="#1b3a5c"))
            axes.text(left + 0.015, level + 0.5, name, va="center", weight="bold", size=12)
            axes.text(left + width - 0.015, level + 0.5, "  ·  ".join(inner), va="center", ha="right", size=9)
    figure.savefig(shot := io.BytesIO(), format="png", dpi=150)
    return shot.getvalue()


def trimaran() -> Path:
    """The booklet of the manual's example."""
    text = re.findall(r"```toml trimaran.toml\n(.*?)```", (ROOT / "docs" / "bodies.md").read_text("utf-8"), re.DOTALL)[
        0
    ]
    (EXPORTS / "trimaran.toml").write_text(text, encoding="utf-8")
    hullkit.build(hullkit.load_vessel(EXPORTS / "trimaran.toml"), EXPORTS / "trimaran")
    return EXPORTS / "trimaran" / "booklet.html"


(EXPORTS / "pictures").mkdir(exist_ok=True)
save(rooms(), "rooms")
with sync_playwright() as driver:
    browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1100, "height": 1240}, device_scale_factor=3)
    page.goto((EXPORTS / "tug" / "booklet.html").as_uri())
    save(page.screenshot(), "booklet")
    for name in ("general-arrangement", "lines-plan"):
        save(page.locator(f'img[alt^="{name}"]').screenshot(), name)
    page.goto(trimaran().as_uri())
    save(page.locator("canvas").screenshot(), "trimaran")
