"""The fonts of plots. matplotlib's DejaVu Sans serves first, so that plots are the same on every machine."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.pdfbase.ttfonts import TTFont

from hullkit.notes import Note

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font

_OWN = "DejaVu Sans"
SVG_FAMILIES = f"{_OWN}, Verdana, sans-serif"


@cache
def plotting_font() -> Path:
    """It is wider than CAD's Arial. It is found without importing matplotlib, which most builds never need."""
    package = find_spec("matplotlib")
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


@cache
def pdf_font() -> TTFont:
    return TTFont("DejaVuSans", str(plotting_font()))


def lettered_width(words: str, size: float) -> float:
    """A letter of another font is taken as square."""
    widths = pdf_font().face.charWidths
    return float(sum(widths.get(ord(letter)) or 1000 for letter in words) * size / 1000)


@cache
def _installed() -> dict[str, "FT2Font"]:
    """By family, the machine's plain fonts. Those that matplotlib ships are for mathematics, or placeholders."""
    import matplotlib
    from matplotlib.font_manager import fontManager
    from matplotlib.ft2font import FT2Font

    fonts = {}
    for entry in sorted(fontManager.ttflist, key=lambda entry: ("Sans" not in entry.name, entry.name)):
        plain = entry.style == "normal" and entry.weight in (400, "normal", "regular")
        if plain and entry.name not in fonts and matplotlib.get_data_path() not in entry.fname:
            with suppress(OSError, RuntimeError):
                fonts[entry.name] = FT2Font(entry.fname)
    return fonts


@cache
def _family(letter: str) -> str | None:
    if not letter.isprintable() or ord(letter) in pdf_font().face.charToGlyph:
        return _OWN
    return next((name for name, font in _installed().items() if font.get_char_index(ord(letter))), None)


def families(words: str) -> list[str]:
    """In the order in which to seek each letter."""
    return list(dict.fromkeys([_OWN, *filter(None, map(_family, "" if words.isascii() else words))]))


def undrawable(names: Iterable[str], place: str) -> list[Note]:
    """A note, if any of the names has letters that no font here has."""
    lacking = dict.fromkeys(name for name in names if not name.isascii() and None in map(_family, name))
    note = (
        f"no font on this machine has all the letters of {', '.join(map(repr, list(lacking)[:5]))}, so PDFs "
        f"and charts show boxes. Install one that has, such as Noto Sans, and empty matplotlib's cache folder."
    )
    return [Note(note, place)] if lacking else []
