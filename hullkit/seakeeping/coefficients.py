"""Added mass, damping and diffraction forces from Capytaine, kept on disk.

Modes are surge, sway, heave, roll, pitch and yaw about a centre; amplitudes turn as exp(-iωt); the density is 1.
"""

import logging
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullkit.arrays import Floats
from hullkit.errors import MissingLibraryError
from hullkit.running.store import kept_unless_refused
from hullkit.units import GRAVITY

Complexes = NDArray[np.complex128]
_MODES = ("Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw")


class Body(NamedTuple):
    panels: Floats
    lid: Floats  # on the waterplane, against irregular frequencies
    halved: bool
    centre: Floats


class Coefficients(NamedTuple):
    added_mass: Floats  # (frequencies, 6, 6)
    damping: Floats
    diffraction: Complexes  # (headings, frequencies, 6)


def has_solver() -> bool:
    return find_spec("capytaine") is not None


def require_solver() -> None:
    if not has_solver():
        raise MissingLibraryError(
            'Motions need Capytaine, which is an extra. Install it: pip install "hullkit[seakeeping]". '
            "Or give a speed, even 0, for strip theory."
        )


def coefficients(body: Body, headings: Floats, frequencies: Floats, progress: Callable[[str], None]) -> Coefficients:
    arrays = (
        body.panels,
        body.lid,
        body.centre,
        headings,
        frequencies,
        np.array([body.halved, len(headings)], dtype=float),
    )
    inputs = "motions", [each.round(7) + 0.0 for each in arrays]
    return kept_unless_refused(inputs, lambda: _solved(body, headings, frequencies, progress))


def floating_body(body: Body) -> Any:
    import capytaine

    def mesh(panels: Floats) -> Any:
        faces = [panel[(panel != np.roll(panel, 1, axis=0)).any(axis=1)].tolist() for panel in panels]
        made = capytaine.Mesh.from_list_of_faces(faces, auto_check=False)
        return capytaine.ReflectionSymmetricMesh(made, plane="xOz") if body.halved else made

    modes = capytaine.rigid_body_dofs(rotation_center=body.centre)
    return capytaine.FloatingBody(mesh(body.panels), modes, lid_mesh=mesh(body.lid) if len(body.lid) else None)


def wave_solver() -> Any:
    """On Liang, Wu and Noblesse's Green function, which needs no table to be built and kept."""
    require_solver()
    logging.getLogger("capytaine").setLevel(logging.ERROR)
    import capytaine

    return capytaine.BEMSolver(green_function=capytaine.LiangWuNoblesseGF())


def _solved(body: Body, headings: Floats, frequencies: Floats, progress: Callable[[str], None]) -> Coefficients:
    solver, afloat = wave_solver(), floating_body(body)
    import capytaine
    from threadpoolctl import threadpool_limits

    forces = np.empty((len(frequencies), 6 + len(headings), 6), dtype=complex)
    with threadpool_limits(1):  # the matrices are too small to gain from more
        for index, frequency in enumerate(frequencies.tolist()):
            if index % max(1, len(frequencies) // 10) == 0:
                progress(f"Frequency {index + 1} of {len(frequencies)}")
            sea = {"body": afloat, "omega": frequency, "rho": 1.0, "g": GRAVITY}
            problems = [capytaine.RadiationProblem(radiating_dof=mode, **sea) for mode in _MODES]
            problems += [
                capytaine.DiffractionProblem(wave_direction=np.radians(heading % 360), **sea) for heading in headings
            ]
            results = [solver.solve(problem, keep_details=False, _check_wavelength=False) for problem in problems]
            forces[index] = [[result.forces[mode] for mode in _MODES] for result in results]
    radiation, omega = forces[:, :6].swapaxes(1, 2), frequencies[:, None, None]
    return Coefficients(radiation.real / omega**2, radiation.imag / omega, forces[:, 6:].swapaxes(0, 1))
