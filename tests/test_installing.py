"""The package as a user has it, away from the checkout."""

import os
import subprocess
import sys
import tomllib
import zipfile
from urllib.request import ProxyHandler, build_opener

import pytest

from hullkit.running.compiled import KERNEL
from tests.hulls import ROOT
from tests.workbench.driving import served

ASCII = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def ran(*command, folder, **environment):
    result = subprocess.run(command, cwd=folder, env=os.environ | ASCII | environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr
    return result


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    ran(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, folder=ROOT)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_every_file_and_runs_where_nothing_can_be_cached(wheel, tmp_path):
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    own = {path.relative_to(ROOT) for path in (ROOT / "hullkit").rglob("*.*") if "__pycache__" not in path.parts}
    assert all((site / path).is_file() for path in own)
    # Permissions do not hold root back, so a file stands where each cache folder would go.
    for package in list(site.rglob("__init__.py")):
        (package.parent / "__pycache__").touch()
    (tmp_path / "home").touch()
    places = {"PYTHONPATH": str(site)} | dict.fromkeys(
        ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"), str(tmp_path / "home")
    )
    assert (
        str(site)
        in ran(sys.executable, "-c", "import hullkit; print(hullkit.__file__)", folder=tmp_path, **places).stdout
    )
    ran(sys.executable, "-m", "hullkit", "new", "spoil-barge", folder=tmp_path, **places)
    places["PYTHONIOENCODING"] = "ascii"
    result = ran(sys.executable, "-m", "hullkit", "hydrostatics", "spoil-barge.toml", folder=tmp_path, **places)
    assert "Volume (m3)" in result.stdout and "compiling" in result.stderr
    with served("spoil-barge.toml", cwd=tmp_path, env=os.environ | places) as address:
        assert b"Build the package" in build_opener(ProxyHandler({})).open(address).read()


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
@pytest.mark.parametrize("extras", ["", "[seakeeping,cluster,workbench]"])
def test_a_fresh_install_builds_the_tug(wheel, tmp_path, source, extras):
    ran(sys.executable, "-m", "venv", "venv", folder=tmp_path)
    scripts = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    repository = ROOT.as_uri().replace("file://", "git+file://localhost", 1)  # older pips need a host
    address = wheel.as_uri() if source == "wheel" else repository
    ran(scripts / "python", "-m", "pip", "install", f"hullkit{extras} @ {address}", folder=tmp_path)
    for example in ("tug", "ferry"):
        ran(scripts / "hullkit", "new", example, folder=tmp_path)
        ran(scripts / "hullkit", "build", f"{example}.toml", folder=tmp_path)
        assert (tmp_path / "exports" / example / "vessel.step").is_file()
    assert (tmp_path / "exports" / "ferry" / "motions.csv").is_file()
    with subprocess.Popen([scripts / "hullkit", "serve", tmp_path, "--no-browser"], stdout=subprocess.PIPE) as server:
        assert server.stdout.readline().startswith(b"http://127.0.0.1:")
        server.terminate()


@pytest.mark.slow
def test_the_lowest_versions_that_are_stated_pass_the_tests_of_the_readers_and_the_kernel(tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    stated = [*project["dependencies"], *project["optional-dependencies"]["seakeeping"]]
    lowest = [each.split(",")[0].replace(">=", "==") for each in stated]
    ran(sys.executable, "-m", "venv", "venv", folder=tmp_path)
    python = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin") / "python"
    ran(python, "-m", "pip", "install", "--no-compile", *lowest, "pytest", "psutil", folder=tmp_path)
    folders = [f"tests/{name}" for name in ("formats", "repair", "geometry", "hydrostatics", "cli")]
    own_machine_code = {"NUMBA_CACHE_DIR": str(tmp_path / "numba"), "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    ran(python, "-m", "pytest", "-q", "-x", "-m", "not slow", *folders, folder=ROOT, **own_machine_code)


def test_the_kernels_hash_covers_every_file_with_compiled_code():
    package = ROOT / "hullkit"
    compiled = {
        path for path in package.rglob("*.py") if "from hullkit.running.compiled import" in path.read_text("utf-8")
    }
    assert compiled and compiled <= {package / f"{name}.py" for name in KERNEL}
    assert all((package / f"{name}.py").is_file() for name in KERNEL)
