"""Flooding, the cross curves and the GZ curve all use the same volumes."""

from dataclasses import replace

import numpy as np
import pytest

import hullkit as hk
from hullkit.hydrostatics.righting import checked_levers
from hullkit.hydrostatics.solver import GZ
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.weights import Weight
from tests.vessels import EXAMPLES, FAULTS, barge, example, fault, fault_file, weight

POOP = {"name": "Poop", "x": [0, 10], "height": 3}


def test_a_forecastle_floods_with_the_space_under_it():
    found = [
        (each.draft_aft, each.draft_fore, each.gm)
        for each in hk.damage_stability(hk.load_vessel(FAULTS / "answers" / "1-forecastle.toml"))
    ]
    assert np.array(found) == pytest.approx(np.array([(0.923, 4.467, 2.856), (0.424, 8.097, 0.472)]), abs=1e-3)
    assert hk.damage_stability(fault("answers/1-forecastle-store"))[0].gm == pytest.approx(2.856, abs=1e-3)


def test_a_box_with_a_flooded_poop_is_a_shorter_box():
    load = [weight(800, 24, 3)]
    keys = {"compartments": [{"name": "Aft", "x": [0, 10]}], "damage": [{"flooded": ["Aft"]}]}
    (flooded,) = hk.damage_stability(barge(weights=load, superstructures=[POOP], **keys))
    (shorter,) = hk.intact_stability(barge(lpp=30, weights=[weight(800, 14, 3)]))
    assert (flooded.gm, flooded.max_gz) == pytest.approx((shorter.gm, shorter.max_gz), abs=1e-4)


def test_a_tank_with_no_top_is_noted_where_it_takes_in_a_house():
    tank = {"name": "Peak", "x": [0, 5], "density": 1}
    tall, stated = (barge(superstructures=[POOP], tanks=[tank | z]) for z in ({}, {"z": [4, 8]}))
    assert (tall.tanks[0].capacity, stated.tanks[0].capacity) == pytest.approx((450, 200))
    assert "'Peak': this reaches into 'Poop'" in tall.hull.notes[0] and not stated.hull.notes


def test_the_cross_curves_have_the_buoyant_houses_and_say_so(run):
    path = fault_file("answers/5")
    result = run("kn", path, "--displacements", "2200", "--heels", "20:60:10", "--json")
    assert result.json["kn"][0] == pytest.approx([1.764, 2.482, 2.929, 3.122, 3.154], abs=1e-3)
    assert "the hull with Poop, Forecastle" in result.err
    assert "without the file's buoyant houses" in hk.cross_curves(hk.load_hull(path), 2200, [30]).notes[0]


@pytest.mark.parametrize("name", EXAMPLES)
def test_kn_less_kg_sin_is_the_solid_gz(name):
    ship, heels = example(name), np.arange(0, 81, 10)
    for each in hk.intact_stability(ship, criteria=[]):
        load, rise = (each.displacement, (each.lcg, 0, each.kg), heels), each.kg * np.sin(np.radians(heels))
        free = hk.cross_curves(ship, each.displacement, heels, lcg=each.lcg, kg=each.kg).kn[0]
        fixed = hk.cross_curves(ship, each.displacement, heels, trim=each.trim).kn[0]
        solid = Loading(ship, replace(ship.lightship, weights=(Weight(name="All", mass=load[0], cog=load[1]),)))
        for kn, trim in ((free, None), (fixed, each.trim)):
            rows = checked_levers(ship.hull, solid.tree, solid.load, solid.mass, solid.cog, heels, trim)[0]
            assert kn - rise == pytest.approx(rows[:, GZ], abs=1e-3)
