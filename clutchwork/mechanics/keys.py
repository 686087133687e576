"""Parallel keys to DIN 6885-1."""

from dataclasses import dataclass
from functools import lru_cache
from math import hypot

SMALLEST_SHAFT, LARGEST_SHAFT = 6, 110

# Largest shaft, width, height, depth in the shaft, depth in the hub.
_SIZES = (
    (8, 2, 2, 1.2, 1.0),
    (10, 3, 3, 1.8, 1.4),
    (12, 4, 4, 2.5, 1.8),
    (17, 5, 5, 3.0, 2.3),
    (22, 6, 6, 3.5, 2.8),
    (30, 8, 7, 4.0, 3.3),
    (38, 10, 8, 5.0, 3.3),
    (44, 12, 8, 5.0, 3.3),
    (50, 14, 9, 5.5, 3.8),
    (58, 16, 10, 6.0, 4.3),
    (65, 18, 11, 7.0, 4.4),
    (75, 20, 12, 7.5, 4.9),
    (85, 22, 14, 9.0, 5.4),
    (95, 25, 14, 9.0, 5.4),
    (110, 28, 16, 10.0, 6.4),
)


@dataclass(frozen=True)
class Key:
    shaft: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float

    @classmethod
    @lru_cache(maxsize=256)
    def for_shaft(cls, diameter: float) -> "Key":
        _, width, height, shaft_depth, hub_depth = next(row for row in _SIZES if diameter <= row[0])
        return cls(diameter, width, height, shaft_depth, hub_depth)

    @property
    def roof(self) -> float:
        """Distance from the axis to the bottom of the hub's keyway."""
        return self.shaft / 2 + self.hub_depth

    @property
    def corner_radius(self) -> float:
        """Distance from the axis to the corners of the hub's keyway."""
        return hypot(self.roof, self.width / 2)

    def pressure(self, torque: float, length: float) -> float:
        """Mean pressure on the hub's flank: p = 2T / (d·(h − t₁)·l)."""
        return 2 * torque / (self.shaft * (self.height - self.shaft_depth) * length)
