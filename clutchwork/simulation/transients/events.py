"""Takes a design through the event of its table [drive], and reads the peaks."""

from collections.abc import Iterator
from contextlib import suppress
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.transient_results import Ratcheting, Transient
from clutchwork.inputs.model import Model
from clutchwork.simulation.transients.assembly import Assembly
from clutchwork.simulation.transients.integration import Run, integrated

_MOST_ENERGY_ERROR = 0.01

_BINS = 400  # of the histories that are kept
_SAME_LOAD = 1.05  # a curve that is known to within this factor of the peak serves
_OVERSHOOT = 0.15  # of the stroke; about what a spring has left before it is solid
_A_BLOW = 3  # times the trip torque
_RPM = 30 / pi


def under_drive(model: Model) -> Model:
    """The design under the peak of its transient. It stays as it is if it has no table [drive]."""
    if model.parameters.drive is None:
        return model
    if model.shock is not None:  # that of another design, from which this one was varied
        model = model.without_shock()
    return model.under(transient_of(model))


def transient_of(model: Model) -> Transient:
    """A coupling that does not trip is run twice: its curve is known only up to its load, which the first run finds."""
    drive = model.parameters.drive
    assert drive is not None, "it has no table [drive]"
    assembly = Assembly(model, drive)
    run = _run(assembly)
    impact = _impact(model, assembly, run)
    if assembly.cam is None and impact > _SAME_LOAD:
        with suppress(InputError):  # the parts cannot take it, and its check says so
            assembly = Assembly(model.with_impact(impact), drive)
            run = _run(assembly)

    driving, carried, driven = assembly.inertias
    coupling = _coupling_torque(run)
    kept = _kept(run.time, coupling, run.shaft_torque)
    trip = _first_beyond(run, assembly.ramp.trip_turn) if assembly.cam else None
    return Transient(
        event=drive.event,
        time=run.time[kept],
        coupling_torque=coupling[kept],
        shaft_torque=run.shaft_torque[kept],
        motor_speed=(_RPM * run.motor_speed[kept]).round(3),
        driven_speed=(_RPM * run.driven_speed[kept]).round(3),
        load_speed=(_RPM * run.load_speed[kept]).round(3),
        peak_coupling_torque=_peak(coupling),
        peak_shaft_torque=_peak(run.shaft_torque),
        time_to_trip=None if trip is None else float(run.time[trip]),
        peak_to_trip=None if trip is None else _peak(coupling[: trip + 1]),
        ratcheting=None if trip is None else _ratcheting(assembly, run, trip),
        impact=_impact(model, assembly, run),
        driving_inertia=driving + carried,
        driven_inertia=driven,
        energy_error=run.energy_error,
        warnings=tuple(_warnings(assembly, run, tripped=trip is not None)),
    )


def _run(assembly: Assembly) -> Run:
    run = integrated(assembly.train, assembly.start, assembly.span)
    if run.energy_error > _MOST_ENERGY_ERROR:
        raise ComputationError(f"the transient's energy balance is off by {run.energy_error:.1%}, so it is not given")
    has_tripped = assembly.cam is not None and run.cam_turn.max() > assembly.ramp.trip_turn
    if run.cut_short and not has_tripped:
        raise ComputationError(
            f"the transient took too many steps, and had reached only {run.time[-1]:.3g} s: the coupling rings far "
            "faster than the drive swings. Raise drive.damping, or check the inertias and drive.shaft_stiffness"
        )
    return run


def _coupling_torque(run: Run) -> Floats:
    """The halves' torques differ by what it takes to speed up the parts between them. This is the larger."""
    return np.where(np.abs(run.driving_torque) > np.abs(run.driven_torque), run.driving_torque, run.driven_torque)


def _peak(torque: Floats) -> float:
    return float(np.abs(torque).max())


def _impact(model: Model, assembly: Assembly, run: Run) -> float:
    """It never lowers a load. A follower that lands on its cam may press harder than the torque tells."""
    by_torque = _peak(_coupling_torque(run)) / float(model.analysis.torque.curve.torque.max())
    cam = assembly.cam
    by_force = 0.0 if cam is None else float(run.force.max() / cam.spring(cam.lift).max())
    return max(by_torque, by_force, 1.0)


def _first_beyond(run: Run, turn: float) -> int | None:
    beyond = np.flatnonzero(run.cam_turn > turn)
    return int(beyond[0]) if len(beyond) else None


def _ratcheting(assembly: Assembly, run: Run, trip: int) -> Ratcheting | None:
    """Its peaks are those from half a slip cycle after the trip."""
    ramp = assembly.ramp
    start = _first_beyond(run, ramp.trip_turn + ramp.period / 2)
    if start is None:
        return None
    end = int(run.cam_turn.argmax())
    cycles = float(run.cam_turn[end] - ramp.trip_turn) / ramp.period
    return Ratcheting(
        cycles=cycles,
        frequency=cycles / float(run.time[end] - run.time[trip]),
        peak_coupling_torque=_peak(_coupling_torque(run)[start:]),
        peak_shaft_torque=_peak(run.shaft_torque[start:]),
    )


def _warnings(assembly: Assembly, run: Run, tripped: bool) -> Iterator[str]:
    if run.cut_short:
        yield f"the ratcheting was followed for only {run.time[-1]:.3g} s, and a later peak may be higher"
    if assembly.cam is None:
        return
    if not tripped and assembly.drive.event == "jam":
        yield "it does not trip in this jam: the motor stalls against it"
    coupling = np.abs(_coupling_torque(run))
    if coupling.max() > _A_BLOW * assembly.torque:
        yield (
            f"the peak at the coupling is a blow of the sliding parts, which lasts about "
            f"{1000 * _duration(run.time, coupling):.1g} ms. It is only a guide: the halves are taken as rigid, and "
            "bouncing parts make it differ by half from one run of a drive to the next"
        )
    stroke = assembly.ramp.spring.stroke
    overshoot = float(run.lift.max()) - stroke
    if overshoot > _OVERSHOOT * stroke:
        yield (
            f"the sliding parts fly {1000 * overshoot:.2g} mm beyond their stroke of {1000 * stroke:.2g}. The spring's "
            "stress there is not checked, nor whether it goes solid or the balls leave their places"
        )


def _duration(time: Floats, size: Floats) -> float:
    """For how long it stays above half of its peak."""
    peak = int(size.argmax())
    low = np.r_[0, np.flatnonzero(size < size[peak] / 2), len(time) - 1]
    return float(time[low[low >= peak][0]] - time[low[low <= peak][-1]])


def _kept(time: Floats, *torques: Floats) -> Ints:
    """The first step of each slice of the time, and each torque's highest and lowest there."""
    edges = np.unique(np.searchsorted(time, np.linspace(0, time[-1], _BINS, endpoint=False)))
    kept = {*edges.tolist(), len(time) - 1}
    for torque in torques:
        for start, piece in zip(edges, np.split(torque, edges[1:]), strict=True):
            kept |= {start + piece.argmax(), start + piece.argmin()}
    return np.array(sorted(kept))
