"""The worst force, its pressure and the trip torque of each sampled coupling, by closed forms."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Contact, LineContact
from clutchwork.couplings.common.sampling import Sampler
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics import hertz

_LOBES = 6  # stand for any number of elements under one squeeze
_NEVER_TRIPS = -1e-3  # stands for the inverse of an endless trip torque
_HUGGING = 0.3  # a gap's curvature below this share of the ball's feels an error of radius
_LEAST_CURVATURE = 0.05  # of the nominal one; a groove that is tighter than its ball is scrap


class Quantity(Enum):
    FORCE = auto()
    PRESSURE = auto()
    TRIP_TORQUE = auto()


FIGURES = {
    Quantity.FORCE: ("worst force", "N"),
    Quantity.PRESSURE: ("peak pressure", "MPa"),
    Quantity.TRIP_TORQUE: ("trip torque", "N·m"),
}

Samples = dict[Quantity, Floats]


@dataclass(frozen=True)
class Trips:
    """Each sample's trip torque, and the force on its elements, as shares of the nominal ones."""

    torque: Floats
    force: Floats


def sampled(p: Parameters, analysis: Analysis, sampler: Sampler, sharing_factor: float) -> Samples:
    """The analysis has the `sharing_factor` in its forces already; each sample's own share takes its place."""
    peak = analysis.torque.peak
    sharing = analysis.sharing
    trip_torques: Samples = {}
    load: Floats = np.ones(sampler.limits.samples)
    if analysis.torque.kind == "trip" and peak is not None:
        trips = _trips(p, analysis, peak, sampler)
        trip_torques[Quantity.TRIP_TORQUE] = peak * trips.torque
        load = trips.force
    if sharing is not None:
        load = load * sampler.worst_share(sharing) * sharing_factor

    contact = _worst_contact(analysis)
    if contact is None:
        assert sharing is not None, "a coupling without contacts tells how its elements share the load"
        return {Quantity.FORCE: sharing.force / sharing_factor * load} | trip_torques
    pressure = _pressure(contact, load, sampler.draw("groove_radius", 1)[:, 0])
    return {Quantity.FORCE: contact.force * load, Quantity.PRESSURE: pressure} | trip_torques


def _trips(p: Parameters, analysis: Analysis, peak: float, sampler: Sampler) -> Trips:
    by_friction = _by_friction(p, analysis, peak, sampler)
    by_spring = 1 + sampler.draw("spring_share", 1)[:, 0]

    if analysis.squeeze is not None:
        errors = sampler.depths(_LOBES)
        errors += sampler.draw("groove_radius", 1)  # the bore's own size, which all lobes share
        mean_squeeze = 1 + errors.mean(axis=1) / analysis.squeeze
        worst_squeeze = 1 + errors.max(axis=1) / analysis.squeeze
        return Trips(torque=by_friction * mean_squeeze * by_spring, force=by_spring * worst_squeeze)

    # A spring that bears straight on the contacts sets their force; else the torque does.
    torque = by_friction * by_spring
    torque_sets_force = analysis.sharing is not None and analysis.sharing.table is not None
    return Trips(torque=torque, force=torque if torque_sets_force else by_spring)


def _by_friction(p: Parameters, analysis: Analysis, peak: float, sampler: Sampler) -> Floats:
    """The trip torque over the nominal one. Its inverse is nearly straight, and is zero where it stops tripping."""
    rows = analysis.torque.frictions()
    frictions = [row.friction for row in rows]
    inverses = [peak / row.trip_torque if row.trip_torque else _NEVER_TRIPS for row in rows]
    friction = p.friction * (1 + sampler.draw("friction_share", 1)[:, 0])
    inverse = np.interp(friction, frictions, inverses)
    return np.divide(1, inverse, out=np.full_like(inverse, np.inf), where=inverse > 0)


def _worst_contact(analysis: Analysis) -> Contact | None:
    contacts = [contact for body in analysis.solved for case in body.cases for contact in case.contacts]
    sharing_the_load = [contact for contact in contacts if contact.others]
    return max(sharing_the_load or contacts, key=lambda contact: contact.hertz.peak_pressure, default=None)


def _pressure(contact: Contact, load: Floats, radius_error: Floats) -> Floats:
    if isinstance(contact, LineContact):
        return contact.hertz.peak_pressure * np.sqrt(load)
    first, second = (_gap_curvature(nominal, contact.radius, radius_error) for nominal in contact.hertz.curvatures)
    _, _, peak_pressure = hertz.ellipse(contact.force, first, second, contact.hertz.modulus)
    return peak_pressure * np.cbrt(load)


def _gap_curvature(nominal: float, ball_radius: float, radius_error: Floats) -> Floats:
    """An error of radius matters only where the surface hugs the ball."""
    if nominal * ball_radius >= _HUGGING:
        return np.array(nominal)
    groove_radius = 1 / (1 / ball_radius - nominal) + radius_error
    return np.maximum(1 / ball_radius - 1 / groove_radius, _LEAST_CURVATURE * nominal)
