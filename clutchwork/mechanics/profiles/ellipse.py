"""Half an ellipse that is deeper than it is wide, as in the tracks of a constant-velocity joint.

The ball, of radius r, rests on both flanks at the contact angle φ, where their radius of curvature is R. That fixes the
ellipse. With its eccentricity e, its semi-latus rectum l and w = √(1 − e²·sin²θ), the normal at the angle θ meets the
axis after l/w, and the radius of curvature is l/w³. So e² = (1 − r/R)/sin²φ, and l = r·√(r/R).
"""

from math import asin, cos, degrees, radians, sin, sqrt
from typing import NamedTuple, Self

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.mechanics.profiles.base import GrooveSize
from clutchwork.mechanics.profiles.outline import Land
from clutchwork.mechanics.profiles.segments import Curve
from clutchwork.mechanics.profiles.shaped import ShapedFlank, upright_from

# These are rules of our own.
_MOST_ECCENTRICITY = 0.95  # the ellipse is then 3.2 times as deep as it is wide
_CLIMB = radians(10)  # by which the contact angle grows as a ball climbs a flank of the default radius
_DEFAULT_ECCENTRICITIES = np.linspace(0.05, 0.9, 171)


class _SemiAxes(NamedTuple):
    deep: float
    wide: float


class Ellipse(ShapedFlank):
    name = "ellipse"
    takes_radius = True

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        r, phi = size.ball_radius, size.contact_angle
        _refuse_too_open(size)
        a, b = _semi_axes(r, size.flank_radius, phi)
        middle = r * cos(phi) - a * sqrt(1 - (r * sin(phi) / b) ** 2)
        corners = np.array([(0, middle + a), (b, middle + a), (b, middle)])
        quarter = Curve.of(corners, weights=np.array([1, sqrt(0.5), 1]))
        return cls.with_lip(size, land, [quarter, upright_from(quarter, r)])

    @classmethod
    def radius_to_climb(cls, ball_radius: float, contact_angle: float, across: float) -> float:
        """Touching at θ, the ball's centre lies (l/w − r)·sin θ off the axis."""
        e = _DEFAULT_ECCENTRICITIES
        theta = contact_angle + _CLIMB
        at_rest = 1 - (e * sin(contact_angle)) ** 2
        reached = ball_radius * (np.sqrt(at_rest / (1 - (e * sin(theta)) ** 2)) - 1) * sin(theta)
        return float(np.interp(across, reached, ball_radius / at_rest))

    def cure_for_overrun(self, across: float, patch: float) -> str:
        return "An ellipse leaves the ball less room than an arc or a gothic: use those, or a smaller eccentricity"

    @property
    def cutter(self) -> str:
        a, b = _semi_axes(self.ball_radius, self.flank_radius, self.contact_angle)
        return f"form cutter of an ellipse with semi-axes of {a:.4f} along its axis and {b:.4f} across it"


def _semi_axes(r: float, radius: float, phi: float) -> _SemiAxes:
    """a = l/(1 − e²), and b = l/√(1 − e²)."""
    squared_ratio = 1 - (1 - r / radius) / sin(phi) ** 2
    semi_latus = r * sqrt(r / radius)
    return _SemiAxes(deep=semi_latus / squared_ratio, wide=semi_latus / sqrt(squared_ratio))


def _refuse_too_open(size: GrooveSize) -> None:
    r, phi = size.ball_radius, size.contact_angle
    largest = r / (1 - (_MOST_ECCENTRICITY * sin(phi)) ** 2)
    if size.flank_radius > largest:
        least_sine = sqrt(1 - r / size.flank_radius) / _MOST_ECCENTRICITY
        steeper = f", or an angle of over {degrees(asin(least_sine)):.1f}" if least_sine < 1 else ""
        raise InputError(
            f"no ellipse has groove.radius = {size.flank_radius:g} where it touches the ball at "
            f"groove.contact_angle = {degrees(phi):.4g}: use a radius of under {largest:.4g}{steeper}"
        )
