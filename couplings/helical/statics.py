"""The equilibrium of a ball between two helical grooves and a spring-loaded ring.

The parting cylinder is unrolled. α₁ is the inner groove's angle from the axis; β is the outer one's,
which is α₂ in the groove and rises to 90° round its mouth. φ is a contact angle and f the friction.
"""

from dataclasses import dataclass, fields
from math import cos, pi, sin, tan

import numpy as np

from ...core.arrays import Floats, Mask
from ...mechanics.profiles import Profile, Touch


@dataclass(frozen=True)
class Side:
    """One half's contacts: the loaded flank's, and that on the other flank or the floor."""

    touch: Touch
    force: Floats
    second_force: Floats


@dataclass(frozen=True)
class Balance:
    """A ball's forces for a tangential force of one. `axial` is what the spring must hold."""

    inner: Side
    outer: Side
    axial: Floats


def sliding_balance(inner: Profile, outer: Profile, inner_angle: float, outer_angles: Floats, f: float) -> Balance:
    """A ball that the flanks push out along both grooves.

    A flank force N, with its friction, has the parts N·(sin φ·cos α + f·sin α) round the axis,
    N·(sin φ·sin α − f·cos α) along it, and N·cos φ radially. For equal halves this gives the familiar
    axial force tan(α₁ − ρ) + tan(β − ρ), with tan ρ = f / sin φ.
    """
    angles = np.full_like(outer_angles, inner_angle), outer_angles
    if inner.name == "arc":
        touches = _rolled(inner, outer, *angles, f)
    else:
        touches = repeated(inner.touch(), len(outer_angles)), repeated(outer.touch(), len(outer_angles))
    # The torque of a rectangular groove is that of upright walls; its lip then takes the same force across.
    phis = [np.full_like(t.angle, pi / 2) if inner.name == "rectangular" else t.angle for t in touches]
    round_ = [np.sin(phi) * np.cos(a) + f * np.sin(a) for phi, a in zip(phis, angles, strict=True)]
    along = [np.sin(phi) * np.sin(a) - f * np.cos(a) for phi, a in zip(phis, angles, strict=True)]
    # Where nothing but the outer half's land holds the ball, no tangential force is needed at all.
    round_ = [np.maximum(part, 1e-12) for part in round_]
    forces, seconds = [1 / part for part in round_], [np.zeros_like(part) for part in round_]
    axial = forces[0] * along[0] + forces[1] * along[1]

    if inner.name == "rectangular":
        forces = [force / np.sin(touch.angle) for force, touch in zip(forces, touches, strict=True)]
    radial = [force * np.cos(touch.angle) for force, touch in zip(forces, touches, strict=True)]
    for k in range(2):
        lack = np.maximum(radial[1 - k] - radial[k], 0)
        lack[lack < 1e-9 * radial[k]] = 0
        if inner.name == "rectangular":
            seconds[k] = lack
        elif inner.name != "arc":
            # The other flank, at −φ, makes up the lack; the first then takes more, to keep the tangential force.
            sine, a = np.sin(phis[k]), angles[k]
            more = (sine * np.cos(a) - f * np.sin(a)) / round_[k]
            seconds[k] = lack / (np.cos(phis[k]) * (1 + more))
            forces[k] = forces[k] + more * seconds[k]
            axial = axial + seconds[k] * (more * along[k] - sine * np.sin(a) - f * np.cos(a))
    return Balance(Side(touches[0], forces[0], seconds[0]), Side(touches[1], forces[1], seconds[1]), axial)


def _rolled(inner: Profile, outer: Profile, first: Floats, second: Floats, f: float) -> tuple[Touch, Touch]:
    """In arcs the ball rolls deeper into one groove, and up the other, until the radial forces balance."""

    def pull(touch: Touch, angle: Floats) -> Floats:
        """Tangential force over radial force."""
        return (np.sin(touch.angle) * np.cos(angle) + f * np.sin(angle)) / np.cos(touch.angle)

    nominal = inner.contact_angle
    into_inner = pull(inner.touch(), first) > pull(outer.touch(), second)
    low, high = np.full_like(first, -nominal), np.full_like(first, nominal)
    for _ in range(50):
        middle = (low + high) / 2
        sink = inner.rolled_to(middle).down
        touches = (
            _where(into_inner, inner.rolled_to(middle), inner.lifted_by(sink)),
            _where(into_inner, outer.lifted_by(sink), outer.rolled_to(middle)),
        )
        too_high = (pull(touches[0], first) > pull(touches[1], second)) == into_inner
        low, high = np.where(too_high, low, middle), np.where(too_high, middle, high)
    return touches


def _where(condition: Mask, yes: Touch, no: Touch) -> Touch:
    return Touch(*(np.where(condition, getattr(yes, f.name), getattr(no, f.name)) for f in fields(Touch)))


def repeated(touch: Touch, count: int) -> Touch:
    return Touch(*(np.full(count, getattr(touch, f.name)) for f in fields(Touch)))


def seated_force(tangential: float, helix_angle: float, contact_angle: float) -> float:
    """N = F_t / (cos α₁·sin φ): a ball between the inner flank and the seat opposite, without friction."""
    return tangential / (cos(helix_angle) * sin(contact_angle))


@dataclass(frozen=True)
class Engagement:
    """The relative turn that a freewheel needs to engage."""

    least: float
    most: float
    mean: float


def engagement(ball_radius: float, pitch_radius: float, helix_angle: float, count: int) -> Engagement:
    """From the widths of the mouth on either side of the groove, r·tan(45° + α/2) and r / tan(45° + α/2)."""
    size, pitch, slant = ball_radius / pitch_radius, 2 * pi / count, tan(pi / 4 + helix_angle / 2)
    least, most = size * slant, pitch - size / slant
    if most <= least:
        return Engagement(0, 0, 0)
    return Engagement(least, most, (least + most) / 2 * (most - least) / pitch)
