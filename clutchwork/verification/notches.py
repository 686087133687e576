"""Notched shafts against published stress concentration factors. None of them played a part in the error model."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, pi, sqrt

import numpy as np

from clutchwork.core.arrays import Vector
from clutchwork.core.loads import Body, Face, Flat, LoadCase, Round
from clutchwork.core.notches import Measure
from clutchwork.core.verification_results import Case
from clutchwork.geometry.features import OVERRUN, Corner, Slots
from clutchwork.geometry.shapes import Turned
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.refinement import Converged
from clutchwork.verification.contact import solve_shape
from clutchwork.verification.specimens import ANY_RADIUS, STEEL

_FORCE = 1000.0
_GRIP = 3.0  # the length at the far end on which a shaft rests, for what its loads leave unbalanced
_OF_A_CURVE_FIT = 0.05
_KEYWAY_FACTOR = 3.137  # by Pedersen's fit, for the keyway below; Prandtl's stress function gives 3.13

Loads = tuple[tuple[Face, Vector], ...]

# Peterson's K_t = Σ Cᵢ·(2h/D)^i for a shoulder of height h, with each Cᵢ = a + b·√(h/r) + c·h/r.
_SHOULDER_IN_TORSION = (  # for h/r up to 4
    (0.905, 0.783, -0.075),
    (-0.437, -1.969, 0.553),
    (1.557, 1.073, -0.578),
    (-1.061, 0.171, 0.086),
)


@dataclass(frozen=True)
class Shaft:
    """It runs from z = 0 to its `length`, where the flanks of its `slot` keep it from turning."""

    shape: Turned
    slot: Slots
    diameter: float  # to which its nominal stresses refer
    length: float

    def solve(self, loads: Loads) -> Converged:
        grip = self.length - _GRIP, self.length
        half_width = self.slot.width / 2
        body = Body(
            name="shaft",
            material=STEEL,
            supports=(
                Flat((0, 1, 0), -half_width, ANY_RADIUS, grip),
                Flat((0, -1, 0), -half_width, ANY_RADIUS, grip),
                Round(max(radius for radius, _ in self.shape.outline), grip),
                self._end(0),
                self._end(self.length),
            ),
            cases=(LoadCase("loaded", contacts=(), spread=loads),),
            element_size=self.diameter / 5,
            corner_distance=self.diameter / 13,
        )
        return solve_shape(body, self.shape, "standard")

    def in_tension(self) -> tuple[float, float]:
        """Its factor on 4F/(π·d²), and the uncertainty that `check` would state."""
        converged = self.solve(((self._end(0), (0, 0, -_FORCE)), (self._end(self.length), (0, 0, _FORCE))))
        return _factor(converged, Measure.TENSION, nominal=4 * _FORCE / (pi * self.diameter**2))

    def in_torsion(self) -> tuple[float, float]:
        """Its factor on 16T/(π·d³). Each end has a couple, whose arm grows as that end's diameter."""
        near_radius, far_radius = (max(r for r, z in self.shape.outline if z == end) for end in (0, self.length))
        far_force = -_FORCE * near_radius / far_radius
        converged = self.solve((*self._couple(0, _FORCE), *self._couple(self.length, far_force)))
        points = converged.solved.mesh.points
        near = points[:, 2] < self.length / 2
        torque = abs(float(np.cross(points[near], converged.solved.cases[0].forces[near])[:, 2].sum()))
        return _factor(converged, Measure.VON_MISES, nominal=sqrt(3) * 16 * torque / (pi * self.diameter**3))

    def _end(self, height: float, towards: Vector = (0, 0, 0)) -> Flat:
        return Flat((0, 0, 1 if height else -1), height, ANY_RADIUS, (-inf, inf), towards)

    def _couple(self, height: float, force: float) -> Loads:
        return (self._end(height, (0, 1, 0)), (force, 0, 0)), (self._end(height, (0, -1, 0)), (-force, 0, 0))


def _factor(converged: Converged, measure: Measure, nominal: float) -> tuple[float, float]:
    peak = converged.solved.in_notch(measure)
    assert peak is not None
    return peak.stress / nominal, converged.body_uncertainty.notches[measure]


def _keyed_shaft() -> Shaft:
    """Ø20, with a keyway of 6 × 3.5 and R0.25 from end to end. Thick ends keep the loads' own peaks low."""
    length = 110
    outline = (0, 0), (18, 0), (18, 10), (10, 35), (10, length - 35), (18, length - 10), (18, length), (0, length)
    keyway = Slots(width=6, radii=(6.5, 18 + OVERRUN), heights=(-OVERRUN, length + OVERRUN), root_radius=0.25)
    return Shaft(Turned(outline, cuts=(keyway,)), keyway, 20, length)


def _stepped_shaft(small: float, large: float, radius: float) -> Shaft:
    step = 1.5 * small
    length = step + 1.5 * large
    outline = (0, 0), (small / 2, 0), (small / 2, step), (large / 2, step), (large / 2, length), (0, length)
    slot = Slots(width=2, radii=(large / 2 - 1.5, large), heights=(length - _GRIP, length + OVERRUN))
    return Shaft(Turned(outline, cuts=(slot,), fillets=(Corner((small / 2, step), radius),)), slot, small, length)


def _shoulder_in_torsion(small: float, large: float, radius: float) -> float:
    height = (large - small) / 2
    coefficients = np.array(_SHOULDER_IN_TORSION) @ [1, sqrt(height / radius), height / radius]
    return float(np.polynomial.polynomial.polyval(2 * height / large, coefficients))


def _shoulder_in_tension(small: float, large: float, radius: float) -> float:
    """By Tipton, Sorem and Rolovic (1996), for q = D/d. Peterson's older chart reads low for small radii."""
    q = large / small
    root = sqrt((3.43 - 3.41 * q**2 + 0.0232 * q**4) / (1 - 8.85 * q**2 - 0.078 * q**4))
    return float(0.493 + 0.48 * q**-2.43 + (radius / small) ** -0.48 * root)


def cases(stages: Stages) -> Iterator[Case]:
    with stages("notch: keyway"):
        factor, uncertainty = _keyed_shaft().in_torsion()
    yield Case.judged("keyway in torsion: K_t within its stated uncertainty", _KEYWAY_FACTOR, factor, uncertainty)

    sizes = 20, 24, 1.1
    with stages("notch: shoulder in tension"):
        factor, _ = _stepped_shaft(*sizes).in_tension()
    yield Case.judged("shoulder in tension: K_t", _shoulder_in_tension(*sizes), factor, _OF_A_CURVE_FIT)

    sizes = 20, 25, 0.8
    with stages("notch: shoulder in torsion"):
        factor, _ = _stepped_shaft(*sizes).in_torsion()
    yield Case.judged("shoulder in torsion: K_t", _shoulder_in_torsion(*sizes), factor, _OF_A_CURVE_FIT)
