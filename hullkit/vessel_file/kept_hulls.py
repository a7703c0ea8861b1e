"""A hull that a command has made is kept for the next, while the files that it was read from stay the same."""

import time
from collections.abc import Callable
from contextlib import suppress

from hullkit.geometry.hull import Hull
from hullkit.running.store import contents, fetched, is_keeping, keep


def kept_hull(inputs: object, make: Callable[[], Hull], *, skipped: int = 0) -> Hull:
    """`inputs` are all else on which it depends. They stand for the first `skipped` of its files."""
    if not is_keeping():
        return make()
    earlier: tuple[Hull, list[str]] | None = fetched(inputs)
    if earlier and earlier[1] == contents(earlier[0].sources[skipped:]):
        return earlier[0]
    start, hull = time.time(), make()
    files = hull.sources[skipped:]
    digests = contents(files)
    with suppress(OSError):
        # A pipe, or a file that was saved while it was read, may not hold what its hash says.
        if all(path.is_file() and not start <= path.stat().st_mtime <= time.time() for path in files):
            _ = hull.mesh.tree  # which is most of the work, and would otherwise be done afterwards
            keep(inputs, (hull, digests))
    return hull
