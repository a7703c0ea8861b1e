"""A vessel's least freeboard."""

from hullkit.geometry.hull import Hull
from hullkit.rules.load_line.freeboard import LoadLine, freeboard
from hullkit.rules.load_line.freeboard_particulars import FreeboardKeys
from hullkit.vessel_file.vessel import Vessel, as_vessel


def load_line(vessel: Vessel | Hull, *, rule: str | None = None, type: str | None = None) -> LoadLine:
    """Work out the least freeboard that a vessel may have, and check her drafts against it.

    Args:
        vessel: A vessel, or a bare hull.
        rule: "load-lines" for the Load Lines Convention, "kr-barge" or "indonesian". It overrides the vessel file's
            `[freeboard]`. Where neither gives it, it is "load-lines".
        type: The type of ship: "A" for a tanker, "B" for any other, or "B-60" or "B-100" for a reduced freeboard on a
            ship over 100 m. It overrides `[freeboard]`. Where neither gives it, it is "B".

    Returns:
        A `LoadLine`, with the `summer`, `tropical`, `winter`, `winter_north_atlantic` and `fresh` freeboards (m below
        the deck line), and the greatest `summer_draft` (m). It has the rule's `length`, `breadth` and `depth` (m) and
        its `cb`. `steps` lists the corrections in turn (m), and `passed` sums up the `criteria`. What the rule does not
        give is NaN, as is every freeboard of a ship under 24 m by the Convention.

    Example:
        The summer freeboard and the summer draft add up to the depth.

        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> marks = hk.load_line(hull, type="B")
        >>> print(marks.rule, round(marks.summer + marks.summer_draft, 3))
        load-lines 6.0
    """
    vessel = as_vessel(vessel)
    stated = vessel.keys.freeboard.model_dump() if vessel.keys.freeboard else {}
    stated |= {key: value for key, value in (("rule", rule), ("type", type)) if value is not None}
    return freeboard(vessel, FreeboardKeys.checked(stated, vessel.hull.place, "freeboard"))
