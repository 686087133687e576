"""Holds the tables [life] and [drive] to the rest of their design."""

from collections.abc import Iterator

from clutchwork.core.errors import InputError
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.service import Drive, Life
from clutchwork.couplings.tables import IdleKey

_ROUNDING = 1.001  # of a level that is meant to be the load itself


def with_counted_duty(stated: Parameters) -> tuple[Parameters, tuple[str, ...]]:
    """A count of cycles replaces the word "repeated", which stands for one without end."""
    if stated.life is None or stated.load.duty == "static":
        return stated, ()
    warning = 'load.duty = "repeated" is not used: [life] counts the cycles'
    return stated.replaced(load=stated.load.replaced(duty="static")), (warning,)


def idle_keys(p: Parameters) -> Iterator[IdleKey]:
    """The family's own, and those of these tables."""
    yield from p.idle_keys()
    if p.drive is not None:
        yield from p.drive.idle_keys()
    if not p.has_joint:
        yield IdleKey("life.joint_factor", "no part of this coupling is welded")
    if not p.self_sizing_tables:
        yield IdleKey("life.sizes_springs", "this coupling has no spring that is sized for its load")


def refuse_incomplete(p: Parameters, analysis: Analysis) -> None:
    if p.life is not None:
        _of_life(p, p.life, analysis)
    if p.drive is not None:
        _of_drive(p, p.drive)


def _of_life(p: Parameters, life: Life, analysis: Analysis) -> None:
    if not life.all_cycles:
        raise InputError("life.cycles is missing: give the count of engagements or trips, or give [[life.levels]]")
    is_used = all(key != "life.slip_time" for key, _ in p.idle_keys())
    if life.slip_time and is_used and not p.slip_speed:
        raise InputError(
            f"life.slip_time = {life.slip_time:g} needs the speed between the halves: give life.overrun_speed above "
            "zero, in rpm, or else load.speed alone"
        )
    highest = max((level.torque for level in life.levels or ()), default=0)
    if analysis.torque.kind == "rated" and highest > _ROUNDING * (p.load.torque or 0):
        raise InputError(
            f"life.levels has a torque of {highest:g}, above load.torque = {p.load.torque:g}: give the highest load "
            "as load.torque, with its count as life.cycles"
        )


def _of_drive(p: Parameters, drive: Drive) -> None:
    if drive.event == "jam" and not p.load.speed:
        raise InputError('drive.event = "jam" needs the speed at which it happens: give load.speed above zero, in rpm')
    if drive.event == "engage" and drive.load_inertia is None:
        raise InputError('drive.load_inertia is missing: drive.event = "engage" needs it, in kg·m²')
    if p.load.torque is None and drive.motor_torque is None:
        raise InputError("[drive] needs the motor's torque: give load.torque or drive.motor_torque, in N·m")
    motor_torque = drive.motor_torque or p.load.design_torque / 1000
    if drive.event == "engage" and (drive.load_torque or 0) >= motor_torque:
        raise InputError(
            f"drive.load_torque = {drive.load_torque:g} must be below the motor's torque, {motor_torque:g}, or the "
            "drive never starts: raise drive.motor_torque"
        )
