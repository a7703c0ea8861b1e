"""The general arrangement and the tanks."""

from dataclasses import replace
from pathlib import Path

from hullkit.drawings.arrangement.sheets import capacity_plan, general_arrangement, safety_plan
from hullkit.output.tables import columns, number_column, row_columns, text_column, thinned, write_csv
from hullkit.reports.chapter import Chapter, Part, Table, drawn, stacked
from hullkit.reports.keeping import unladen_files
from hullkit.rules.arrangement.summary import ArrangementTable
from hullkit.rules.wording import area_columns, check_rows, gear_columns, room_columns, verdict_columns, verdict_notes
from hullkit.studies import rulings
from hullkit.studies.arrangement_table import arrangement_table
from hullkit.studies.tank_tables import tank_tables
from hullkit.vessel_file.vessel import Vessel

_METHOD = (
    "Partitions have no thickness, so a room's size is its clear size. Headroom is measured at the middle of a room, "
    "to the deck overhead less its lining. An escape ends on the open main deck or on the deck of a superstructure. "
    "The eye is 1.8 m above the wheelhouse's floor and 0.75 m behind its windows, whose frames are not counted."
)


def _plan(vessel: Vessel, folder: Path) -> Part:
    return drawn(general_arrangement(vessel), folder, "general-arrangement")


def _safety_plan(vessel: Vessel, folder: Path, gear: list[tuple[str, str, str]]) -> Part:
    return drawn(safety_plan(vessel, [("GEAR", "NO.", "SIZE"), *gear]), folder, "safety-plan")


def _safety(vessel: Vessel, table: ArrangementTable, folder: Path) -> list[Part]:
    folder.mkdir()
    gear = [(each.name, str(each.count), each.size) for each in table.gear]
    parts = [unladen_files(_safety_plan, vessel, folder, gear)]
    tables = {"Rooms": room_columns(table)} if vessel.layout.in_use else {}
    tables |= {"Gear": gear_columns(table)} if table.gear else {}
    if vessel.manning and (crew := vessel.manning.crew):
        tables["Crew"] = [
            text_column("name", "Rank", (rank.name for rank in crew)),
            text_column("department", "Department", (rank.department or "" for rank in crew)),
            number_column("count", "Number", "", 0, (rank.count for rank in crew)),
        ]
    for caption, each in tables.items():
        write_csv(each, folder / f"{caption.lower()}.csv")
    return parts + [Table.of(caption, each) for caption, each in tables.items()]


def arrangement(vessel: Vessel, folder: Path) -> list[Chapter]:
    table = arrangement_table(vessel)
    data = {"areas": area_columns(table)}
    parts = [unladen_files(_plan, vessel, folder)]
    parts += _safety(vessel, table, folder / "arrangement") if table.judged_as else []
    parts.append(
        Table.of("Areas", area_columns(replace(table, rooms=tuple(room for room in table.rooms if not room.use))))
    )
    if table.criteria:
        caption = f"Checks, for {table.judged_as}" if table.judged_as else "Rule values"
        parts.append(Table(caption, check_rows(table.criteria), True, verdict_notes(table.criteria)))
        binds = text_column("binds", "Binds", ("yes" if check.binds else "advice" for check in table.criteria))
        data["arrangement-criteria"] = [*verdict_columns(table.criteria), binds]
    text = "Each plan is cut 1.2 m above its floor, and shows what stands on that floor. Hidden lines are dashed."
    method = _METHOD if vessel.layout.in_use else ""
    return [Chapter("General arrangement", text, parts, data, rulings.of_arrangement(table), table.notes, method)]


def tanks(vessel: Vessel, folder: Path) -> list[Chapter]:
    return [*_tanks(vessel, folder), *_holds(vessel)]


def _holds(vessel: Vessel) -> list[Chapter]:
    if not vessel.holds:
        return []
    meshes = [hold.mesh for hold in vessel.holds.values()]
    table = [
        text_column("name", "Name", (space.name for space in vessel.holds)),
        number_column("volume", "Volume", "m³", 2, (each.volume for each in meshes)),
        *(
            number_column(key, key.upper(), "m", 3, (each.centroid[axis] for each in meshes))
            for axis, key in enumerate(("lcg", "tcg", "vcg"))
        ),
    ]
    text = "Holds and hoppers, moulded, with their hatchways and without the tanks inside them."
    return [Chapter("Cargo spaces", text, [Table.of("Capacities", table)], {"cargo-spaces": table})]


def _tanks(vessel: Vessel, folder: Path) -> list[Chapter]:
    if not (tables := tank_tables(vessel)):
        return []
    soundings = {table.name: list(columns(table.soundings).values()) for table in tables}
    parts: list[Part] = [
        drawn(capacity_plan(vessel), folder, "capacity-plan"),
        Table.of("Capacities", row_columns(tables)),
    ]
    parts += [Table.of(tank.name, thinned(soundings[tank.name], 8)) for tank in vessel.tank_profiles]
    text = (
        "Volumes are net of permeability. Soundings are upright and on level keel; a starboard tank mirrors its port "
        "one. "
        "soundings.csv has every tank at closer steps."
    )
    return [Chapter("Tanks", text, parts, {"tanks": row_columns(tables), "soundings": stacked("tank", soundings)})]
