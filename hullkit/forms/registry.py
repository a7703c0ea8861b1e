"""The forms by name. A new form is one file and one line here."""

from hullkit.forms.area_curve import AreaCurve
from hullkit.forms.barge import Barge
from hullkit.forms.chine import Chine
from hullkit.forms.form import Form
from hullkit.forms.monohull.round_bilge import Monohull
from hullkit.forms.ship.ship_form import ShipForm
from hullkit.forms.wigley import Wigley

FORMS: dict[str, type[Form]] = {
    "ship": ShipForm,
    "monohull": Monohull,
    "area-curve": AreaCurve,
    "chine": Chine,
    "barge": Barge,
    "wigley": Wigley,
}
