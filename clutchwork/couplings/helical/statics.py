"""The equilibrium of a ball between two helical grooves and a spring-loaded ring.

The parting cylinder is unrolled. α₁ is the inner groove's angle from the axis; β is the outer one's,
which is α₂ in the groove and rises to 90° round its mouth. φ is a contact angle and f the friction.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from math import cos, pi, sin, tan

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.mechanics.profiles import Profile, Touch

_HALVINGS = 16  # and then a straight line between the last two, which squares the error
_TINY = 1e-9  # without friction, a ball in the raceway needs no tangential force at all; this stands for that zero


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


def sliding_balance(
    inner: Profile, outer: Profile, inner_angle: float, outer_angles: Floats, f: float, fling: Floats | float = 0.0
) -> Balance:
    """A ball that the flanks push out along both grooves. `fling` is its centrifugal force over the spring's.

    For equal halves at rest, this gives the familiar axial force tan(α₁ − ρ) + tan(β − ρ), with
    tan ρ = f / sin φ.
    """
    angles, count = (np.full_like(outer_angles, inner_angle), outer_angles), len(outer_angles)
    if inner.rolls:
        touches = _rolled(inner, outer, angles, f, fling)
    else:
        touches = repeated(inner.touch(), count), repeated(outer.touch(), count)
    # Upright walls give the torque of a contact angle of 90°; their lip then takes the same force across.
    phis = [np.full(count, pi / 2) if inner.upright else touch.angle for touch in touches]
    forces, axial = _flank_forces(phis, angles, f)
    if inner.upright:
        forces = [force / np.sin(touch.angle) for force, touch in zip(forces, touches, strict=True)]
    seconds = [np.zeros(count), np.zeros(count)]
    outward = _outward(forces, [touch.angle for touch in touches], fling * axial)
    outward[np.abs(outward) < 1e-9 * forces[0]] = 0
    for k, way in enumerate((-1, 1)):
        if inner.upright:
            seconds[k] = np.maximum(way * outward, 0)
        elif not inner.rolls:
            # The other flank, at −φ, stops the ball; the first then takes more, to keep the tangential force.
            (round_, along), (back, back_along) = _parts(phis[k], angles[k], f), _parts(-phis[k], angles[k], f)
            more = -back / np.maximum(round_, _TINY)
            more_axial = more * along + back_along
            seconds[k] = np.maximum(way * outward, 0) / (np.cos(phis[k]) * (1 + more) - way * fling * more_axial)
            forces[k] = forces[k] + more * seconds[k]
            axial = axial + more_axial * seconds[k]
    return Balance(Side(touches[0], forces[0], seconds[0]), Side(touches[1], forces[1], seconds[1]), axial)


def _parts(phi: Floats, alpha: Floats, f: float) -> tuple[Floats, Floats]:
    """A flank force of one with its friction: the parts round the axis and along it. The radial one is cos φ."""
    return np.sin(phi) * np.cos(alpha) + f * np.sin(alpha), np.sin(phi) * np.sin(alpha) - f * np.cos(alpha)


def _flank_forces(phis: Sequence[Floats], angles: Sequence[Floats], f: float) -> tuple[list[Floats], Floats]:
    """Each flank's force for a tangential force of one, and the sum of their axial parts."""
    (round_1, along_1), (round_2, along_2) = (_parts(phi, a, f) for phi, a in zip(phis, angles, strict=True))
    forces: list[Floats] = [1 / np.maximum(round_1, _TINY), 1 / np.maximum(round_2, _TINY)]
    return forces, forces[0] * along_1 + forces[1] * along_2


def _outward(forces: Sequence[Floats], phis: Sequence[Floats], centrifugal: Floats) -> Floats:
    return forces[0] * np.cos(phis[0]) + centrifugal - forces[1] * np.cos(phis[1])


def _rolled(
    inner: Profile, outer: Profile, angles: Sequence[Floats], f: float, fling: Floats | float
) -> tuple[Touch, Touch]:
    """In arcs the ball rolls deeper into one groove, and up the other, until the radial forces balance."""

    def outward(first: Touch, second: Touch) -> Floats:
        phis = first.angle, second.angle
        forces, axial = _flank_forces(phis, angles, f)
        return _outward(forces, phis, fling * np.maximum(axial, 0)) / (forces[0] + forces[1])

    def rolled(angle: Floats) -> tuple[Touch, Touch]:
        deeper = inner.rolled_to(angle)
        return (
            _where(into_inner, deeper, inner.lifted_by(deeper.down)),
            _where(into_inner, outer.lifted_by(deeper.down), outer.rolled_to(angle)),
        )

    if not (unbalanced := outward(inner.touch(), outer.touch())).any():
        return repeated(inner.touch(), len(unbalanced)), repeated(outer.touch(), len(unbalanced))
    into_inner, high = unbalanced < 0, np.full_like(angles[0], inner.contact_angle)
    low, at_low, at_high = -high, -unbalanced, unbalanced
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        found = outward(*rolled(middle))
        too_high = (found < 0) == into_inner
        low, at_low = np.where(too_high, low, middle), np.where(too_high, at_low, found)
        high, at_high = np.where(too_high, middle, high), np.where(too_high, found, at_high)
    return rolled(high - (high - low) * np.abs(at_high) / (np.abs(at_high) + np.abs(at_low) + 1e-300))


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
