"""The forces on one lobe at each position of the slip cycle, by the force method. The model is our own.

The outer half squeezes the tip, and drags it by friction. The roots roll freely in their seats, unless that would
lift one off its trailing flank: then friction on the leading flank holds it.
"""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.core.material import Material
from clutchwork.couplings.star.beam import Beam, cross
from clutchwork.couplings.star.climb import Climb
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.strip import Strip


class UnitLoad(IntEnum):
    """The loads that the lobe's flexibility is known for. All but the last are forces of one at a point."""

    NORMAL = 0  # on the tip
    FRICTION = 1  # along the tip
    CENTRE = 2  # as friction, but through the tip's centre of curvature; it never acts, and measures the lobe's lean
    TRAILING = 3  # on one flank of a seat
    LEADING = 4  # on the other flank
    GRIP = 5  # along the leading flank
    SPIN = 6  # the centrifugal force at the design's speed


class _Unknown(IntEnum):
    TIP_FORCE = 0
    TRAILING_FORCE = 1
    LEADING_FORCE = 2
    GRIP_FORCE = 3
    RIGID_TURN = 4  # of the strip as a whole, against the inner half


class _Equation(IntEnum):
    SQUEEZE = 0
    TRAILING_FLANK = 1
    LEADING_FLANK = 2
    MOMENTS = 3
    ROOT = 4


@dataclass(frozen=True, kw_only=True)
class State:
    """The sizes of the unit `loads`, and the `displacements` along them, are arrays over (position, unit load).

    The coupling's `torque` and the halves' relative `turn` are over the positions.
    """

    loads: Floats
    displacements: Floats
    torque: Floats
    turn: Floats


@dataclass(frozen=True, kw_only=True)
class Cycle:
    """One lobe under its unit loads. Each array's first axis is the position, and its second the unit load.

    `outer_compliance` is the growth of the outer half's radius under a force of one from each tip.
    """

    beam: Beam
    climb: Climb
    outer_compliance: float
    points: Complexes
    directions: Complexes
    sections: Floats
    flexibility: Floats

    @classmethod
    def of(cls, strip: Strip, recess: Recess, material: Material, *, outer_compliance: float, spin: float) -> "Cycle":
        beam = Beam.of(strip, material)
        climb = Climb.of(strip, recess)
        stations, points, directions = _unit_forces(strip, climb)
        under_forces = beam.sections_under(stations, points, directions)
        spinning = beam.sections_spinning(material.density, spin)
        under_spin = np.broadcast_to(spinning, (len(climb.stations), 1, *spinning.shape))
        sections = np.concatenate([under_forces, under_spin], axis=1)
        return cls(
            beam=beam,
            climb=climb,
            outer_compliance=outer_compliance,
            points=points,
            directions=directions,
            sections=sections,
            flexibility=beam.flexibility(sections),
        )

    def stiffened(self, factor: float) -> "Cycle":
        """The cycle in which the same squeeze takes forces that are `factor` times as large."""
        return replace(self, flexibility=self.flexibility / factor, outer_compliance=self.outer_compliance / factor)

    def state(self, friction: float, more_squeeze: float = 0.0) -> State:
        """Solves every position for the tip's force N, the seats' three forces, and the strip's rigid turn ψ.

        The unit loads have the sizes Pⱼ, with f·N for friction, and the arms aⱼ about the axis. With the
        flexibility δ, the lobe moves along load i by uᵢ = Σ δᵢⱼ·Pⱼ + aᵢ·ψ. The five equations are

            squeeze          u_normal − (a_normal/a_centre)·u_centre + c·N = w
            trailing flank   u_trailing = 0
            leading flank    u_leading = 0
            moments          Σ aⱼ·Pⱼ = 0
            root             P_grip = 0 while it rolls, or else P_trailing = 0

        for the squeeze w and the outer half's compliance c. `more_squeeze` is a radial addition to w.
        """
        loads_per_unknown = _loads_per_unknown(friction)
        displacements_per_unknown = self.flexibility @ loads_per_unknown
        displacements_per_unknown[..., _Unknown.RIGID_TURN] = self._arms
        displacements_by_spin = self.flexibility[..., UnitLoad.SPIN]

        matrix = self._constrained @ displacements_per_unknown
        right_side = -(self._constrained @ displacements_by_spin[..., None])
        matrix[:, _Equation.SQUEEZE, _Unknown.TIP_FORCE] += self.outer_compliance
        squeeze = self.climb.squeeze + more_squeeze / np.cos(self.climb.slope)
        right_side[:, _Equation.SQUEEZE] += squeeze[:, None]
        matrix[:, _Equation.MOMENTS] = self._arms @ loads_per_unknown

        matrix[:, _Equation.ROOT] = loads_per_unknown[UnitLoad.GRIP]
        if_rolling = np.linalg.solve(matrix, right_side).squeeze(axis=-1)
        lifts_off = if_rolling[:, _Unknown.TRAILING_FORCE] < 0
        matrix[lifts_off, _Equation.ROOT] = loads_per_unknown[UnitLoad.TRAILING]
        unknowns = np.linalg.solve(matrix, right_side)

        loads = (loads_per_unknown @ unknowns).squeeze(axis=-1)
        loads[:, UnitLoad.SPIN] = 1
        displacements = (displacements_per_unknown @ unknowns).squeeze(axis=-1) + displacements_by_spin
        lean = displacements[:, UnitLoad.CENTRE] / self._arms[:, UnitLoad.CENTRE]
        return State(
            loads=loads,
            displacements=displacements,
            torque=self._torque(loads[:, UnitLoad.NORMAL], friction),
            turn=self.climb.turn - lean,
        )

    def stresses(self, state: State) -> Floats:
        """The strip's largest stress at each position."""
        return self.beam.largest_stress(self._sections(state))

    def face_stresses(self, state: State) -> Floats:
        """Over (position, face, segment)."""
        return self.beam.face_stresses(self._sections(state))

    def _sections(self, state: State) -> Floats:
        return np.einsum("pl,plrs->prs", state.loads, self.sections)  # position, load, resultant, segment

    def _torque(self, tip_force: Floats, friction: float) -> Floats:
        """T = z·N·R·(sin θ + f·cos θ), for z tips at the radius R on walls of the angle θ."""
        return self.beam.strip.lobes * tip_force * (self.climb.normal_arm + friction * self.climb.friction_arm)

    @cached_property
    def _arms(self) -> Floats:
        """Each unit load's moment about the axis. The spin has none."""
        arms = np.zeros((len(self.points), len(UnitLoad)))
        arms[:, : UnitLoad.SPIN] = cross(self.points, self.directions)
        return arms

    @cached_property
    def _constrained(self) -> Floats:
        """The weights of the displacements in each equation, over (position, equation, unit load)."""
        weights = np.zeros((len(self.points), len(_Equation), len(UnitLoad)))
        weights[:, _Equation.SQUEEZE, UnitLoad.NORMAL] = 1
        # A lean of the lobe about the axis only moves it to another position, and does not squeeze it.
        by_lean = self._arms[:, UnitLoad.NORMAL] / self._arms[:, UnitLoad.CENTRE]
        weights[:, _Equation.SQUEEZE, UnitLoad.CENTRE] = -by_lean
        weights[:, _Equation.TRAILING_FLANK, UnitLoad.TRAILING] = 1
        weights[:, _Equation.LEADING_FLANK, UnitLoad.LEADING] = 1
        return weights


def _loads_per_unknown(friction: float) -> Floats:
    loads = np.zeros((len(UnitLoad), len(_Unknown)))
    loads[UnitLoad.NORMAL, _Unknown.TIP_FORCE] = 1
    loads[UnitLoad.FRICTION, _Unknown.TIP_FORCE] = friction
    loads[UnitLoad.TRAILING, _Unknown.TRAILING_FORCE] = 1
    loads[UnitLoad.LEADING, _Unknown.LEADING_FORCE] = 1
    loads[UnitLoad.GRIP, _Unknown.GRIP_FORCE] = 1
    return loads


def _unit_forces(strip: Strip, climb: Climb) -> tuple[Floats, Complexes, Complexes]:
    """The stations, points and directions of the unit loads that are forces, over (position, unit load)."""
    at_tip = strip.station(np.tan(climb.slope))
    at_seat = np.full_like(at_tip, strip.seat)
    tip = strip.at(at_tip)
    trailing = strip.at(-at_seat)
    leading = strip.at(at_seat)

    to_face = strip.thickness / 2
    on_tip = tip.point + to_face * tip.normal
    tips_centre = tip.point - 1 / tip.curvature * tip.normal
    on_trailing = trailing.point - to_face * trailing.normal
    on_leading = leading.point - to_face * leading.normal
    forces = {
        UnitLoad.NORMAL: (at_tip, on_tip, -1 * tip.normal),
        UnitLoad.FRICTION: (at_tip, on_tip, -1j * tip.normal),
        UnitLoad.CENTRE: (at_tip, tips_centre, -1j * tip.normal),
        UnitLoad.TRAILING: (-at_seat, on_trailing, trailing.normal),
        UnitLoad.LEADING: (at_seat, on_leading, leading.normal),
        UnitLoad.GRIP: (at_seat, on_leading, 1j * leading.normal),
    }
    stations, points, directions = zip(*(forces[load] for load in sorted(forces)), strict=True)
    return np.column_stack(stations), np.column_stack(points), np.column_stack(directions)
