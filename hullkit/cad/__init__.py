"""Everything that touches OpenCASCADE. Import this only to read or write CAD: it takes a second or two to load.

The ways in are `body_solids.hull_parts`, `reading.triangles` and `step.write_step`.
"""

from importlib import import_module

from hullkit.errors import MissingLibraryError

try:
    import_module("OCP")
except ModuleNotFoundError as error:
    raise MissingLibraryError(f"CAD files need cadquery ({error}). Install it: pip install cadquery") from None
except (ImportError, OSError) as error:
    raise MissingLibraryError(
        f"CAD files need a system library that is missing ({error}). "
        "On Debian or Ubuntu: sudo apt install libgl1 libx11-6 libexpat1. "
        "On Fedora: sudo dnf install mesa-libGL libX11 expat."
    ) from None
