"""The lines plan, the frames and the CAD models: the share of a build that another process can take."""

import pickle
from pathlib import Path

from hullkit.drawings.frame_sections import frame_sections
from hullkit.reports.chapter import Chapter
from hullkit.reports.chapters.hull import lines
from hullkit.reports.exporting import write_sheet
from hullkit.vessel_file.furnishing import Vessel


def shapes(sent: Vessel | bytes, folder: Path) -> list[Chapter]:
    """A vessel is sent already pickled, since its caches go on changing in the sender."""
    from hullkit.reports.vessel_model import write_models

    vessel: Vessel = pickle.loads(sent) if isinstance(sent, bytes) else sent
    write_sheet(frame_sections(vessel.hull, vessel.arrangement.frames), folder / "frames.dxf")
    return [*lines(vessel, folder), Chapter("CAD models", "", notes=write_models(vessel, folder))]
