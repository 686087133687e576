"""A body of one temperature that is heated evenly, and cooled by the air round it."""

from dataclasses import dataclass
from math import expm1, log1p

SPECIFIC_HEAT = 475.0  # of low-alloy steel, J/(kg·K)
SOFTENING = 150.0  # °C, from which bearing steel loses its hardness
AIR_COOLING = 15.0  # W/(m²·K), by still air and radiation; a rule of our own


@dataclass(frozen=True)
class Warming:
    """A `power` P in W heats a `mass` m of steel in kg, whose `surface` A in m² loses h·A for each kelvin."""

    power: float
    mass: float
    surface: float

    @property
    def steady_rise(self) -> float:
        return self.power / (AIR_COOLING * self.surface)

    def rise(self, time: float) -> float:
        """ΔT = P/(h·A)·(1 − e^(−t/τ)), with τ = m·c/(h·A). At first that is P·t/(m·c)."""
        return -self.steady_rise * expm1(-time / self._time_constant)

    def time_to(self, rise: float) -> float | None:
        """None if it never gets so warm."""
        if rise >= self.steady_rise:
            return None
        return -self._time_constant * log1p(-rise / self.steady_rise)

    @property
    def _time_constant(self) -> float:
        return self.mass * SPECIFIC_HEAT / (AIR_COOLING * self.surface)
