"""Closed forms for the parts that carry the springs' force and the sprocket's pull. The stresses are nominal ones.

Each spring's force runs from its nut through the sleeve into the driving half. The thrust runs from the driven half
through the bearing, the shim and the collar to the hub's nuts.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import pi

from clutchwork.core.checks import Check, Driver, Kind, strength_check
from clutchwork.couplings.common import bushes
from clutchwork.couplings.common.parts import notch_factor, plain_steel, weaker_than_plain_steel, with_notches
from clutchwork.couplings.common.screw_checks import shear_check, thread_check
from clutchwork.couplings.common.thrust_bearings import dishing_check, thrust_bearing_checks
from clutchwork.couplings.elliptic.layout import Layout
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.station import Station
from clutchwork.mechanics.fatigue.bodies import nominal


def spring_force_checks(p: Elliptic, layout: Layout, spring_force: float, thrust: float) -> Iterator[Check]:
    cam, bearings = layout.cam, layout.bearings
    nuts = bearings.nuts
    plain = plain_steel(p)
    against_hub = weaker_than_plain_steel(p, p.driving.material)
    threads = (
        thread_check("adjusting_nut", cam.nut_thread, cam.nut_length, spring_force, plain, p),
        thread_check("spring_sleeve", cam.thread, cam.back - cam.thread_start, spring_force, against_hub, p),
        thread_check("hub_nut", nuts.thread, nuts.length, thrust, against_hub, p),
    )
    yield from (replace(check, driver=Driver.SPRING) for check in threads)
    yield _sleeve_check(p, cam, spring_force)
    yield from thrust_bearing_checks(bearings.thrust_bearing, thrust, p)

    bore = nuts.thread.size / 2
    on_the_nut = (bore + nuts.face_radius) / 2
    _, rim = bearings.bearing_radii
    arm = abs(sum(bearings.bearing_radii) / 2 - on_the_nut)
    yield dishing_check("thrust_collar", plain, force=thrust, arm=arm, radii=(bore, rim), heights=bearings.collar, p=p)


def torque_checks(p: Elliptic, layout: Layout, torque: float) -> Iterator[Check]:
    driven, bearings = layout.driven, layout.bearings
    yield layout.driving.end.check(torque, p)
    yield shear_check("driven: shear in its flange's screws", "driven", driven.screws, torque, p)
    pull = bushes.BELT_PULL * torque / driven.rim
    yield bushes.journal_check(pull, 2 * bearings.journal, bearings.bush.length, p, bearings.stock_bush)


def _sleeve_check(p: Elliptic, cam: Station, force: float) -> Check:
    """It is thinnest round the nuts' thread."""
    area = pi * (cam.tube**2 - cam.nut_thread.size**2 / 4)
    limit = p.allowables.strength(plain_steel(p))
    return strength_check(
        "spring sleeve: nominal stress",
        kind=Kind.SECTION_STRESS,
        part="spring_sleeve",
        driver=Driver.SPRING,
        value=notch_factor(p) * force / area,
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=with_notches(p, f"σ = F/A = {force:.4g}/{area:.4g}"),
        endurance=nominal(plain_steel(p)),
    )
