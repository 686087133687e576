"""What a star's data sheet shows: its figures, and its statics with their numbers."""

from collections.abc import Iterator

import numpy as np

from clutchwork.core.checks import STROKE, Figure
from clutchwork.couplings.star.arch import HingedLobe
from clutchwork.couplings.star.climb import AT_REST, ON_LAND
from clutchwork.couplings.star.contacts import Contacts
from clutchwork.couplings.star.statics import UnitLoad


def figures(contacts: Contacts) -> Iterator[Figure]:
    on_lands = float(contacts.slipping.torque[ON_LAND]) / 1000
    seated_force = float(contacts.seated.loads[AT_REST, UnitLoad.NORMAL])
    largest_force = float(contacts.tip.force.max())
    yield Figure("stroke", contacts.p.recess.depth, "mm", key=STROKE)
    yield Figure("torque on the lands", on_lands, "N·m", key="torque_on_lands")
    yield Figure("force on a seated tip", seated_force, "N", key="seated_tip_force")
    yield Figure("force on a tip at full stroke", largest_force, "N", key="tip_force_at_full_stroke")

    lobe = _hinged_lobe(contacts)
    yield Figure("hinged arch: stiffness of a lobe", lobe.stiffness, "N/mm", key="arch_stiffness")
    yield Figure("hinged arch: thrust over the force", lobe.arch.thrust, "", key="arch_thrust")
    yield Figure("hinged arch: moment at the crown over the force", lobe.arch.crown_moment, "mm", key="arch_moment")
    yield Figure("hinged arch: trip torque", _trip_torque_on_hinges(contacts), "N·m", key="arch_trip_torque")


def differences(by_beam: Contacts, by_elements: Contacts, seated_force: float) -> Iterator[Figure]:
    """The finite elements against the two closed forms. `seated_force` is the one that they find on a tip."""

    def difference(name: str, ratio: float, key: str) -> Figure:
        return Figure(f"finite elements against {name}", 100 * (ratio - 1), "%", key=key)

    trip = by_elements.slip_cycle.trip_torque / 1000
    beams_trip = by_beam.slip_cycle.trip_torque / 1000
    archs_trip = _trip_torque_on_hinges(by_beam)
    archs_force = _hinged_lobe(by_beam).stiffness * by_beam.p.star.preload
    yield difference("the hinged arch: seated force", seated_force / archs_force, "seated_force_against_arch")
    yield difference("the hinged arch: trip torque", trip / archs_trip, "trip_torque_against_arch")
    yield difference("the estimate: trip torque", trip / beams_trip, "trip_torque_against_estimate")


def statics(contacts: Contacts) -> tuple[str, ...]:
    p = contacts.p
    climb = contacts.cycle.climb
    trip = contacts.slip_cycle.trip
    squeeze = float(climb.squeeze[trip])
    lobe = _hinged_lobe(contacts)
    return (
        f"at the trip, a tip is squeezed by w = {squeeze:.4g} on a slope of θ = "
        f"{np.degrees(climb.wall_angle[trip]):.3g}°; the curved beam then has N = {contacts.tip.force[trip]:.5g}",
        f"T = z·N·R·(sin θ + f·cos θ), with z = {p.star.lobes}, R = {climb.contact_radius[trip]:.4g} and "
        f"f = {p.friction:g}, is {contacts.slip_cycle.trip_torque:.5g}",
        f"a hinged arch would have N = w/{lobe.arch.deflection:.4g} = {lobe.force(squeeze):.5g}",
    )


def _hinged_lobe(contacts: Contacts) -> HingedLobe:
    p = contacts.p
    return HingedLobe.of(contacts.layout.strip, p.material(p.star.material).youngs_modulus)


def _trip_torque_on_hinges(contacts: Contacts) -> float:
    """The Star-Shaped Spring paper's model gives this trip torque, in N·m."""
    torque = _hinged_lobe(contacts).torque(contacts.cycle.climb, contacts.p.friction)
    return float(torque.max()) / 1000
