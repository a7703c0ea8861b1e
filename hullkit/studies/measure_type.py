"""A ship type from any hull, so that it can be the parent of others."""

from pathlib import Path

from hullkit.errors import InputError
from hullkit.forms.net.net_type import MOST_POINTS, NetType, fitted_net, measured_net
from hullkit.forms.ship.ship_type import measured_type, ship_type
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.sections import centred
from hullkit.geometry.surfaces.net import Net
from hullkit.hydrostatics.particulars import depth_at_side
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.output.files import PathLike, replacing_file
from hullkit.vessel_file.loading import make_hull

_GREATEST_MISS = 0.02
_NET_HEADING = "# The same hull as a net. x is in lpp, y in half-beams and z in drafts.\n"


def measure_type(hull: Hull, out: PathLike) -> Path:
    """Save a hull's shape without its dimensions, as a ship type that can be the parent of other hulls.

    The forms "net" and "ship" take the file as their `type`. The type is of the bare hull, or of one demihull of a
    catamaran. It is built again at its parent's size, and refused if neither form then has the parent's volume,
    waterplane area and KMt within 2 %.

    Args:
        hull: The parent hull. It must have a design draft, and its two sides must be alike.
        out: The path of the file to write, which ends in .toml. A file that is already there is replaced only if it is
            a ship type.

    Returns:
        The path of the file that was written.

    Example:
        >>> import hullkit as hk
        >>> parent = hk.make_hull("net", type="tug", lpp=30, beam=9, depth=4.5, draft=3.2, mesh="coarse")
        >>> path = hk.measure_type(parent, "my-tug.toml")
        >>> larger = hk.make_hull("net", type=str(path), lpp=36, beam=11, depth=5.4, draft=3.8, mesh="coarse")
        >>> larger.volume > parent.volume
        True
    """
    path = Path(out)
    if path.suffix.lower() != ".toml":
        raise InputError("a type is a TOML file. End its name with .toml.", path)
    if path.is_file() and b"waterlines" not in path.read_bytes()[:3000].partition(b"sheer")[2]:
        raise InputError("this file is there already, and is no ship type. Choose another name.", path)
    kind = measured_type(hull)
    net = f"\n{_NET_HEADING}[net]\n{_net_of(hull.single).text()}"
    with replacing_file(path, hull.sources) as staged:
        staged.write_text(kind.text() + net, encoding="utf-8")
        if miss := _miss(hull, staged, "ship"):
            if _miss(hull, staged, "net"):
                raise InputError(
                    f"a type cannot follow this hull: {miss}. Vary the hull itself, with [hull.transform].", hull.place
                )
            caution = f'this type\'s waterlines do not follow its parent: {miss}. Use form = "net".'
            staged.write_text(kind.model_copy(update={"caution": caution}).text() + net, encoding="utf-8")
    return path


def _net_of(hull: Hull) -> NetType:
    """Its own points, if it is a net of few enough."""
    draft, surface = hull.draft or 0.0, hull.surface
    net = Net.of_surface(surface) if surface and surface.is_net else None
    if net is None or net.count > MOST_POINTS:
        net = fitted_net(centred(hull.mesh), draft, hull.place)
    return measured_net(net, hull.midship - hull.lpp / 2, hull.lpp, draft)


def _miss(whole: Hull, file: Path, form: str) -> str | None:
    """The type is built again at its parent's size, and floated beside it."""
    hull, draft = whole.single, whole.draft or 0.0
    theirs = hydrostatic_table(hull, [draft / 2, draft])
    depth = depth_at_side(hull) if form == "net" else draft * (1 + ship_type(str(file), hull.place).freeboard)
    sizes = {"beam": float(theirs.bwl[1]), "depth": depth}
    again = make_hull(form, type=str(file), lpp=hull.lpp, draft=draft, name=hull.place, mesh="coarse", **sizes)
    ours = hydrostatic_table(again, [draft / 2, draft])
    for key, label in (("volume", "volume"), ("waterplane_area", "waterplane"), ("kmt", "KMt")):
        misses = getattr(ours, key) / getattr(theirs, key) - 1
        worst = int(abs(misses).argmax())
        if abs(misses[worst]) > _GREATEST_MISS:
            return f"its {label} would be {100 * misses[worst]:+.1f} % out at a draft of {theirs.draft[worst]:g} m"
    return None
