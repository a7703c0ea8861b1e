import itertools
import json
import re
from dataclasses import dataclass

import pytest

import hullkit as hk
from hullkit.cli.main import main
from tests.hulls import TUG


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """A `sampled` test names the cases that run each time, and its others are slow."""
    unmatched, matched = set(), set()
    for item in items:
        if marker := item.get_closest_marker("sampled"):
            names = {name for name in marker.args if f"-{name}-" in f"-{item.callspec.id}-"}
            if not names:
                item.add_marker(pytest.mark.slow)
            matched |= {(item.originalname, name) for name in names}
            unmatched |= {(item.originalname, name) for name in marker.args}
    if unmatched - matched and not any("[" in argument for argument in config.args):
        raise pytest.UsageError(f"These sampled cases do not exist: {sorted(unmatched - matched)}")


@pytest.fixture
def saved(tmp_path):
    """Write text or bytes to a new file, and give its path."""
    numbers = itertools.count()

    def save(content, name=None):
        path = tmp_path / (name or f"hull{next(numbers)}.csv")
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def load(saved):
    return lambda content, **keys: hk.load_hull(saved(content), **keys)


@pytest.fixture(scope="session")
def tug():
    return hk.load_hull(TUG, lpp=30, draft=3.2)


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def run(capfd):
    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        out, err = capfd.readouterr()
        return Run(stop.value.code, out, re.sub(r"note: compiling .*\n", "", err))

    return command


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HULLKIT_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
