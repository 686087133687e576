"""report.html: one page, with its pictures inside it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..core.results import Result
from ..fea.bodies import SolvedBody
from . import pictures, wording
from .templates import template


def render(result: Result, bodies: Sequence[SolvedBody]) -> str:
    contact_pictures = [
        pictures.contact_stress(contact, patch, solved.mesh, case.stress)
        for solved in bodies
        for case in solved.cases
        for contact, patch in zip(case.case.contacts, case.patches, strict=True)
    ]
    return template("report.html").render(
        result=result,
        headline=wording.headline(result),
        figures=wording.figures(result),
        torque_line=wording.torque_line(result),
        torque_curve=pictures.torque_curve(result.torque),
        contacts=zip(result.contacts, contact_pictures, strict=True),
        parts=zip(result.parts, map(pictures.part_stress, bodies), strict=True),
        design=list(_flattened(result.design)),
    )


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, f"{value:.6g}" if isinstance(value, float) else str(value)
