"""The torque of balls that are pinched between two eccentric grooves, and their shares of the spring's force.

A turn γ parts a row's two groove centres by s = 2e·sin(γ/2). A ball at the angle θ from the line of that
offset lies (s/2)·cos θ across each groove, and the one on the line lifts the disc by h.
"""

from dataclasses import dataclass
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.material import Elastic
from clutchwork.mechanics import hertz
from clutchwork.mechanics.profiles import Profile, Touch

_POSITIONS = 721
_LEAST_FORCE = 1e-3  # N; stands for a spring without preload
_BALANCE = 1e-11  # of the spring's force
_MOST_STEPS = 50


@dataclass(frozen=True)
class Cycle:
    """One whole turn. `touch` is that of the ball on the line of the offset."""

    turn: Floats
    touch: Touch
    radius: float
    eccentricity: float
    rows: int

    @classmethod
    def of(cls, profile: Profile, radius: float, eccentricity: float, rows: int) -> "Cycle":
        turn = np.linspace(0, 2 * pi, _POSITIONS)
        return cls(turn, profile.climbed(eccentricity * np.sin(turn / 2)), radius, eccentricity, rows)

    @property
    def travel(self) -> Floats:
        """The spring's: n·h."""
        return -2 * self.rows * self.touch.down

    def torque(self, force: Floats, friction: float) -> Floats:
        """T = n·F·(dh/dγ + f·R/cos φ), with dh/dγ = e·cos(γ/2)·tan φ."""
        slope = self.eccentricity * np.cos(self.turn / 2) * np.tan(self.touch.angle)
        return self.rows * force * (slope + friction * self.radius / np.cos(self.touch.angle))


@dataclass(frozen=True)
class Pinched:
    """A ball at the angle θ, on the flank nearer the groove's centre (`side` −1) or further from it (+1)."""

    angle: float
    side: int
    across: float
    force: float


@dataclass(frozen=True)
class Pinch:
    """A row's balls at some positions. Each ball is counted once for each flank, and that on the line comes first.

    `angles` and `sides` are as in `Pinched`. `across` and `forces` have the shape (positions, flanks).
    """

    angles: Floats
    sides: Floats
    across: Floats
    forces: Floats

    @classmethod
    def of(
        cls, profile: Profile, count: int, offsets: Floats, forces: Floats, groove: Elastic, ball: Elastic
    ) -> "Pinch":
        """At each position one ball stands on the line, and lies that of the `offsets` across each groove.

        The discs stay parallel. Each closes in on the row by w, which presses a ball into a flank by
        (w − the lift that it lacks)·cos φ. Its force is Hertz's for that approach, and Σ N·cos φ = F.
        """
        angles = np.tile(2 * pi * np.arange(count) / count, 2)
        sides = np.repeat([-1.0, 1.0], count)
        across = np.outer(offsets, -sides * np.cos(angles))
        touch = profile.climbed(across)
        on_the_line = profile.climbed(offsets[:, None])
        lacking = touch.down - on_the_line.down
        if profile.rolls:  # it touches one flank only; any other ball rests on both until it is pinched
            lacking = np.where((across > 0) | ((across == 0) & (sides < 0)), lacking, np.inf)

        r = profile.ball_radius
        flank = float(on_the_line.curvature.mean())
        unit_approach = hertz.solve(1, (1 / r, 1 / r + flank), groove, ball).approach
        cos = np.cos(touch.angle)
        stiffness = (cos / unit_approach) ** 1.5

        # The sum is convex in w, so Newton's method descends to it from where one ball would carry alone.
        spring = np.maximum(forces, _LEAST_FORCE)[:, None]
        closing = unit_approach * (spring / np.cos(on_the_line.angle) ** 2.5) ** (2 / 3)
        for _ in range(_MOST_STEPS):
            pressed = np.maximum(closing - lacking, 0)
            secant = stiffness * np.sqrt(pressed)
            excess = (secant * pressed * cos).sum(axis=1, keepdims=True) - spring
            if (np.abs(excess) <= _BALANCE * spring).all():
                break
            closing = closing - excess / (1.5 * (secant * cos).sum(axis=1, keepdims=True))
        return cls(angles, sides, across, secant * pressed)

    @property
    def worst_forces(self) -> Floats:
        """At each position, the force of the ball on the line."""
        return self.forces[:, 0]

    def loaded(self, position: int) -> list[Pinched]:
        """The balls that carry there, with the one on the line first."""
        flanks = zip(self.angles, self.sides, self.across[position], self.forces[position], strict=True)
        return [
            Pinched(float(angle), int(side), float(across), float(force))
            for angle, side, across, force in flanks
            if force > 0
        ]
