"""What a run finds of a design's life, in the units of the design file."""

from dataclasses import dataclass

from clutchwork.core.series import Series


@dataclass(frozen=True)
class Lasting:
    """How many `cycles` one spot lasts at the required safety, to one figure. None if its rule finds no limit.

    A duty with levels counts the cycles of all of them, so there it also tells how many such `duties` that is.
    """

    name: str
    cycles: float | None
    basis: str
    duties: float | None = None


@dataclass(frozen=True)
class Dent:
    """Its `depth` is in mm, of both bodies together. None if it yields, but no formula is known."""

    name: str
    depth: float | None
    basis: str


@dataclass(frozen=True)
class Heat:
    """Of slipping or overrunning: the `power` in W, and the `longest` time in s. None if it may go on without end."""

    name: str
    speed: float
    power: float
    longest: float | None


@dataclass(frozen=True, eq=False)
class CapacityCurve:
    cycles: Series
    torque: Series


@dataclass(frozen=True, eq=False)
class LifeResult:
    """`required_cycles` counts all levels, and so does each life. `lives` has the shortest first.

    `as_made` is the shortest life within the tolerances. `unrated` names the parts whose material has no rule.
    The dents add `backlash_gain`, and lose the share `trip_torque_loss`. `wear` only ranks: it is the volume in mm³
    that a turn of slipping would take if Archard's coefficient were one.
    """

    required_cycles: float
    lives: tuple[Lasting, ...]
    as_made: Lasting | None
    by_bearing_practice: Lasting | None
    unrated: tuple[str, ...]
    capacity: CapacityCurve
    dents: tuple[Dent, ...]
    backlash_gain: float
    trip_torque_loss: float | None
    heat: tuple[Heat, ...]
    wear: float | None

    @property
    def shortest(self) -> Lasting | None:
        """None if a part has no rule."""
        return self.lives[0] if self.lives and not self.unrated else None
