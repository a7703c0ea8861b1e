"""The README's and the manual's pictures. Most are of the built tug. It needs Chromium on the PATH."""

import io
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image, ImageDraw
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

import hullkit
from hullkit.drawings.lines import hull_lines
from hullkit.forms.net.net_type import type_names
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.slicing import station_segments
from hullkit.vessel_file.starters import usual_size

ROOT = Path(__file__).parents[1]
EXPORTS = ROOT / "exports"
sys.path.insert(0, str(ROOT))  # for the tests' helpers
STUDIES = ("tug", "ferry", "minesweeper", "patrol-catamaran", "dredger", "spoil-barge")


def save(shot: bytes, name: str, size: int = 1000) -> None:
    picture = Image.open(io.BytesIO(shot)).convert("RGB")
    picture.thumbnail((size, size), Image.Resampling.LANCZOS)
    (picture.quantize(128) if size <= 1000 else picture).save(EXPORTS / "pictures" / f"{name}.png", optimize=True)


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


def types() -> bytes:
    """Each ship type's body plan, and its shell from off the bow."""
    figure = Figure((10, 7))
    grid = figure.subplots(
        5, 6, width_ratios=[1, 2.1] * 3, gridspec_kw={"left": 0, "right": 1, "top": 0.96, "bottom": 0, "wspace": 0.04}
    )
    eye = np.array([0.62, -0.76, -0.19])
    right = np.cross([0, 0, 1], eye) / np.hypot(*eye[:2])
    for axes in grid.flat:
        axes.axis("off")
    for name, (body, shell) in zip(type_names(), grid.reshape(-1, 2), strict=False):
        lpp, beam, depth, draft, _ = usual_size(name).model_dump().values()
        mesh = hullkit.make_hull("net", type=name, lpp=lpp, beam=beam, draft=draft, depth=depth).mesh
        for share in (0.003, 0.025, 0.05, 0.075, *np.arange(0.1, 0.96, 0.05), 0.975, 0.999):
            edges = station_segments(mesh, share * lpp)
            edges = edges[(edges[..., 0].min(axis=1) >= 0) & (np.abs(np.diff(edges[..., 1])[:, 0]) > 1e-9)]
            body.add_collection(LineCollection(edges * [1 if share > 0.5 else -1, 1], color="#1b3a5c", linewidth=0.4))
        halves = [from_manifold(half, name) for half in mesh.solid.split_by_plane((0, 0, 1), draft)]
        cells = np.concatenate([half.vertices[half.faces] for half in halves])
        normals = np.concatenate([half.normals for half in halves])
        seen = np.flatnonzero((normals @ eye > 0) & (np.abs(cells[..., 2] - draft).max(axis=1) > 1e-6))
        seen = seen[np.argsort(cells[seen].mean(axis=1) @ eye)]
        cells, light = cells[seen], 0.6 + 0.45 * normals[seen] @ [0.3, -0.8, 0.5]
        colours = np.where(cells[..., 2].mean(axis=1)[:, None] < draft, [0.8, 0.33, 0.27], [0.55, 0.65, 0.77])
        flat = cells @ np.array([right, np.cross(eye, right)]).T
        shell.add_collection(PolyCollection(flat, facecolors=colours * light.clip(0, 1)[:, None], antialiased=False))
        for axes in (body, shell):
            axes.autoscale()
            axes.set_aspect("equal")
        box = shell.get_subplotspec().get_position(figure)
        figure.text(box.x0, box.y1, name, size=12, weight="bold", color="#1b3a5c", ha="center")
    figure.savefig(shot := io.BytesIO(), format="png", dpi=220)
    return shot.getvalue()


def curves() -> bytes:
    """The lines of two examples, with the points that make them."""
    figure = Figure((10, 5.2), layout="constrained")
    rows = figure.subplot_mosaic(
        [[f"body {n}", f"{view} {n}"] for n in (0, 1) for view in ("side", "plan")], width_ratios=[1, 2]
    )
    for number, name in enumerate(("yacht", "pilot-boat")):
        keys = tomllib.loads((file := ROOT / "offsets" / f"{name}.toml").read_text(encoding="utf-8"))["hull"]
        hull = hullkit.load_hull(file).bare
        lines, given = hull_lines(hull), [[x, 0, z] for x, z in keys["profile"]] + keys["sheer"]
        given += [point for chine in keys.get("chines", ()) for point in chine]
        given = np.array(given + [[each["x"], *point] for each in keys.get("sections", ()) for point in each["points"]])
        edges, sides = lines.deck_edge + lines.knuckles, np.where(given[:, 0] > hull.midship, 1, -1)
        views = {
            "body": (
                [line * [1 if x > hull.midship else -1, 1] for x, curve in lines.sections.items() for line in curve],
                np.column_stack([sides * given[:, 1], given[:, 2]]),
            ),
            "side": (
                [
                    *lines.profile,
                    *(line[:, ::2] for line in edges),
                    *(line for curve in lines.buttocks.values() for line in curve),
                ],
                given[:, ::2],
            ),
            "plan": (
                [*(line[:, :2] for line in edges), *(line for curve in lines.waterlines.values() for line in curve)],
                given[:, :2],
            ),
        }
        for view, (drawn, dots) in views.items():
            (axes := rows[f"{view} {number}"]).add_collection(LineCollection(drawn, color="#1b3a5c", linewidth=0.5))
            axes.plot(*dots.T, "o", color="#d1495b", markersize=3.5)
            axes.set_aspect("equal")
            axes.axis("off")
    figure.savefig(shot := io.BytesIO(), format="png", dpi=160)
    return shot.getvalue()


def from_the_manual(page: str, name: str) -> Path:
    """The booklet of a page's example."""
    from tests.test_manual import save_block

    shutil.rmtree(folder := EXPORTS / name, ignore_errors=True)
    folder.mkdir()
    blocks = re.findall(r"^```(\w*) ?(.*)\n((?s:.*?))^```", (ROOT / "docs" / page).read_text("utf-8"), re.MULTILINE)
    for _, file, text in blocks:
        if file:
            save_block(folder, file, text)
        elif text.startswith("hullkit fair"):
            subprocess.run([sys.executable, "-m", *text.split()], cwd=folder, check=True, capture_output=True)
    hullkit.build(folder / f"{name}.toml", folder / "package")
    return folder / "package" / "booklet.html"


def workbench(file: Path) -> None:
    """A moving picture: her sheer is raised and her stem raked, and then a bulkhead and a tank are moved."""
    from tests.workbench.driving import Bench, chromium, served

    frames: list[tuple[Image.Image, int]] = []

    def shoot(milliseconds: int, pointer: Sequence[float] = ()) -> None:
        picture = Image.open(io.BytesIO(bench.settled().page.screenshot())).convert("RGB")
        if pointer:
            arrow = np.array([(0, 0), (0, 17), (5, 13), (12, 13)]) + pointer
            ImageDraw.Draw(picture).polygon(arrow.ravel().tolist(), fill="black", outline="white")
        frames.append((picture, milliseconds))

    def drag(view: str, start: Sequence[float], end: Sequence[float]) -> None:
        pixels = np.linspace(bench.pixel(view, start), bench.pixel(view, end), 5).tolist()
        bench.page.mouse.move(*pixels[0])
        shoot(600, pixels[0])
        bench.page.mouse.down()
        for pixel in pixels[1:]:
            bench.page.mouse.move(*pixel)
            shoot(160, pixel)
        bench.page.mouse.up()
        shoot(900, pixels[-1])

    with (
        tempfile.TemporaryDirectory() as folder,
        served(hullkit.new("tug", folder)[0]) as address,
        chromium() as browser,
    ):
        bench = Bench(browser, address, (1280, 760))
        shoot(1000)
        drag("profile", (25.5, 0, 4.55), (25.5, 0, 5.3))
        head = bench.values["hull"]["points"][-1][-1]
        drag("profile", head, np.add(head, (1.3, 0, 0)).tolist())
        bench.click("#arrange-tab")
        drag("profile", (22.5, 0, 2.8), (24, 0, 2.8))
        drag("plan", (8.5, 3.4, 0), (8.5, 2.4, 0))
        shoot(1500)
    colours = frames[-1][0].crop((0, 0, 1280, 2 * 760))
    colours.paste(frames[12][0], (0, 760))
    first, *others = (
        picture.quantize(palette=colours.quantize(255), dither=Image.Dither.NONE) for picture, _ in frames
    )
    first.save(file, save_all=True, append_images=others, duration=[each for _, each in frames], loop=0)


def pages(file: Path, titles: list[str]) -> bytes:
    """Side by side: the last page of a PDF that opens with each title. It needs Poppler's pdftoppm."""
    texts, shots = [page.extract_text() for page in PdfReader(file).pages], []
    for title in titles:
        number = str(max(at for at, text in enumerate(texts, 1) if text.startswith(title)))
        command = ["pdftoppm", "-png", "-r", "110", "-f", number, "-l", number, str(file)]
        shots.append(np.array(Image.open(io.BytesIO(subprocess.check_output(command))).convert("RGB")))
    Image.fromarray(np.hstack(shots)).save(shot := io.BytesIO(), "png")
    return shot.getvalue()


(EXPORTS / "pictures").mkdir(exist_ok=True)
coaster = hullkit.build(ROOT / "offsets" / "coaster.toml", EXPORTS / "coaster")[0].parent / "stability"
save(pages(coaster / "stability-booklet.pdf", ["3. Plans", "7. Loading", "Barley, dep"]), "stability-booklet", 1600)
for name in STUDIES[1:]:
    hullkit.build(ROOT / "offsets" / f"{name}.toml", EXPORTS / name)
workbench(EXPORTS / "pictures" / "workbench.gif")
save(rooms(), "rooms")
save(types(), "types")
save(curves(), "curves")
faired = hullkit.faired_hull(ROOT / "tests" / "data" / "released" / "tug.toml", EXPORTS / "net.toml", points=66)
save(Path(faired.files[1]).read_bytes(), "net", 1200)
reshaped = hullkit.optimize(ROOT / "offsets" / "patrol-catamaran.toml", reshape=0.2, out=EXPORTS / "reshaped")
save(Path(reshaped.file).with_name("lines.png").read_bytes(), "reshaped", 1200)
boat = hullkit.build(ROOT / "offsets" / "plywood-boat.toml", EXPORTS / "plywood-boat")[0].parent
save((boat / "plates" / "strain.png").read_bytes(), "strain")
with sync_playwright() as driver:
    browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1100, "height": 1240}, device_scale_factor=3)
    page.goto((EXPORTS / "tug" / "booklet.html").as_uri())
    save(page.screenshot(), "booklet")
    for name in ("general-arrangement", "lines-plan", "midship-section"):
        save(page.locator(f'img[alt^="{name}"]').screenshot(), name)
    page.goto((boat / "booklet.html").as_uri())
    for name in ("nesting", "moulds"):
        save(page.locator(f'img[alt^="{name}"]').screenshot(), name)
    page.goto(from_the_manual("accommodation.md", "work-barge").as_uri())
    save(page.locator('img[alt^="general-arrangement"]').screenshot(), "accommodation", 1600)
    page.goto((coaster / "stability-booklet.html").as_uri())
    save(page.locator('img[alt^="The damages"]').screenshot(), "subdivision")
    barge = hullkit.build(ROOT / "offsets" / "crane-barge.toml", EXPORTS / "crane-barge")[0].parent
    shots = []
    for folder, title in ((barge, "The worst step"), (EXPORTS / "tug", "Launching curves")):
        page.goto((folder / "booklet.html").as_uri())
        shots.append(np.array(Image.open(io.BytesIO(page.locator(f'img[alt^="{title}"]').first.screenshot()))))
    Image.fromarray(np.vstack([shot[:, : min(each.shape[1] for each in shots)] for shot in shots])).save(
        both := io.BytesIO(), "png"
    )
    save(both.getvalue(), "operations")
    for name in STUDIES:
        page.goto((EXPORTS / name / "booklet.html").as_uri())
        save(page.locator("canvas").screenshot(), name, 800)
        if name == "minesweeper":
            save(page.locator('img[alt^="Operability"]').screenshot(), "operability", 700)
    page.goto(from_the_manual("tutorial.md", "boat").as_uri())
    for name, title in {
        "lines": "lines-plan",
        "gz": "Departure: ",
        "section": "midship-section",
        "plates": "nesting",
        "arrangement": "general-",
    }.items():
        save(page.locator(f'img[alt^="{title}"]').first.screenshot(), f"tutorial-{name}")
    save((EXPORTS / "boat" / "boat-fairing.png").read_bytes(), "tutorial-net", 1200)
    page.goto(from_the_manual("bodies.md", "trimaran").as_uri())
    save(page.locator("canvas").screenshot(), "trimaran")
