"""An estimate as tables."""

from hullkit.output.tables import Column, number_column, row_columns, text_column
from hullkit.vessel_file.estimating.estimated import Estimate


def estimate_tables(result: Estimate) -> dict[str, tuple[str, list[Column]]]:
    """By file name, a caption and the columns of each table that has rows."""
    money = f", in {result.currency}" if result.currency else ""
    parts = {
        "scantlings": ("Pressures and plating by the rules, before their least thicknesses", result.scantlings),
        "plates": ("Steel", result.plates),
        "consumables": ("For a voyage", result.consumables),
        "lighting": ("Lighting", result.lights),
        "generators": ("Generators", result.generators),
        "building-cost": (f"Building cost{money}", result.building_costs),
        "running-cost": (f"Yearly running cost{money}", result.running_costs),
    }
    lightship = [
        text_column("name", "Name", (each.name for each in result.weights)),
        number_column("mass", "Mass", "t", 3, (each.total for each in result.weights)),
        *(
            number_column(key, key.upper(), "m", 3, (each.cog[axis] for each in result.weights))
            for axis, key in enumerate(("lcg", "tcg", "vcg"))
        ),
    ]
    tables = {key: (caption, row_columns(rows)) for key, (caption, rows) in parts.items() if rows}
    return {"estimated-lightship": ("Lightship", lightship)} | tables
