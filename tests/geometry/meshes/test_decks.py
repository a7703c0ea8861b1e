import gc
import weakref

import pytest

import hullkit as hk
from hullkit.geometry.meshes.decks import above_deck, deck_edge


def test_a_mesh_is_freed_after_its_deck_has_been_found():
    mesh = hk.make_hull("wigley", lpp=100, beam=10, depth=8, draft=6.25).mesh
    assert deck_edge(mesh)[:, 2] == pytest.approx(8)
    assert above_deck(mesh) is above_deck(mesh)
    watched = weakref.ref(mesh)
    del mesh
    gc.collect()
    assert watched() is None
