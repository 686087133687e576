"""The equilibrium of a ball between its wall, the floor, its slot and the cone, and the torque that follows.

F is one cone's spring force, and s a ball's distance from the axis. β, φ and ε are the `Angles` of the cone, the wall
and the slot, and ψ is the path's slope. The friction is f = tan ρ at cones and walls, f_s in the slots and f_f on the
floor. Of two signs, the upper holds while the groove narrows.

Our copy of the Closed Profiles paper lacks its formulas, so the derivation is our own. With upright walls and slots,
and friction at cones and walls alone, each ball adds (F/2)·tan(β ± ρ)·s·tan(ψ + ρ) to the torque.
"""

from dataclasses import dataclass
from math import atan, cos, pi, sin, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.elliptic.kinematics import STATIONS, Cycle, Row

_FLOOR_STEPS = 4  # the floor's friction is too small to need more
_LEAST_SPREAD = 1e-9  # stands for a cone that friction keeps from spreading its balls


@dataclass(frozen=True, kw_only=True)
class Frictions:
    """`sliding` is that at the cones and the walls."""

    sliding: float
    slot: float
    floor: float


@dataclass(frozen=True, kw_only=True)
class Centrifugal:
    """m·ω² of a ball and of a cone: the force for each mm of their distance from the axis."""

    ball: float
    cone: float


AT_REST = Centrifugal(ball=0.0, cone=0.0)


@dataclass(frozen=True, kw_only=True)
class Forces:
    """The normal forces on one ball over the cycle. `tangential` is the part of the slot's that drives the ball."""

    cone: Floats
    wall: Floats
    slot: Floats
    floor: Floats
    tangential: Floats

    def times(self, factor: float) -> "Forces":
        return self if factor == 1 else Forces(**{name: factor * force for name, force in vars(self).items()})


@dataclass(frozen=True)
class _FromCone:
    """The cone's normal force on a ball, and what it makes with its friction along the axis and towards the wall."""

    normal: Floats
    axial: Floats
    spreading: Floats


def jams(cycle: Cycle, friction: Frictions) -> bool:
    """Whether the clutch locks itself, so that no torque trips it.

    A wall locks when ψ + ρ′ reaches 90°, with tan ρ′ = f/sin φ. The slot locks when f_s·tan(ψ + ρ′) reaches cos ε,
    and the cone when β + ρ reaches 90°.
    """
    angles = cycle.angles
    steepest_slope = max(float(cycle.run(row).slope.max()) for row in Row)
    with_friction = steepest_slope + atan(friction.sliding / sin(angles.wall))
    wall_locks = with_friction >= pi / 2
    slot_locks = friction.slot * tan(with_friction) >= cos(angles.slot)
    cone_locks = angles.cone + atan(friction.sliding) >= pi / 2
    return wall_locks or slot_locks or cone_locks


def torque(cycle: Cycle, spring_force: Floats, friction: Frictions, centrifugal: Centrifugal = AT_REST) -> Floats:
    """T = 2·Σ s·F_t, summed over a station's balls, for their tangential forces F_t."""
    forces = ball_forces(cycle, spring_force, friction, centrifugal)
    inner = forces[Row.INNER].tangential * cycle.inner.radius
    outer = forces[Row.OUTER].tangential * cycle.outer.radius
    return STATIONS * (inner + outer)


def ball_forces(
    cycle: Cycle, spring_force: Floats, friction: Frictions, centrifugal: Centrifugal = AT_REST
) -> dict[Row, Forces]:
    from_cone = _cone_forces(cycle, spring_force, friction.sliding, centrifugal.cone)
    return {row: _equilibrium(cycle, row, from_cone[row], friction, centrifugal.ball) for row in Row}


def _cone_forces(cycle: Cycle, spring_force: Floats, friction: float, centrifugal: float) -> dict[Row, _FromCone]:
    """The cone presses each ball with N_c = (F/2)/(cos β ∓ f·sin β), and spreads it with N_c·(sin β ± f·cos β).

    It floats, so the balls carry its centrifugal force C. That moves (C/2)/(sin β ± f·cos β) of N_c from the inner ball
    to the outer, until the inner one is free.
    """
    beta = cycle.angles.cone
    axial = cos(beta) - cycle.closing * friction * sin(beta)
    spreading = sin(beta) + cycle.closing * friction * cos(beta)
    at_rest = spring_force / 2 / axial
    moved = centrifugal * cycle.cone_orbit / 2 / np.maximum(spreading, _LEAST_SPREAD)
    moved = np.minimum(moved, at_rest)
    normals = {Row.INNER: at_rest - moved, Row.OUTER: at_rest + moved}
    return {
        row: _FromCone(normal=normal, axial=normal * axial, spreading=normal * spreading)
        for row, normal in normals.items()
    }


def _equilibrium(cycle: Cycle, row: Row, cone: _FromCone, friction: Frictions, centrifugal: float) -> Forces:
    """The wall's force N_w, the slot's tangential force F_t and the floor's force N_f balance the ball:

        radially          N_w·(sin φ·cos ψ − f·sin ψ) = P ± f_s·|F_t|/cos ε
        round the axis    F_t = N_w·(sin φ·sin ψ + f·cos ψ) + f_f·N_f
        along the axis    N_f = A + |F_t|·tan ε − N_w·cos φ

    P is the cone's spreading force with the ball's centrifugal one, and A the cone's axial force. The first two are
    solved together for a given N_f, which the third then corrects.
    """
    run = cycle.run(row)
    phi = cycle.angles.wall
    epsilon = cycle.angles.slot
    wall_radial = sin(phi) * np.cos(run.slope) - friction.sliding * np.sin(run.slope)
    wall_tangential = sin(phi) * np.sin(run.slope) + friction.sliding * np.cos(run.slope)
    towards_wall = cone.spreading + row.towards_wall * centrifugal * run.radius

    floor = cone.axial
    for _ in range(_FLOOR_STEPS):
        # The sign of F_t says which of the slot's flanks bears, and turns |F_t| into a term that is linear.
        flank = np.sign(towards_wall * wall_tangential / wall_radial + friction.floor * floor)
        slot_drag = cycle.closing * friction.slot * flank / cos(epsilon)
        wall = (towards_wall + slot_drag * friction.floor * floor) / (wall_radial - slot_drag * wall_tangential)
        tangential = wall * wall_tangential + friction.floor * floor
        floor = cone.axial + np.abs(tangential) * tan(epsilon) - wall * cos(phi)
    slot = np.abs(tangential) / cos(epsilon)
    return Forces(cone=cone.normal, wall=wall, slot=slot, floor=floor, tangential=tangential)


def thrust(cycle: Cycle, forces: dict[Row, Forces]) -> Floats:
    """The axial force on the driven half: 2·Σ (N_f + N_w·cos φ), summed over a station's balls."""
    inner, outer = (forces[row].floor + forces[row].wall * np.cos(cycle.angles.wall) for row in Row)
    return STATIONS * (inner + outer)
