"""The decorator for compiled functions."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# Part of each cache file's name. numba cannot read an index that names a module which has since moved, and an upgrade
# leaves such files behind. So raise this whenever a type that compiled code takes is moved or renamed.
_EDITION = 2


def compiled(function: Function) -> Function:
    """Compile on first call, releasing the GIL, and keep the machine code on disk where any folder is writable.

    The cache notices a change to the function's own file only. After editing a function that another file's
    compiled code calls, delete the `__pycache__` folders.
    """
    function.__qualname__ += f"_{_EDITION}"
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    except RuntimeError:
        return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))
