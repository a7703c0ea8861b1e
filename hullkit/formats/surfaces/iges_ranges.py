"""Some programs leave the ranges of the parameters off the end of an IGES surface, which is then not read at all.

The layout of entity 128 is that of IGES 5.3, section 4.24. A surface without them is taken whole.
"""

import re
from contextlib import suppress
from itertools import groupby

_DATA, _SECTION = 64, 72  # the columns at which a parameter line's data end, and at which a line's section is named


def with_ranges(data: bytes) -> tuple[bytes, int]:
    """The file with those figures added, and how many surfaces lacked them."""
    lines = data.decode("latin-1").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    section = {name: [line for line in lines if line[_SECTION : _SECTION + 1] == name] for name in "SGDPT"}
    directory, parameters, mended = section["D"], list[str](), 0
    with suppress(ValueError, IndexError, OverflowError):  # a damaged file is left for its reader to refuse
        for entry, group in groupby(section["P"], key=lambda line: int(line[_DATA:_SECTION])):
            record = [line[:_DATA] for line in group]
            if record[0].lstrip().startswith("128,") and (missing := _missing_ranges("".join(record))):
                last = max(index for index, text in enumerate(record) if ";" in text)
                record[last:] = [record[last].partition(";")[0] + ",", *(f"{each}," for each in missing[:-1])]
                record.append(f"{missing[-1]};")
                mended += 1
            first, second = directory[entry - 1 : entry + 1]
            directory[entry - 1] = f"{first[:8]}{len(parameters) + 1:8}{first[16:]}"
            directory[entry] = f"{second[:24]}{len(record):8}{second[32:]}"
            parameters += [f"{text:{_DATA}}{entry:8}P{len(parameters) + at:7}" for at, text in enumerate(record, 1)]
        if mended:
            end = f"{section['T'][0][:25]}{len(parameters):7}{section['T'][0][32:]}"
            return "\n".join([*section["S"], *section["G"], *directory, *parameters, end, ""]).encode("latin-1"), mended
    return data, 0


def _missing_ranges(record: str) -> list[str]:
    fields = re.sub(r"\s", "", record.partition(";")[0]).split(",")
    last_u, last_v, degree_u, degree_v = map(int, fields[1:5])
    u_knots = 10
    v_knots = u_knots + last_u + degree_u + 2
    weights = v_knots + last_v + degree_v + 2
    if len(fields) != weights + 4 * (last_u + 1) * (last_v + 1):
        return []
    return [fields[at] for at in (u_knots + degree_u, u_knots + last_u + 1, v_knots + degree_v, v_knots + last_v + 1)]
