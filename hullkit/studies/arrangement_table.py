"""A vessel's areas, and its arrangement against the rules."""

from hullkit.geometry.hull import Hull
from hullkit.rules.arrangement.summary import ArrangementTable, summary
from hullkit.vessel_file.vessel import Vessel, as_vessel


def arrangement_table(vessel: Vessel | Hull) -> ArrangementTable:
    """List a vessel's deck areas, rooms and gear, and check her general arrangement against the rules.

    The checks cover her bulkheads, rooms, escapes, bridge and lights.

    Args:
        vessel: A vessel, or a bare hull.

    Returns:
        An `ArrangementTable`. Each of its `decks`, among which is the floor of each house, has a `name` and an `area`
        (m²). Each of its `rooms` has those too, with its `use`, `berths` and `headroom` (m). Each item of `gear` has a
        `name`, a `count` and a `mass` in all (t). `criteria` holds the checks, `passed` sums up those that bind her,
        and `not_assessed` names what was not checked.

    Example:
        >>> import hullkit as hk
        >>> tug = hk.load_vessel(hk.new("tug")[0], without=["structure"])
        >>> table = hk.arrangement_table(tug)
        >>> len(table.rooms) > 0 and all(room.area > 0 for room in table.rooms)
        True
    """
    return summary(as_vessel(vessel))
