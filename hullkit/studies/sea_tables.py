"""A sea's responses as tables."""

from hullkit.arrays import Floats
from hullkit.studies.motions import SeaResponse
from hullkit.tables import Column, number_column, text_column


def response_columns(headings: Floats, sea: SeaResponse) -> list[Column]:
    rows = [(response, index) for response in sea.responses for index in range(len(headings))]
    return [
        text_column("response", "Response", (f"{response.name} ({response.unit})" for response, _ in rows)),
        number_column("heading", "Heading", "°", 0, (headings[index] for _, index in rows)),
        *(
            number_column(key, label, "", 3, (getattr(response, key)[index] for response, index in rows))
            for key, label in (("rms", "RMS"), ("mean", "Mean amplitude"), ("significant", "Significant amplitude"))
        ),
    ]


def limit_columns(headings: Floats, sea: SeaResponse) -> list[Column]:
    return [
        number_column("heading", "Heading", "°", 0, headings),
        number_column("wave_height", "Limiting wave height", "m", 2, sea.limiting_wave_height),
        text_column("criterion", "Governing criterion", sea.limiting_criterion),
        text_column(
            "remark",
            "Remark",
            (
                "No sea of this period is so high" * bool(each > sea.steepest_wave_height)
                for each in sea.limiting_wave_height
            ),
        ),
    ]
