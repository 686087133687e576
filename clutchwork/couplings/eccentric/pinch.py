"""How the pinched balls of one row share the spring's force F.

A ball at the angle θ from the line of the offset s lies (s/2)·cos θ across each groove, so it would lift the disc less
than the one on the line. It carries only if the balls' Hertz approach makes up for that.

The balls also push the upper disc sideways, and its guide pushes back further along the axis. That couple tilts the
disc within its clearance, until the balls on one side carry enough more to balance it. The model is our own.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.material import Elastic
from clutchwork.mechanics import hertz
from clutchwork.mechanics.hertz import FORCE_EXPONENT
from clutchwork.mechanics.profiles import Profile

INNER_FLANK = -1  # the side of a groove that is nearer to its centre
OUTER_FLANK = 1


_LEAST_FORCE = 1e-3  # N; stands for a spring without preload
_BALANCE = 1e-11  # of the spring's force
_MOST_STEPS = 50
_HALVINGS = 11  # of the range in which the tilt lies; within what is left, the moment is taken as straight


@dataclass(frozen=True, kw_only=True)
class Guide:
    """What takes a row's side force: it begins an `arm` from the balls' centres, and allows this `tilt`."""

    arm: float
    tilt: float


@dataclass(frozen=True, kw_only=True)
class Pinched:
    """A ball at the angle θ. It has climbed `across` towards the flank on its `side`, and presses on that."""

    angle: float
    side: int
    across: float
    force: float

    @property
    def on_the_lower_disc(self) -> "Pinched":
        """The same ball, as the facing groove has it. That one's centre lies the other way."""
        return Pinched(angle=self.angle + pi, side=-self.side, across=self.across, force=self.force)


@dataclass(frozen=True, kw_only=True)
class Pinch:
    """A row's balls on its upper disc, at some positions.

    Each ball is counted once for each flank, and that on the line comes first. It carries most.
    `angles` and `sides` are as in `Pinched`. `across` and `forces` have the shape (positions, flanks).
    `untilted` is the first ball's force between parallel discs.
    """

    angles: Floats
    sides: Floats
    across: Floats
    forces: Floats
    untilted: Floats

    @classmethod
    def of(
        cls,
        profile: Profile,
        *,
        count: int,
        radius: float,
        guide: Guide,
        half_offsets: Floats,
        spring_force: Floats,
        groove: Elastic,
        ball: Elastic,
    ) -> "Pinch":
        """At each position one ball stands on the line, and lies that of the `half_offsets` across each groove."""
        angles = np.tile(2 * pi * np.arange(count) / count, 2)
        sides = np.repeat([float(INNER_FLANK), float(OUTER_FLANK)], count)
        across = np.outer(half_offsets, -sides * np.cos(angles))
        touch = profile.climbed(across)
        on_the_line = profile.climbed(half_offsets[:, None])
        gaps = touch.down - on_the_line.down
        if profile.rolls:  # it touches one flank only; any other ball rests on both until it is pinched
            touched = (across > 0) | ((across == 0) & (sides == INNER_FLANK))
            gaps = np.where(touched, gaps, np.inf)

        ball_curvature = 1 / profile.ball_radius
        curvatures = ball_curvature, ball_curvature + float(on_the_line.curvature.mean())
        normal_forces = partial(
            _normal_forces,
            spring_force=np.maximum(spring_force, _LEAST_FORCE)[:, None],
            cos_phi=np.cos(touch.angle),
            cos_phi_on_the_line=np.cos(on_the_line.angle),
            unit_approach=hertz.solve(1, curvatures, groove, ball).approach,
        )

        def tilted_by(tilt: Floats) -> Floats:
            """The ball's two contacts share what the tilt opens."""
            return normal_forces(gaps=gaps + tilt[:, None] * radius * (1 - np.cos(angles)) / 2)

        levers = np.cos(angles) * (radius * np.cos(touch.angle) + guide.arm * sides * np.sin(touch.angle))
        tilt = _balancing_tilt(lambda tilt: (tilted_by(tilt) * levers).sum(axis=1), np.full(len(gaps), guide.tilt))
        untilted = normal_forces(gaps=gaps)[:, 0]
        return cls(angles=angles, sides=sides, across=across, forces=tilted_by(tilt), untilted=untilted)

    @property
    def on_the_line(self) -> Ints:
        """The flanks that the first ball presses, and the one opposite, if there is one."""
        return np.flatnonzero(np.isclose(-self.sides * np.cos(self.angles), 1))

    def loaded(self, index: int, first: int) -> list[Pinched]:
        """The balls that carry at this position, beginning with the `first` flank's."""
        others = (int(flank) for flank in np.flatnonzero(self.forces[index]) if flank != first)
        return [
            Pinched(
                angle=float(self.angles[flank]),
                side=int(self.sides[flank]),
                across=float(self.across[index, flank]),
                force=float(self.forces[index, flank]),
            )
            for flank in (first, *others)
        ]


def _balancing_tilt(moment: Callable[[Floats], Floats], largest: Floats) -> Floats:
    """The least at which the balls' `moment` about the guide is not negative. At the `largest`, the guide holds it."""
    low = np.zeros_like(largest)
    high = largest
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        enough = moment(middle) >= 0
        low = np.where(enough, low, middle)
        high = np.where(enough, middle, high)
    at_low = moment(low)
    rise = moment(high) - at_low
    share = np.divide(-at_low, rise, out=np.ones_like(rise), where=rise > 0)
    return np.asarray(low + np.clip(share, 0, 1) * (high - low))


def _normal_forces(
    *, spring_force: Floats, gaps: Floats, cos_phi: Floats, cos_phi_on_the_line: Floats, unit_approach: float
) -> Floats:
    """Solves Σ N·cos φ = F, with N = ((w − g)·cos φ/δ₁)^(3/2) by Hertz.

    Each disc closes in on the row by w. A ball has the axial gap g to a flank when the one on
    the line just touches, and δ₁ is the approach under a force of one.

    The sum is convex in w, so Newton's method descends to it from where the ball on the line would carry alone.
    """
    stiffness = (cos_phi / unit_approach) ** FORCE_EXPONENT
    closing = unit_approach * (spring_force / cos_phi_on_the_line ** (1 + FORCE_EXPONENT)) ** (1 / FORCE_EXPONENT)
    for _ in range(_MOST_STEPS):
        overlap = np.maximum(closing - gaps, 0)
        secant_stiffness = stiffness * np.sqrt(overlap)
        forces = secant_stiffness * overlap
        excess = (forces * cos_phi).sum(axis=1, keepdims=True) - spring_force
        if (np.abs(excess) <= _BALANCE * spring_force).all():
            break
        tangent_stiffness = FORCE_EXPONENT * (secant_stiffness * cos_phi).sum(axis=1, keepdims=True)
        closing = closing - excess / tangent_stiffness
    return forces
