"""hullkit's public functions beside navaltoolbox and trimesh, on one hull at three sizes of mesh.

A time is the least of several runs. A peer is timed only once its answer agrees. The peers' slow jobs on the
larger meshes are left out unless --long is given.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import navaltoolbox
import numpy as np
import trimesh
import trimesh_peer
from timing import PEAK_MEMORY, least_times

import hullkit as hk

HEELS, DRAFTS, MASSES = np.arange(0.0, 61, 5), np.linspace(1, 9, 50), np.linspace(5000, 9500, 10)
MASS, COG = 8635.0, np.array([71.67, 0.0, 7.555])
TARGETS = {"Table": 100, "GZ": 200, "KN": 300, "File to GZ": 1}
AGREEMENT = {"Table": 1e-4, "GZ": 0.01, "KN": 0.01, "File to GZ": 0.01}  # a share of the volume; and metres


def first_mesh(folder):
    if reference := os.environ.get("HULLKIT_REFERENCE"):
        print("DTMB 5415")
        return trimesh.load_mesh(next(Path(reference).glob("*/dtmb5415.stl")))
    print("A generated hull, since HULLKIT_REFERENCE is not set")
    hull = hk.make_hull("monohull", lpp=142, beam=19.06, depth=12.5, draft=6.15, cb=0.51, lcb=70.3, mesh="coarse")
    return trimesh.load_mesh(hk.export(hull, folder / "first.stl"))


def by_hullkit(path):
    hull = hk.load_hull(path)
    return {
        "Table": lambda: hk.hydrostatic_table(hull, DRAFTS).volume,
        "GZ": lambda: hk.gz_curve(hull, MASS, COG, HEELS).gz,
        "KN": lambda: hk.cross_curves(hull, MASSES, HEELS, lcg=COG[0]).kn,
        "File to GZ": lambda: hk.gz_curve(hk.load_hull(path), MASS, COG, HEELS).gz,
    }


def by_navaltoolbox(path):
    def loaded():
        return navaltoolbox.Vessel(navaltoolbox.Hull(str(path)))

    def gz(vessel):
        return navaltoolbox.StabilityCalculator(vessel, 1025.0).gz_curve(1000 * MASS, tuple(COG), list(HEELS)).values()

    vessel = loaded()
    upright, heeled = (
        navaltoolbox.HydrostaticsCalculator(vessel, 1025.0),
        navaltoolbox.StabilityCalculator(vessel, 1025.0),
    )
    return {
        "Table": lambda: [upright.from_draft(draft).volume for draft in DRAFTS],
        "GZ": lambda: gz(vessel),
        "KN": lambda: [curve.values() for curve in heeled.kn_curve(list(1000 * MASSES), list(HEELS), COG[0])],
        "File to GZ": lambda: gz(loaded()),
    }


def by_trimesh(path):
    body = trimesh.load_mesh(path)
    jobs = {
        "Table": lambda: trimesh_peer.table(body, DRAFTS),
        "GZ": lambda: trimesh_peer.gz(body, MASS / 1.025, COG, HEELS, 6.2),
        "KN": lambda: [
            trimesh_peer.gz(body, mass / 1.025, COG * [1, 0, 0], HEELS, 1.7 + mass / 1900) for mass in MASSES
        ],
        "File to GZ": lambda: trimesh_peer.gz(trimesh.load_mesh(path), MASS / 1.025, COG, HEELS, 6.2),
    }
    count = 4 if "--long" in sys.argv or len(body.faces) < 10_000 else 2 if len(body.faces) < 100_000 else 0
    return dict(list(jobs.items())[:count])


def compare(path, size):
    """Print a line for each job, and give back our GZ job."""
    ours, peers = by_hullkit(path), {"navaltoolbox": by_navaltoolbox(path), "trimesh": by_trimesh(path)}
    if size > 100_000 and "--long" not in sys.argv:
        del peers["navaltoolbox"]["KN"], peers["navaltoolbox"]["Table"]
    for job, work in ours.items():
        answer, works = work(), {name: jobs[job] for name, jobs in peers.items() if job in jobs}
        scale = answer.max() if job == "Table" else 1
        gaps = {name: np.abs(np.array(theirs()) - answer).max() / scale for name, theirs in works.items()}
        times = least_times({"hullkit": work} | {name: works[name] for name in works if gaps[name] <= AGREEMENT[job]})
        own = times.pop("hullkit")
        line = f"{size:>8} {job:<11} hullkit {1000 * own:8.2f} ms"
        for name, gap in gaps.items():
            line += f" | {name} {f'{1000 * times[name]:.0f} ms' if name in times else 'DISAGREES'}, off by {gap:.1g}"
        if times:
            line += f" | {min(times.values()) / own:.1f} times the faster"
        print(line + (f" (target {TARGETS[job]})" if times and size < 100_000 else ""), flush=True)
    return ours["GZ"]


with tempfile.TemporaryDirectory() as scratch:
    mesh, curves = first_mesh(Path(scratch)), {}
    for level in range(3):
        mesh = mesh.subdivide().subdivide() if level else mesh
        mesh.export(path := Path(scratch, f"{level}.stl"))
        curves[level] = compare(path, len(mesh.faces))
    curve_times = list(least_times(curves).values())
    growth = " and ".join(f"{each:.1f}" for each in np.divide(curve_times[1:], curve_times[:-1]))
    print(f"Sixteen times the triangles cost {growth} times as much for a GZ curve (target 4.5)")
    script = f"import hullkit as hk; hk.gz_curve(hk.load_hull({str(path)!r}), {MASS}, {COG.tolist()}); {PEAK_MEMORY}"
    print(
        f"Peak memory on the largest: {float(subprocess.check_output([sys.executable, '-c', script])):.0f} MB (target "
        "1,000)"
    )
