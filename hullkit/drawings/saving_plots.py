"""Saving plotted sheets and charts."""

import base64
import io
import struct
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from hullkit.drawings.fonts import families
from hullkit.errors import InputError
from hullkit.output.files import replacing_file


def save_figure(figure: Figure, path: Path) -> None:
    """As PDF, SVG or PNG by the path's extension, at the figure's own size and without a date."""
    with _plain_style(figure):
        undated = {"CreationDate" if path.suffix.lower() == ".pdf" else "Date": None}
        figure.savefig(path, metadata=undated, facecolor="white")


def png_as_svg(path: Path) -> str:
    """For a picture that would take too long to draw twice."""
    data = path.read_bytes()
    width, height = struct.unpack(">2I", data[16:24])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">'
        f'<image width="{width}" height="{height}" '
        f'href="data:image/png;base64,{base64.b64encode(data).decode()}"/></svg>'
    )


def as_svg(figure: Figure) -> str:
    text = io.StringIO()
    with _plain_style(figure):
        if layout := figure.get_layout_engine():  # or saving would draw it all twice
            layout.execute(figure)
            figure.set_layout_engine(None)
        figure.savefig(
            text,
            format="svg",
            metadata={"Date": None, "Creator": None, "Format": None, "Type": None},
            facecolor="white",
        )
    return text.getvalue()


@contextmanager
def _plain_style(figure: Figure) -> Iterator[None]:
    """A letter that no font has is drawn as a box, without a warning: `fonts.undrawable` gives the note."""
    legends = [*figure.legends, *(axes.get_legend() for axes in figure.axes)]
    texts = [*figure.texts, *(text for owner in (*legends, *figure.axes) if owner for text in owner.texts)]
    for text in texts:
        if len(needed := families(text.get_text())) > 1:
            text.set_fontfamily(needed)
    with (
        matplotlib.rc_context({"svg.hashsalt": "hullkit", "savefig.bbox": "standard"}),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def write_picture(figure: Figure, path: Path, sources: Sequence[Path]) -> None:
    """To a file that a user named."""
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError("a picture cannot be written as this. End its name with .png, .svg or .pdf.", path)
    with replacing_file(path, sources) as staged:
        save_figure(figure, staged)


def literal(text: str) -> str:
    """Users' text, in which matplotlib finds no mathematics and no control code."""
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text).replace("$", r"\$")
