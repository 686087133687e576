"""The equilibrium of a ball that two helical grooves push out against a spring-loaded ring.

The parting cylinder is unrolled. α₁ is the inner groove's angle from the axis; β is the outer one's, which is α₂ in
the groove and rises to 90° round its mouth. φ is a contact angle, f the friction, and N a flank's normal force.
The indices 1 and 2 mark the inner and the outer half. All forces are for a tangential force of one.

Malashchenko (section 3.2) balances the ball in the unrolled plane, with φ = 90°. The radial balance is our own.
"""

from dataclasses import dataclass, replace
from math import pi
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.helical.touches import either, repeated
from clutchwork.mechanics.profiles import Profile, Touch

_HALVINGS = 16  # and then a straight line between the last two, which squares the error
_LEAST_TANGENTIAL = 1e-9  # without friction, a flank in the raceway has no tangential part; this stands for that zero
_ROUNDING = 1e-9  # of the inner flank's force: a radial force below this is none
_NO_RESIDUAL = 1e-300  # keeps 0/0 out of the straight line, where both its ends balance


@dataclass(frozen=True)
class Side:
    """One half's contacts: the loaded flank's, and that on the other flank or the floor. `axial` is their thrust."""

    touch: Touch
    force: Floats
    second_force: Floats
    axial: Floats


@dataclass(frozen=True)
class Balance:
    """A ball's forces at a row of positions."""

    inner: Side
    outer: Side

    @property
    def axial(self) -> Floats:
        """What the spring must hold."""
        return self.inner.axial + self.outer.axial


@dataclass(frozen=True, kw_only=True)
class _Sliding:
    """What is given at each position. `centrifugal` is the ball's centrifugal force over its axial one."""

    inner_angles: Floats
    outer_angles: Floats
    friction: float
    centrifugal: Floats | float


def sliding_balance(
    inner: Profile,
    outer: Profile,
    inner_angle: float,
    outer_angles: Floats,
    friction: float,
    centrifugal: Floats | float = 0.0,
) -> Balance:
    """The forces on a ball that slides along both grooves. `centrifugal` is that force over the spring's.

    For equal halves at rest, the axial force is the familiar tan(α₁ − ρ) + tan(β − ρ), with tan ρ = f/sin φ.
    Otherwise the loaded flanks leave a radial force, and the profile decides what takes it.
    """
    sliding = _Sliding(
        inner_angles=np.full_like(outer_angles, inner_angle),
        outer_angles=outer_angles,
        friction=friction,
        centrifugal=centrifugal,
    )
    if inner.rolls:
        return _on_loaded_flanks(sliding, *_rolled_into_balance(sliding, inner, outer))
    inner_touch = repeated(inner.touch(), len(outer_angles))
    outer_touch = repeated(outer.touch(), len(outer_angles))
    if inner.upright:
        return _with_floors(sliding, inner_touch, outer_touch)
    return _with_second_flanks(sliding, inner_touch, outer_touch)


class _Components(NamedTuple):
    tangential: Floats
    axial: Floats


def _components(phi: Floats, alpha: Floats, f: float) -> _Components:
    """The parts of a normal force of one and its friction, in a groove at the angle α. The radial part is cos φ."""
    return _Components(
        tangential=np.sin(phi) * np.cos(alpha) + f * np.sin(alpha),
        axial=np.sin(phi) * np.sin(alpha) - f * np.cos(alpha),
    )


def _on_loaded_flanks(sliding: _Sliding, inner: Touch, outer: Touch) -> Balance:
    """Each flank carries the whole tangential force, so N = 1/(sin φ·cos α + f·sin α). Their axial parts add up."""
    on_inner = _components(inner.angle, sliding.inner_angles, sliding.friction)
    on_outer = _components(outer.angle, sliding.outer_angles, sliding.friction)
    inner_force = 1 / np.maximum(on_inner.tangential, _LEAST_TANGENTIAL)
    outer_force = 1 / np.maximum(on_outer.tangential, _LEAST_TANGENTIAL)
    none = np.zeros(len(sliding.outer_angles))
    return Balance(
        inner=Side(inner, inner_force, second_force=none, axial=inner_force * on_inner.axial),
        outer=Side(outer, outer_force, second_force=none, axial=outer_force * on_outer.axial),
    )


def _outward_force(inner: Side, outer: Side, centrifugal_force: Floats) -> Floats:
    """N₁·cos φ₁ + F_c − N₂·cos φ₂ is what the loaded flanks and the centrifugal force F_c leave unbalanced."""
    return inner.force * np.cos(inner.touch.angle) + centrifugal_force - outer.force * np.cos(outer.touch.angle)


def _left_for_second_contacts(sliding: _Sliding, balance: Balance) -> Floats:
    """The outward force, without what is only rounding."""
    outward = _outward_force(balance.inner, balance.outer, sliding.centrifugal * balance.axial)
    return np.where(np.abs(outward) < _ROUNDING * balance.inner.force, 0, outward)


def _with_floors(sliding: _Sliding, inner: Touch, outer: Touch) -> Balance:
    """Upright walls give the torque of φ = 90°. A floor takes the radial force, without friction.

    The ball really bears on a lip, at a smaller φ, which needs N/sin φ for the same force across the groove.
    """
    square = np.full(len(sliding.outer_angles), pi / 2)
    walls = _on_loaded_flanks(sliding, replace(inner, angle=square), replace(outer, angle=square))
    lips = Balance(
        inner=replace(walls.inner, touch=inner, force=walls.inner.force / np.sin(inner.angle)),
        outer=replace(walls.outer, touch=outer, force=walls.outer.force / np.sin(outer.angle)),
    )
    outward = _left_for_second_contacts(sliding, lips)
    return Balance(
        inner=replace(lips.inner, second_force=np.maximum(-outward, 0)),
        outer=replace(lips.outer, second_force=np.maximum(outward, 0)),
    )


def _with_second_flanks(sliding: _Sliding, inner: Touch, outer: Touch) -> Balance:
    """In a gothic or a vee, the other flank of the groove into which the ball is pushed takes the radial force."""
    loaded = _on_loaded_flanks(sliding, inner, outer)
    outward = _left_for_second_contacts(sliding, loaded)
    return Balance(
        inner=_wedged(loaded.inner, sliding.inner_angles, sliding.friction, -outward, -sliding.centrifugal),
        outer=_wedged(loaded.outer, sliding.outer_angles, sliding.friction, outward, sliding.centrifugal),
    )


def _wedged(side: Side, alpha: Floats, f: float, push: Floats, centrifugal: Floats | float) -> Side:
    """One half's forces under a radial `push` P into its groove.

    The second flank, at −φ, takes S. To keep the tangential force, the loaded one takes m·S more, and the two add
    a·S to the axial force. The `centrifugal` force into the groove is k times the axial one, and so grows too:

    S·(1 + m)·cos φ = P + k·a·S
    """
    phi = side.touch.angle
    loaded = _components(phi, alpha, f)
    second = _components(-phi, alpha, f)
    added_normal = -second.tangential / np.maximum(loaded.tangential, _LEAST_TANGENTIAL)
    added_axial = added_normal * loaded.axial + second.axial
    on_both = np.maximum(1 + added_normal, _ROUNDING)  # it vanishes where the groove runs round the axis
    second_force = np.maximum(push, 0) / (np.cos(phi) * on_both - centrifugal * added_axial)
    return Side(
        side.touch, side.force + added_normal * second_force, second_force, side.axial + added_axial * second_force
    )


def _rolled_into_balance(sliding: _Sliding, inner: Profile, outer: Profile) -> tuple[Touch, Touch]:
    """In arcs the ball rolls deeper into one groove, and up the other, until no radial force is left.

    Without friction or speed, that is where tan φ₁·cos α₁ = tan φ₂·cos β and cos φ₁ + cos φ₂ = 2·cos φ.
    The contact angle in the deeper groove lies between −φ and φ, and is found by bisection.
    """
    count = len(sliding.outer_angles)
    centred = _radial_residual(sliding, inner.touch(), outer.touch())
    if not centred.any():
        return repeated(inner.touch(), count), repeated(outer.touch(), count)
    sinks_into_inner = centred < 0

    def touches(deeper_angle: Floats) -> tuple[Touch, Touch]:
        deeper = inner.rolled_to(deeper_angle)
        on_inner = either(sinks_into_inner, deeper, inner.lifted_by(deeper.down))
        on_outer = either(sinks_into_inner, outer.lifted_by(deeper.down), outer.rolled_to(deeper_angle))
        return on_inner, on_outer

    high = np.full(count, inner.contact_angle)
    low = -high
    residual_high = centred
    residual_low = -centred  # only its sign is known
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        residual = _radial_residual(sliding, *touches(middle))
        sinks_further = (residual < 0) == sinks_into_inner
        low = np.where(sinks_further, low, middle)
        high = np.where(sinks_further, middle, high)
        residual_low = np.where(sinks_further, residual_low, residual)
        residual_high = np.where(sinks_further, residual, residual_high)
    change = np.abs(residual_high) + np.abs(residual_low) + _NO_RESIDUAL
    return touches(high - (high - low) * np.abs(residual_high) / change)


def _radial_residual(sliding: _Sliding, inner: Touch, outer: Touch) -> Floats:
    """The outward force over N₁ + N₂, which keeps it bounded where those grow without limit."""
    balance = _on_loaded_flanks(sliding, inner, outer)
    outward = _outward_force(balance.inner, balance.outer, sliding.centrifugal * np.maximum(balance.axial, 0))
    return outward / (balance.inner.force + balance.outer.force)
