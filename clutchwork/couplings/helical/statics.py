"""The closed forms of a freewheel and a safety freewheel. A limiter's are in `balance.py` and `passage.py`.

α₁ and α₂ are the inner and the outer groove's angles from the axis, φ is the contact angle, and f the friction.
There are z balls of radius r on the pitch radius R.
"""

from dataclasses import dataclass
from math import atan, cos, pi, sin, tan


def seated_force(tangential: float, helix_angle: float, contact_angle: float) -> float:
    """N = F_t/(cos α₁·sin φ) presses a seated ball on the inner flank, under the tangential force F_t.

    The seat lies opposite, and friction is left out. Malashchenko (section 3.2) has this for φ = 90°.
    """
    return tangential / (cos(helix_angle) * sin(contact_angle))


def thrust_ratio(helix_angle: float, contact_angle: float, friction: float) -> float:
    """F_a/F_t = tan(α₁ − ρ) is the axial over the tangential force of a ball that slides along the inner groove.

    The friction angle ρ follows from tan ρ = f/sin φ. Malashchenko (section 3.2.3) has this for φ = 90°.
    """
    friction_angle = atan(friction / sin(contact_angle))
    return tan(helix_angle - friction_angle)


@dataclass(frozen=True)
class Engagement:
    """The relative turn that a freewheel needs to engage.

    The `mean` counts the positions from which the balls drop in at once, so it can lie below the `least` wait.
    """

    least: float
    most: float
    mean: float

    @property
    def at_once(self) -> float:
        """The share of the positions from which there is no wait."""
        return 1 - 2 * self.mean / (self.least + self.most) if self.most else 1.0


def engagement(ball_radius: float, pitch_radius: float, helix_angle: float, count: int) -> Engagement:
    """The turns follow from the mouth's widths on either side of the groove (Malashchenko, section 3.1.9).

    least = (r/R)·tan(45° + α₂/2)
    most = 2π/z − (r/R)/tan(45° + α₂/2)
    mean = (least + most)/2 · (most − least)·z/2π
    """
    ball_angle = ball_radius / pitch_radius
    pitch_angle = 2 * pi / count
    slant = tan(pi / 4 + helix_angle / 2)
    least = ball_angle * slant
    most = pitch_angle - ball_angle / slant
    if most <= least:  # some ball is always engaged
        return Engagement(least=0, most=0, mean=0)
    return Engagement(least=least, most=most, mean=(least + most) / 2 * (most - least) / pitch_angle)
