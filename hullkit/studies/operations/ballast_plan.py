"""The ballast that brings a condition to a draft, a trim and a heel."""

from collections.abc import Sequence

from hullkit.operations.ballasting import BallastPlan, plan
from hullkit.vessel.conditions import Ballast
from hullkit.vessel_file.vessel import Vessel, as_vessel
from hullkit.vessel_file.yardstick import Yardstick


def ballast_plan(
    vessel: Vessel,
    tanks: str | Sequence[str],
    *,
    condition: str | None = None,
    draft: float | None = None,
    trim: float = 0.0,
    heel: float = 0.0,
) -> BallastPlan:
    """Find the ballast that brings a loading condition to a given draft, trim and heel.

    The plan uses the least water, and leaves few tanks slack. If the tanks cannot do what is asked, the error gives the
    nearest that they can.

    Args:
        vessel: A vessel with weights and tanks.
        tanks: The name or names of the tanks whose contents may change. `"*"` stands for every tank.
        condition: The name of the loading condition. The default is the first.
        draft: The draft amidships in metres. By default it is free, and is whatever the least water gives.
        trim: The trim in metres, positive by the stern. The default is 0.
        heel: The heel in degrees, positive to starboard. The default is 0.

    Returns:
        A `BallastPlan`. `masses` has the final contents of each named tank (t), and `fills` has them as fractions of
        its capacity. `draft`, `trim` and `gm` (m), `heel` (degrees) and `displacement` (t) are those at which she then
        floats.

    Example:
        Half a metre more draft takes 1.025 * 40 * 10 * 0.5 = 205 t, shared between the two ends.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... tanks = [
        ...     { name = "Aft", x = [0.0, 8.0], y = [-2.5, 2.5], fluid = "sea water" },
        ...     { name = "Fore", x = [32.0, 40.0], y = [-2.5, 2.5], fluid = "sea water" },
        ... ]
        ... ''')
        >>> ballast = hk.ballast_plan(hk.load_vessel("barge.toml"), ["Aft", "Fore"], draft=3.5)
        >>> round(ballast.masses["Aft"], 1), round(ballast.masses["Fore"], 1)
        (102.5, 102.5)
    """
    vessel = as_vessel(vessel)
    values = {"tanks": [tanks] if isinstance(tanks, str) else tanks, "draft": draft, "trim": trim, "heel": heel}
    keys = Ballast.checked(values, vessel.hull.place, "ballast")
    list(Yardstick(vessel.hull).doubts(keys, "ballast"))  # which refuses what cannot be meant
    return plan(vessel, vessel.chosen_conditions(condition)[0], keys, f"{vessel.hull.place}, ballast")
