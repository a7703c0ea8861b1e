"""The public interface. Each name is imported on first use."""

from .errors import HullkitError as HullkitError
from .estimates.first_dimensions import first_dimensions as first_dimensions
from .estimates.first_dimensions import task_payload as task_payload
from .forms.fitting import fit_table as fit_table
from .forms.parents import scaled_hull as scaled_hull
from .forms.parents import shifted_hull as shifted_hull
from .geometry.hull import Hull as Hull
from .hydrostatics.bonjean import bonjean_curves as bonjean_curves
from .hydrostatics.righting import cross_curves as cross_curves
from .hydrostatics.table import hydrostatic_table as hydrostatic_table
from .project.checking import hull_findings as hull_findings
from .project.estimate_study import estimate as estimate
from .project.examples import new as new
from .project.levers import gz_curve as gz_curve
from .project.loading import load_hull as load_hull
from .project.loading import load_vessel as load_vessel
from .project.loading import make_hull as make_hull
from .project.motion_studies import motions as motions
from .project.power_studies import required_power as required_power
from .project.power_studies import resistance_curve as resistance_curve
from .project.rule_studies import arrangement_table as arrangement_table
from .project.rule_studies import floodable_lengths as floodable_lengths
from .project.rule_studies import girder_loads as girder_loads
from .project.rule_studies import load_line as load_line
from .project.rule_studies import tonnages as tonnages
from .project.stability_studies import damage_stability as damage_stability
from .project.stability_studies import draft_survey as draft_survey
from .project.stability_studies import inclining_test as inclining_test
from .project.stability_studies import intact_stability as intact_stability
from .project.stability_studies import limiting_kg as limiting_kg
from .project.stability_studies import tank_tables as tank_tables
from .project.vessel import Vessel as Vessel
from .reports.exporting import export as export
from .reports.package import build as build
from .search.optimizing import optimize as optimize
from .search.sweeping import sweep as sweep

__version__: str
