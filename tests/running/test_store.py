"""Whatever is wrong with the cache, the answer is that of a fresh run."""

import errno
import os
import pickle
import random
from pathlib import Path

import numpy as np
import pytest

from hullkit.running import store
from hullkit.running.freezing import frozen, thawed

BARGE = """lpp = 40
draft = 3
hull = { form = "barge", beam = 10, depth = 6 }
tanks = [{ name = "Fuel", x = [10, 20], z = [0, 2], density = 0.9 }]
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HULLKIT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def capacity(run, saved):
    file = saved(BARGE, "barge.toml")
    return lambda *flags: run("tanks", file, "--json", *flags).json[0]["volume"]


def test_a_result_is_made_once_and_only_inside_a_keeping_block(folder):
    made = []

    def make():
        made.append(1)
        return {"levers": np.arange(3.0), "name": "Étoile"}

    with store.keeping(on=True):
        first, second = store.kept("key", make), store.kept("key", make)
    assert len(made) == 1 and second["name"] == "Étoile" and np.array_equal(second["levers"], first["levers"])
    store.kept("key", make)
    assert len(made) == 2


def test_the_flag_turns_it_off(folder, capacity):
    assert capacity("--no-cache") == pytest.approx(200) and not folder.exists()
    assert capacity() == pytest.approx(200) and list(folder.iterdir())


@pytest.mark.parametrize("damage", ["emptied", "cut short", "one byte", "swapped", "a pickle"])
def test_a_damaged_cache_is_only_slower(folder, capacity, damage):
    capacity()
    files, chance = sorted(folder.iterdir()), random.Random(1)
    held = [file.read_bytes() for file in files]
    for file, data, other in zip(files, held, held[1:] + held[:1], strict=True):
        at = chance.randrange(len(data))
        changed = data[:at] + bytes([data[at] ^ 64]) + data[at + 1 :]
        ways = {"emptied": b"", "cut short": data[:at], "one byte": changed, "swapped": other}
        file.write_bytes(ways.get(damage, pickle.dumps([1.0])))
    assert capacity() == pytest.approx(200)


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_full_or_read_only_cache_is_only_slower(folder, capacity, monkeypatch, code):
    opened = Path.open

    def refusing(path, mode="r", *args, **keys):
        if path.parent == folder and "w" in mode:
            raise OSError(code, os.strerror(code))
        return opened(path, mode, *args, **keys)

    monkeypatch.setattr(Path, "open", refusing)
    assert capacity() == pytest.approx(200) and not list(folder.iterdir())


def test_a_file_in_the_place_of_the_folder_is_left_alone(folder, capacity):
    folder.write_text("mine")
    assert capacity() == pytest.approx(200) and folder.read_text() == "mine"


def test_it_keeps_to_its_size_and_drops_what_was_used_longest_ago(folder, monkeypatch):
    monkeypatch.setattr(store, "MOST_BYTES", 50_000)
    folder.mkdir()
    (folder / "notes.kept").write_bytes(bytes(60_000))
    with store.keeping(on=True):
        for number in range(8):
            store.keep(number, bytes(10_000))
            for file in folder.iterdir():
                os.utime(file, (0, file.stat().st_mtime - 10))
            store.fetched(0)
        assert [number for number in range(8) if store.fetched(number)] == [0, 5, 6, 7]
    assert (folder / "notes.kept").exists()


@pytest.mark.parametrize("name", ["os:system", "hullkit.running.store:Path", "hullkit.running.store:keep"])
def test_what_is_read_can_name_nothing_but_a_record(name):
    with pytest.raises(TypeError):
        thawed(f'[["record", 0, "{name}", ["dict"]], []]\n'.encode())
    with pytest.raises(TypeError):
        frozen(print)
