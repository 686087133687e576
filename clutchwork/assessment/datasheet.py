"""The figures by which couplings of any family are compared."""

from math import degrees

from clutchwork.assessment.evidence import Evidence
from clutchwork.core.results import DataSheet, Stiffness
from clutchwork.couplings.family import Characteristic
from clutchwork.geometry.volumes import envelope

_APPROACH_EXPONENT = 2 / 3  # a ball's approach grows as the load to this power


def data_sheet(evidence: Evidence, capacity: float, speed_limit: float | None) -> DataSheet:
    analysis = evidence.analysis
    mass, diameter, length = envelope(evidence.model.edited(analysis.parts))
    inertia = None
    if evidence.items:
        mass = sum(item.mass * item.quantity for item in evidence.items)
        inertia = sum(item.inertia for item in evidence.items)

    stiffness = _slope(analysis.torque)
    elastic = elastic_stiffness(evidence)
    if elastic is not None and analysis.torque.kind == "rated":
        stiffness = elastic.tangent

    return DataSheet(
        capacity=capacity,
        backlash=degrees(analysis.backlash),
        stiffness=stiffness,
        mass=mass,
        diameter=diameter,
        length=length,
        inertia=inertia,
        speed_limit=speed_limit,
    )


def elastic_stiffness(evidence: Evidence) -> Stiffness | None:
    """From the wind-up of the solved halves, which are in series."""
    wind_ups = (converged.solved.cases[0].wind_up for converged in evidence.bodies)
    halves = [wind_up for wind_up in wind_ups if wind_up is not None]
    if not halves:
        return None
    torque = sum(half.torque for half in halves) / len(halves) / 1000
    of_bodies = degrees(sum(half.work_of_body / half.torque for half in halves))
    of_contacts = degrees(sum(half.work_of_contacts / half.torque for half in halves))
    wind_up = of_bodies + of_contacts
    return Stiffness(
        torque=torque,
        wind_up=wind_up,
        secant=torque / wind_up,
        tangent=torque / (of_bodies + _APPROACH_EXPONENT * of_contacts),
    )


def _slope(torque: Characteristic) -> float | None:
    """The curve's slope at the rated torque, or its mean slope up to the trip."""
    curve = torque.curve
    last = int(curve.torque.argmax())
    first = last - 1 if torque.kind == "rated" else 0
    turn = float(curve.angle[last] - curve.angle[first])
    if turn <= 0:
        return None
    return float(curve.torque[last] - curve.torque[first]) / turn
