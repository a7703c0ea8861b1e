"""Hulls, hydrostatics, lines plans and CAD files for naval architects.

The public interface is `__all__`, which `__init__.pyi` lists. Each name is imported on first use, so `import hullkit`
is instant.
"""

import lazy_loader

__version__ = "0.3.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
