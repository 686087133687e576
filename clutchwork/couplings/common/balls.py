"""What follows from the keys of balls on one pitch circle."""

from math import pi
from typing import TYPE_CHECKING

from clutchwork.couplings.tables import Table


class BallCircle(Table):
    """A family declares these keys itself, with its own bounds and defaults."""

    if TYPE_CHECKING:
        diameter: float
        count: int
        pitch_diameter: float
        load_sharing: float

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def pitch_radius(self) -> float:
        return self.pitch_diameter / 2

    @property
    def worst_share(self) -> float:
        """The worst ball's part of a force that all z share is 1/(K·z), for the load sharing K, and at most all."""
        return min(1 / (self.load_sharing * self.count), 1)

    @property
    def turns(self) -> tuple[float, ...]:
        """Each ball's angle about the axis, from the first one."""
        return tuple(2 * pi * k / self.count for k in range(self.count))
