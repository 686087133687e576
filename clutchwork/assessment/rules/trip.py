"""Whether a coupling protects its drive: by its trip torque, and through a transient."""

from collections.abc import Iterator

from clutchwork.assessment.evidence import Evidence
from clutchwork.core.checks import SHAFT, Check, Driver, Kind, function_check
from clutchwork.core.transient_results import Transient


def protection(evidence: Evidence) -> Iterator[Check]:
    """One that never trips fails its check of release instead."""
    limit = evidence.parameters.load.max_torque
    trip_torque = evidence.analysis.torque.peak
    if limit is not None and trip_torque is not None and evidence.analysis.torque.kind == "trip":
        yield against_max_torque(trip_torque, limit)


def against_max_torque(trip_torque: float, limit: float) -> Check:
    passed = trip_torque <= limit
    note = f"it trips at {trip_torque:.4g} N·m, and the drive bears at most load.max_torque = {limit:g}"
    if not passed:
        note = f"it may pass {trip_torque:.4g} N·m on, and load.max_torque allows at most {limit:g}: set it lower"
    return function_check(
        "trip torque",
        kind=Kind.MAX_TORQUE,
        driver=Driver.SPRING,
        steady=True,
        value=trip_torque,
        limit=limit,
        unit="N·m",
        passed=passed,
        note=note,
    )


def through_the_transient(evidence: Evidence) -> Iterator[Check]:
    shock = evidence.model.shock
    if shock is None:
        return
    transient = shock.transient
    yield from of_the_drive(transient, evidence.parameters.load.max_torque)
    if shock.refusal:
        yield function_check(
            "the transient's peak",
            kind=Kind.OTHER,
            driver=Driver.TORQUE,
            value=transient.impact,
            limit=1,
            passed=False,
            note=f"the other checks are without it, since at {transient.impact:.3g} times the load {shock.refusal}",
        )


def of_the_drive(transient: Transient, max_torque: float | None) -> Iterator[Check]:
    if max_torque is not None:
        yield in_the_shaft(transient.peak_shaft_torque, max_torque)
    if transient.trips_on_starting:
        yield function_check(
            "start",
            kind=Kind.ENGAGEMENT,
            site=SHAFT,
            driver=Driver.SPEED,
            value=0,
            limit=1,
            passed=False,
            note="it trips as the drive starts: set it higher, or start the motor more softly",
        )


def in_the_shaft(peak: float, limit: float) -> Check:
    passed = peak <= limit
    note = f"the driven machine feels {peak:.4g} N·m, and bears at most load.max_torque = {limit:g}"
    return function_check(
        "peak in the shaft",
        kind=Kind.MAX_TORQUE,
        site=SHAFT,
        driver=Driver.SPEED,
        value=peak,
        limit=limit,
        unit="N·m",
        passed=passed,
        note=note,
    )
