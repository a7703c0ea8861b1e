"""The CAD models, the frames and the wireframe, which have files and no pages."""

from pathlib import Path

from hullkit.drawings.frame_sections import frame_sections
from hullkit.reports.chapter import Chapter
from hullkit.reports.exporting import write_sheet, write_wires
from hullkit.vessel_file.vessel import Vessel


def models(vessel: Vessel, folder: Path) -> list[Chapter]:
    from hullkit.reports.vessel_model import write_models  # which loads OpenCASCADE

    return [Chapter("CAD models", "", notes=write_models(vessel, folder))]


def frames(vessel: Vessel, folder: Path) -> list[Chapter]:
    write_sheet(frame_sections(vessel.hull, vessel.arrangement.frames), folder / "frames.dxf")
    write_wires(vessel.hull, folder / "wireframe.dxf")
    return []
