"""What a jam or an engagement does. Times are in seconds, torques in N·m and speeds in rpm."""

from dataclasses import dataclass
from typing import Any, Literal

from clutchwork.core.checks import Check
from clutchwork.core.series import Series


@dataclass(frozen=True)
class Ratcheting:
    """After the trip: the slip `cycles` that were followed, their `frequency` in Hz, and their peaks."""

    cycles: float
    frequency: float
    peak_coupling_torque: float
    peak_shaft_torque: float


@dataclass(frozen=True, eq=False)
class Transient:
    """The histories are thinned out, but keep their peaks. A peak is the largest torque in either direction.

    `peak_to_trip` is the coupling's up to the trip, before any part has dropped back in. `impact` is the factor by
    which the forces of the statics are raised. `driving_inertia` and `driven_inertia` are the coupling's own, in
    kg·m². `energy_error` is what the integration gained or lost, over the energy that it moved.
    """

    event: Literal["jam", "engage"]
    time: Series
    coupling_torque: Series
    shaft_torque: Series
    motor_speed: Series
    driven_speed: Series
    load_speed: Series
    peak_coupling_torque: float
    peak_shaft_torque: float
    time_to_trip: float | None
    peak_to_trip: float | None
    ratcheting: Ratcheting | None
    impact: float
    driving_inertia: float
    driven_inertia: float
    energy_error: float
    warnings: tuple[str, ...] = ()

    @property
    def reversal(self) -> float:
        """The coupling's peak backwards, over its peak."""
        return max(-float(self.coupling_torque.min()), 0) / self.peak_coupling_torque

    @property
    def trips_on_starting(self) -> bool:
        return self.event == "engage" and self.time_to_trip is not None


@dataclass(frozen=True, eq=False)
class Simulated:
    """The outcome of `simulate`. Its `checks` are those of the drive, and not of the parts."""

    format: int
    name: str
    family: str
    version: str
    design: dict[str, Any]
    design_hash: str
    trip_torque: float | None
    transient: Transient
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def __repr__(self) -> str:
        transient = self.transient
        return f"<Simulated {transient.event} of {self.name}: {transient.peak_shaft_torque:.4g} N·m in the shaft>"
