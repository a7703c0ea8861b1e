"""The stability booklet's sections in their order, as one HTML file and as a paged PDF."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from hullkit import __version__
from hullkit.reports.booklet import template
from hullkit.reports.chapter import Chapter, Heading, Missing, Part, Table, Text
from hullkit.reports.stability_booklet import conditions, guidance, limits, ship, tables
from hullkit.reports.stability_booklet.findings import Findings
from hullkit.reports.stability_booklet.plain_words import PlainWords
from hullkit.reports.typesetting import Document
from hullkit.vessel_file.vessel import Vessel

_INDEX = "Contents and index"
_SECTIONS: dict[str, Callable[[Findings], Iterator[Part]]] = {
    "The ship": ship.description,
    "How to use this booklet": guidance.how_to_use,
    "Plans": ship.plans,
    "Hydrostatics and cross curves": tables.hydrostatics,
    "Cargo spaces": tables.cargo_spaces,
    "Tanks": tables.tanks,
    "Loading limits": limits.limits,
    "Loading conditions": conditions.conditions,
    "Methods and assumptions": guidance.methods,
    "Precautions against flooding": guidance.precautions,
    "Cross-flooding": guidance.cross_flooding,
    "Guidance for normal and emergency running": guidance.for_the_master,
    _INDEX: lambda _: iter([Text(["The contents are at the front."])]),
    "The inclining test": ship.inclining,
    "An inclining test in service": guidance.inclining_in_service,
}
_SIGNATURES = Table(
    "",
    [
        ["", "Name and body", "Date", "Signature and stamp"],
        *([role, "", "", ""] for role in ("Prepared by", "Checked by", "Approved by", "Read by the master")),
    ],
    named=True,
    blank=True,
)


def _texts(value: object) -> Iterator[str]:
    """The names in some of a vessel file's tables."""
    if isinstance(value, dict):
        yield from (name for name in [value.get("name")] if isinstance(name, str))
    for each in value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ():
        yield from _texts(each)


def _plain_words(vessel: Vessel) -> PlainWords:
    keys = vessel.keys
    kept = [*vessel.names, *vessel.openings, *_texts(keys.model_dump(exclude={"hull"})), *keys.booklet.guidance]
    kept += [weight.name for condition in vessel.loaded.values() for weight in condition.weights]
    kept += [*(value for _, value in keys.booklet if isinstance(value, str)), *(keys.booklet.deck_loads or ())]
    return PlainWords(kept, [vessel.hull.place, *(source.name for source in vessel.hull.sources)])


def contents(found: Findings) -> dict[str, Any]:
    """What both forms of the booklet are filled with. An anchor names a section, or a heading in it, by numbers."""
    sections = {title: list(make(found)) for title, make in _SECTIONS.items()}
    index, missing = [], []
    for number, (title, parts) in enumerate(sections.items(), 1):
        index.append((title, f"section-{number}", number))
        for at, part in enumerate(parts, 1):
            if isinstance(part, Heading):
                index += [(term, f"section-{number}-{at}", number) for term in (part.title, *part.terms)]
            elif isinstance(part, Missing):
                missing.append([f"Section {number}", part.what.split(". ")[0], part.key])
    rulings = [each for chapter in guidance.judged(found) for each in chapter.verdicts]
    rulings += found.chapters["Estimate"].verdicts if "Estimate" in found.chapters else []
    verdicts = [[each.title, each.word, each.remark] for each in rulings]
    verdicts += [
        [f"Limiting KG: {name}", "over", f"{why[0].upper()}{why[1:]}. Judge it by its own verdicts above."]
        for name, why in found.over_the_limit.items()
    ]
    front: list[Part] = [Table("Verdicts", [["Subject", "Verdict", ""], *verdicts], named=True)]
    if missing:
        rows = [["Where", "What"], *(row[:2] for row in missing)]
        front.append(Table("Missing, before this booklet can be submitted", rows, named=True))
    plain = _plain_words(found.vessel)
    return {
        "name": found.vessel.name,
        "version": __version__,
        "signatures": _SIGNATURES,
        "front": list(map(plain.part, front)),
        "missing": missing,
        "sections": [
            {"title": title, "parts": list(map(plain.part, parts)), "is_index": title == _INDEX}
            for title, parts in sections.items()
        ],
        "index": sorted({entry[0]: entry for entry in index[::-1]}.values(), key=lambda entry: entry[0].casefold()),
    }


def write_stability_booklet(
    vessel: Vessel, chapters: Sequence[Chapter], folder: Path
) -> tuple[list[Chapter], list[Document]]:
    """Of a vessel that has a loading condition. It gives the designer's list of what the booklet lacks, and the booklet
    that is still to be typeset."""
    if not vessel.loaded:
        return [], []
    filled = contents(Findings(vessel, chapters))
    (folder / "stability").mkdir()
    page = template("stability_booklet/booklet.html.jinja").render(**filled)
    (folder / "stability" / "stability-booklet.html").write_text(page, encoding="utf-8")
    text = "The stability booklet cannot be submitted until the vessel file gives these."
    table = Table("", [["Where", "What", "The key that gives it"], *filled["missing"]], named=True)
    lacks = [Chapter("What the stability booklet lacks", text, [table])] if filled["missing"] else []
    return lacks, [Document("stability/stability-booklet.pdf", "stability_booklet/booklet.typ", filled)]
