"""Puts a radial design together for the pipeline."""

from math import cos, degrees, pi, sin, tan

from clutchwork.core.checks import Figure, Kind, strength_check
from clutchwork.core.loads import PointContact
from clutchwork.couplings.family import Analysis, Characteristic, Sharing
from clutchwork.couplings.radial import engagement
from clutchwork.couplings.radial.bodies import body
from clutchwork.couplings.radial.grooves import lay_out as lay_out_grooves
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.parts import Layout, lay_out, parts
from clutchwork.couplings.radial.seats import LARGEST_PATCH, loadings_of, seat_of


def analyse(p: Radial) -> Analysis:
    grooves, torque, count, radius = lay_out_grooves(p), p.load.design_torque, p.balls.count, p.track.seat_radius
    at, phi = lay_out(p, grooves), grooves.profile.contact_angle
    loadings = loadings_of(p)
    seats = {side.name: [seat_of(p, grooves, side, loading) for loading in loadings] for side in at.sides}
    every = [seat for of_a_half in seats.values() for seat in of_a_half]
    usual = max(loadings, key=lambda loading: loading.carrying)
    shared = min((seat.contact for seat in every), key=lambda contact: contact.force)
    alone = max((seat.contact for seat in every), key=lambda contact: contact.force)
    approach = sum(seat.contact.hertz.approach for seat in every if seat.loading is usual)
    r = grooves.profile.ball_radius
    size = max(seat.contact.hertz.semi_major for seat in every) / r
    note = "the patch's semi-axis over the ball's radius"
    if size > LARGEST_PATCH:
        note = "with one ball engaged the patch would wrap round it, so it dents its seat: use larger balls"
    return Analysis(
        torque=Characteristic.elastic(torque, approach / (radius * sin(phi))),
        figures=(
            *engagement.figures(p, grooves.turn),
            Figure("thrust between the halves", torque / radius / tan(phi), "N", key="thrust"),
            Figure(
                "shear stress across a ball that carries alone",
                torque / radius / (pi * r**2),
                "MPa",
                key="ball_shear_stress",
            ),
            Figure(
                "the source's ring formula for one ball: stress",
                _slender_ring(p, at, alone.force * cos(phi)),
                "MPa",
                key="ring_stress_by_source",
            ),
        ),
        checks=(
            *engagement.checks(p),
            strength_check(
                "patch size",
                kind=Kind.PATCH_SIZE,
                part="",
                value=size,
                limit=LARGEST_PATCH,
                unit="",
                exponent=PointContact.load_exponent,
                required=p.load.safety,
                note=note,
            ),
            *(side.table.key_check(side.name, torque, p) for side in at.sides),
        ),
        parts=parts(p, at),
        bodies=tuple(body(p, at, side, seats[side.name]) for side in at.sides),
        unresolved=tuple((seat.contact, seat.material) for seat in every if not seat.resolvable),
        not_checked=(
            "the shafts, covers, screws and bushes",
            "the shock of engaging",
            *(
                ["that it engages, since there is no load.speed"]
                * (p.load.speed is None and engagement.least_speed(p)[0] > 0)
            ),
        ),
        warnings=_idle_keys(p),
        statics=(
            f"F = T/(K·z·R) = {torque:.6g}/({usual.carrying:.4g}·{radius:g}) = "
            f"{shared.force * sin(phi):.5g}, or {torque / radius:.5g} on one ball",
            f"N = F/sin φ, with φ = {degrees(phi):.4g}° from the groove's bottom: {shared.force:.5g}, or "
            f"{alone.force:.5g}",
        ),
        assumptions=("Each load line is tangential, and friction and the balls' centrifugal force are left out",),
        sharing=Sharing(
            "balls",
            count,
            shared.force * p.balls.load_sharing,
            approach * p.balls.load_sharing ** (2 / 3),
            1.5,
            sin(phi),
            cos(phi),
        )
        if count > 1
        else None,
    )


def _idle_keys(p: Radial) -> tuple[str, ...]:
    """They are no fault, so that one file can be compared over all the forms."""
    groove = p.groove
    idle = {
        "angle": groove.value_or("angle", 0) and (groove.form == "straight" or p.mode != "ring-groove"),
        "arc_radius": groove.has("arc_radius") and groove.form != "arc",
        "radius": groove.has("radius") and groove.ends != "spherical",
    }
    return tuple(f"groove.{key} has no effect on grooves of this form" for key, unused in idle.items() if unused)


def _slender_ring(p: Radial, at: Layout, axial: float) -> float:
    """σ = 6M/((r_o − r_i)·h²), with M = 3·F·R/4π. It is for a slender ring, which a half is not."""
    moment = 3 * axial * p.track.seat_radius / (4 * pi)
    return 6 * moment / ((at.rim - at.casing.journal) * p.driven.thickness**2)
