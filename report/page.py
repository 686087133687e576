"""report.html: one page, with its pictures inside it."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import jinja2

from ..core.results import Result
from ..fea.bodies import SolvedBody
from . import pictures, wording


def render(result: Result, bodies: Sequence[SolvedBody]) -> str:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters.update(
        number=wording.number,
        factor=wording.factor,
        doubt=wording.doubt,
        comparison=wording.comparison,
        picture=_data_url,
    )
    template = environment.from_string(Path(__file__).with_name("report.html").read_text(encoding="utf-8"))
    contact_pictures = [
        pictures.contact_stress(contact, patch, solved.mesh, case.stress)
        for solved in bodies
        for case in solved.cases
        for contact, patch in zip(case.case.contacts, case.patches, strict=True)
    ]
    return template.render(
        result=result,
        headline=wording.headline(result),
        figures=wording.figures(result),
        torque_line=wording.torque_line(result),
        torque_curve=pictures.torque_curve(result.torque),
        contacts=zip(result.contacts, contact_pictures, strict=True),
        parts=zip(result.parts, map(pictures.part_stress, bodies), strict=True),
        design=list(_flattened(result.design)),
    )


def _data_url(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, f"{value:.6g}" if isinstance(value, float) else str(value)
