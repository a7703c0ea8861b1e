"""A vessel's gross and net tonnage."""

from hullkit.geometry.hull import Hull
from hullkit.rules.tonnage import Tonnages, tonnage
from hullkit.vessel_file.vessel import Vessel, as_vessel


def tonnages(vessel: Vessel | Hull) -> Tonnages:
    """Work out a vessel's gross and net tonnage by the 1969 Tonnage Convention.

    The gross tonnage follows from the volume of the hull and its enclosed houses. The net tonnage follows from the
    volume of the spaces that have `cargo = true`, and from the draft and the passengers in the vessel file's
    `[tonnage]`. By default the design draft is taken as the summer draft.

    Args:
        vessel: A vessel, or a bare hull.

    Returns:
        A `Tonnages`, with the `gross` and the `net` tonnage, which have no unit and are rounded down; the
        `enclosed_volume` and the `cargo_volume` (m³); and `notes` on what was assumed.

    Example:
        The gross tonnage is (0.2 + 0.02 log V) V, where V is the enclosed volume and the logarithm is to base 10.

        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> tonnage = hk.tonnages(hull)
        >>> round(tonnage.enclosed_volume), tonnage.gross
        (2400, 642)
    """
    vessel = as_vessel(vessel)
    return tonnage(vessel, vessel.keys.tonnage)
