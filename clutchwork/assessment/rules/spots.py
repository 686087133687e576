"""The places at which a solved part may crack, for a design that has a table [life].

Each stress is taken to rise from zero, though a preload may hold some of it steady. That is on the safe side.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from clutchwork.assessment.evidence import Evidence
from clutchwork.core.endurance import Endurance
from clutchwork.core.loads import Body
from clutchwork.core.notches import SHARP_RADIUS, Measure
from clutchwork.mechanics.fatigue.bodies import Spot, Stressed

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody, SolvedCase


def of_body(body: Body, evidence: Evidence) -> Endurance | None:
    """Clear of its notches, a stress has no support from a gradient."""
    if evidence.parameters.life is None:
        return None
    own = evidence.model.analysis.own_model
    if own is not None and own.body.name == body.name:
        return own.endurance
    return Stressed(body.material, (Spot(reverses=True),))


def in_notches(solved: "SolvedBody", value: float, evidence: Evidence) -> Endurance | None:
    """For a check of this `value`. The notch that yields first need not be the one that cracks first."""
    if evidence.parameters.life is None:
        return None
    return Stressed(solved.body.material, tuple(spot for case in solved.cases for spot in _of_case(case, value)))


def in_sharp_corners(solved: "SolvedBody", value: float, evidence: Evidence) -> Endurance | None:
    if evidence.parameters.life is None:
        return None
    highest = max(corner.stress for measure in Measure if (corner := solved.in_sharp_corner(measure)))
    return Stressed(solved.body.material, (_in_radius(highest / value, SHARP_RADIUS),))


def _of_case(case: "SolvedCase", value: float) -> Iterator[Spot]:
    """For each radius, the highest tension and compression. A von Mises stress has the sign of the mean pressure."""
    for measure, stress in case.notches.items():
        signed = stress.found
        if measure is Measure.VON_MISES:
            signed = np.copysign(stress.found, case.stress[stress.nodes, :3].sum(axis=1))
        radii = stress.notches.radii.round(2)
        for radius in np.unique(radii):
            of_radius = signed[radii == radius]
            for peak in {max(of_radius.max(), 0), min(of_radius.min(), 0)} - {0}:
                yield _in_radius(float(peak) / value, float(radius))


def _in_radius(peak: float, radius: float) -> Spot:
    sense = "tension" if peak > 0 else "compression"
    return Spot(peak, gradient=2 / radius, reverses=True, where=f"for the {sense} in R{radius:g}")
