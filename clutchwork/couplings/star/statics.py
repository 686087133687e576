"""The slip cycle: the inner half drives anticlockwise, and each tip slides out of one recess and into the next.

A position is a place of contact on the outer half. The tip touches it where both have the same line of normal,
and is squeezed by the distance between them along that line. The roots roll freely in their seats,
unless that would lift one off its trailing flank: then friction on the leading flank holds it.
"""

from dataclasses import dataclass, replace
from math import atan

import numpy as np

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.core.material import Material
from clutchwork.couplings.star.beam import Beam, cross
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.strip import Strip

_ON_FLANK, _ON_EDGE = 20, 40  # positions
NORMAL, FRICTION, CENTRE, TRAILING, LEADING, GRIP, SPIN = range(7)
"""The unit loads: on the tip, along it, and along it through its centre of curvature; on a seat's two flanks, and
along the one that drives; and the spin."""


@dataclass(frozen=True)
class Climb:
    """The rigid geometry of each position. `slope` is the normal's angle against the lobe's axis."""

    stations: Floats
    slope: Floats
    squeeze: Floats
    turn: Floats
    arms: tuple[Floats, Floats]  # of the normal force and of friction

    @classmethod
    def of(cls, strip: Strip, recess: Recess) -> "Climb":
        start, end = recess.edge
        up = np.r_[np.linspace(0, start, _ON_FLANK, endpoint=False), np.linspace(start, end, _ON_EDGE + 1)]
        stations = np.r_[up, -up[::-1]]
        point, normal, _ = recess.at(stations)
        arm, height = cross(point, normal), (point * normal.conj()).real
        # The parabola's normal passes the axis at (crown − ρ·(1 + tan²β/2))·sin β.
        slope = np.zeros_like(arm)
        for _ in range(8):
            slope = np.arcsin(np.clip(arm / (strip.crown - strip.crown_radius * (1 + np.tan(slope) ** 2 / 2)), -1, 1))
        reach = strip.crown * np.cos(slope) + strip.crown_radius / 2 * np.tan(slope) * np.sin(slope)
        turn = np.angle(normal) - slope + strip.pitch * (np.arange(len(stations)) >= len(up))
        return cls(stations, slope, reach + strip.thickness / 2 - height, turn, (arm, height))

    def source_torque(self, strip: Strip, compliance: float, friction: float) -> Floats:
        """T = z·F·R·tan(θ + atan f), for lobes that only give radially."""
        theta = np.arctan2(*self.arms)
        force = self.squeeze / np.cos(theta) / compliance
        return strip.lobes * force * np.hypot(*self.arms) * np.tan(theta + atan(friction))


@dataclass(frozen=True)
class State:
    """At each position: the sizes of the unit loads, the displacements along them, and the coupling's torque."""

    loads: Floats
    displacements: Floats
    torque: Floats
    turn: Floats


@dataclass(frozen=True)
class Cycle:
    """`give` is the outer half's growth under a force of one. The loads' `points` and `directions` are
    (positions, 6), their `sections` (positions, 7, 3, lengths), and the `flexibility` (positions, 7, 7).
    """

    beam: Beam
    climb: Climb
    give: float
    points: Complexes
    directions: Complexes
    sections: Floats
    flexibility: Floats

    @classmethod
    def of(cls, strip: Strip, recess: Recess, material: Material, give: float, speed: float) -> "Cycle":
        beam, climb = Beam.of(strip, material), Climb.of(strip, recess)
        tip = strip.station(np.tan(climb.slope))
        stations = np.outer(tip, [1, 1, 1, 0, 0, 0]) + strip.seat * np.array([0, 0, 0, -1, 1, 1])
        middle, normal, curvature = strip.at(stations)
        offsets = strip.thickness / 2 * np.array([1, 1, 0, -1, -1, -1]) - np.eye(6)[CENTRE] / curvature
        points, directions = middle + offsets * normal, normal * np.array([-1, -1j, -1j, 1, 1, 1j])
        spin = np.broadcast_to(beam.spinning(material.density, speed), (len(tip), 1, *beam.compliances.shape))
        sections = np.concatenate([beam.under(stations, points, directions), spin], axis=1)
        weighted = (sections * np.sqrt(beam.compliances)).reshape(len(tip), 7, -1)
        return cls(beam, climb, give, points, directions, sections, weighted @ weighted.transpose(0, 2, 1))

    def stiffened(self, factor: float) -> "Cycle":
        return replace(self, flexibility=self.flexibility / factor, give=self.give / factor)

    def state(self, friction: float, more_squeeze: float = 0.0) -> State:
        """Solves for the tip's force, the seats', and the turn of the strip as a whole."""
        count, arms = len(self.points), np.pad(cross(self.points, self.directions), ((0, 0), (0, 1)))
        unknown = np.zeros((7, 5))
        unknown[[NORMAL, FRICTION, TRAILING, LEADING, GRIP], [0, 0, 1, 2, 3]] = 1, friction, 1, 1, 1
        moved = self.flexibility @ unknown + arms[..., None] * np.eye(5)[4]
        flung = self.flexibility[..., SPIN]
        readings = np.zeros((count, 5, 7))
        readings[:, [0, 1, 2], [NORMAL, TRAILING, LEADING]] = 1
        # A turn of the lobe about the axis only moves it to another position, and does not squeeze it.
        readings[:, 0, CENTRE] = -arms[:, NORMAL] / arms[:, CENTRE]
        system, right = readings @ moved, -(readings @ flung[..., None])
        system[:, 0, 0] += self.give
        right[:, 0, 0] += self.climb.squeeze + more_squeeze / np.cos(self.climb.slope)
        system[:, 3], system[:, 4] = arms @ unknown, unknown[GRIP]
        system[np.linalg.solve(system, right)[:, 1, 0] < 0, 4] = unknown[TRAILING]
        found = np.linalg.solve(system, right)
        loads, displacements = (unknown @ found)[..., 0] + np.eye(7)[SPIN], (moved @ found)[..., 0] + flung
        torque = self.beam.strip.lobes * loads[:, NORMAL] * (self.climb.arms[0] + friction * self.climb.arms[1])
        return State(loads, displacements, torque, self.climb.turn - displacements[:, CENTRE] / arms[:, CENTRE])

    def stresses(self, state: State) -> Floats:
        return self.beam.stress(np.einsum("pl,plks->pks", state.loads, self.sections))
