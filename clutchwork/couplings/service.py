"""The tables of a design file that describe its service: how often it is loaded, and the drive round it."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.tables import NUMBER, RPM, IdleKey, Table, Torque, Unit

Cycles = Annotated[float, Field(ge=1, le=1e12), NUMBER]
Inertia = Annotated[float, Field(ge=1e-9, le=1e6), Unit("kg·m²")]

ONE_WAY = IdleKey("life.reversing", "a freewheel overruns backwards, so its load only falls to zero")


class Level(Table):
    """A lower torque, and how often it is applied."""

    torque: Torque
    cycles: Cycles


class Life(Table):
    """`cycles` counts the engagements or load peaks at load.torque, or the trips of a coupling that trips."""

    cycles: Cycles | None = None
    reversing: bool = False
    slip_time: Annotated[float, Field(ge=0, le=1e9), Unit("s")] | None = None
    overrun_speed: Annotated[float, Field(ge=0, le=1e6), RPM] | None = None
    temperature: Annotated[float, Field(ge=-60, le=140), Unit("°C")] = 20.0  # before a slip
    joint_factor: Annotated[float, Field(ge=0.05, le=1), NUMBER] | None = None
    sizes_springs: bool = False
    levels: list[Level] | None = None

    @property
    def slips(self) -> bool:
        """Whether it says anything of slipping or overrunning."""
        return bool(self.slip_time) or self.overruns_without_end

    @property
    def overruns_without_end(self) -> bool:
        return bool(self.overrun_speed) and self.slip_time is None

    @property
    def all_cycles(self) -> float:
        return (self.cycles or 0) + sum(level.cycles for level in self.levels or ())


class Drive(Table):
    """Motor, coupling, shaft and load, in that order. `damping` is a share of the critical one."""

    event: Literal["jam", "engage"] = "jam"
    motor_inertia: Inertia
    load_inertia: Inertia | None = None
    driven_inertia: Annotated[float, Field(ge=0, le=1e6), Unit("kg·m²")] | None = None
    shaft_stiffness: Annotated[float, Field(ge=1e-4, le=1e9), Unit("N·m/°")]
    damping: Annotated[float, Field(ge=0, le=1), NUMBER] = 0.02
    motor_torque: Torque | None = None
    load_torque: Annotated[float, Field(ge=0, le=1e9), Unit("N·m")] | None = None

    def idle_keys(self) -> Iterator[IdleKey]:
        if self.event == "jam":
            yield IdleKey("drive.load_inertia", "a jam stops the load dead, whatever its inertia")
            yield IdleKey("drive.load_torque", "a jam stops the load dead, whatever its torque")
