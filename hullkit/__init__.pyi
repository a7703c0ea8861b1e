"""The public interface. Each name is imported on first use."""

from .errors import HullkitError as HullkitError
from .estimates.first_dimensions import first_dimensions as first_dimensions
from .estimates.first_dimensions import task_payload as task_payload
from .formats.python_shapes import as_cadquery as as_cadquery
from .formats.python_shapes import as_trimesh as as_trimesh
from .formats.python_shapes import hull_section as hull_section
from .formats.python_shapes import waterplane as waterplane
from .forms.fitting import fit_table as fit_table
from .forms.parents import scaled_hull as scaled_hull
from .forms.parents import shifted_hull as shifted_hull
from .geometry.hull import Hull as Hull
from .hydrostatics.bonjean import bonjean_curves as bonjean_curves
from .hydrostatics.table import hydrostatic_table as hydrostatic_table
from .reports.exporting import export as export
from .reports.package import build as build
from .reports.parts import developed_plates as developed_plates
from .reports.parts import mould_sections as mould_sections
from .search.optimizing import optimize as optimize
from .search.sweeping import sweep as sweep
from .studies.arrangement_table import arrangement_table as arrangement_table
from .studies.estimate import estimate as estimate
from .studies.girder_loads import girder_loads as girder_loads
from .studies.hull_differences import hull_differences as hull_differences
from .studies.hull_findings import hull_findings as hull_findings
from .studies.load_line import load_line as load_line
from .studies.measure_type import measure_type as measure_type
from .studies.motions import motions as motions
from .studies.required_power import required_power as required_power
from .studies.resistance_curve import resistance_curve as resistance_curve
from .studies.stability.cross_curves import cross_curves as cross_curves
from .studies.stability.damage_stability import damage_stability as damage_stability
from .studies.stability.draft_survey import draft_survey as draft_survey
from .studies.stability.floodable_lengths import floodable_lengths as floodable_lengths
from .studies.stability.gz_curve import gz_curve as gz_curve
from .studies.stability.inclining_test import inclining_test as inclining_test
from .studies.stability.intact_stability import intact_stability as intact_stability
from .studies.stability.limiting_kg import limiting_kg as limiting_kg
from .studies.tank_tables import tank_tables as tank_tables
from .studies.tonnages import tonnages as tonnages
from .vessel_file.examples import new as new
from .vessel_file.furnishing import Vessel as Vessel
from .vessel_file.loading import load_hull as load_hull
from .vessel_file.loading import load_vessel as load_vessel
from .vessel_file.loading import make_hull as make_hull

__version__: str
