"""Puts a radial design together for the pipeline."""

from dataclasses import replace
from math import cos, degrees, pi, sin, tan

import numpy as np

from clutchwork.core.checks import Figure, Kind, strength_check
from clutchwork.core.loads import Body, Flat, Gauge, LoadCase, PointContact, Round, Zone
from clutchwork.core.results import Curve
from clutchwork.couplings.family import Analysis, Characteristic, Sharing, other_balls
from clutchwork.couplings.parameters import known
from clutchwork.couplings.radial import engagement
from clutchwork.couplings.radial.grooves import Grooves
from clutchwork.couplings.radial.grooves import lay_out as lay_out_grooves
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.parts import Layout, Side, lay_out, parts
from clutchwork.mechanics import hertz, plates

_LARGEST_PATCH = 0.7  # its semi-axis over the ball's radius, beyond which the ball is no small-patch indenter


def analyse(p: Radial) -> Analysis:
    grooves, torque, count, radius = lay_out_grooves(p), p.load.design_torque, known(p.balls.count), p.track.seat_radius
    at, phi = lay_out(p, grooves), grooves.profile.contact_angle
    carrying = {"all balls": max(count * p.balls.load_sharing, 1), "one ball": 1} if count > 1 else {"one ball": 1}
    contacts = {
        side.name: [
            _contact(p, grooves, side, name, torque / (radius * sin(phi) * share)) for name, share in carrying.items()
        ]
        for side in at.sides
    }
    every = [contact for each in contacts.values() for contact in each]
    first, alone = every[0], every[-1]
    approach, shares = sum(each[0].hertz.approach for each in contacts.values()), np.linspace(0, 1, 41)
    size, r = max(contact.hertz.semi_major for contact in every) / first.radius, first.radius
    note = "the patch's semi-axis over the ball's radius"
    if size > _LARGEST_PATCH:
        note = "with one ball engaged the patch would wrap round it, so it dents its seat: use larger balls"
    return Analysis(
        torque=Characteristic(
            torque / 1000, "rated", Curve(degrees(approach / (radius * sin(phi))) * shares, torque / 1000 * shares**1.5)
        ),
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
        minor_contacts=(),
        checks=(
            *engagement.checks(p),
            strength_check(
                "patch size",
                kind=Kind.PATCH_SIZE,
                part="",
                value=size,
                limit=_LARGEST_PATCH,
                unit="",
                exponent=PointContact.load_exponent,
                required=p.load.safety,
                note=note,
            ),
            *(side.table.key_check(side.name, torque, p) for side in at.sides),
        ),
        parts=parts(p, at),
        bodies=tuple(_body(p, at, side, contacts[side.name]) for side in at.sides),
        unresolved=tuple((c, p.material(getattr(p, c.part).material)) for c in every if not _resolvable(c)),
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
            f"F = T/(K·z·R) = {torque:.6g}/({next(iter(carrying.values())):.4g}·{radius:g}) = "
            f"{first.force * sin(phi):.5g}, or {torque / radius:.5g} on one ball",
            f"N = F/sin φ, with φ = {degrees(phi):.4g}° from the groove's bottom: {first.force:.5g}, or "
            f"{alone.force:.5g}",
        ),
        assumptions=("Each load line is tangential, and friction and the balls' centrifugal force are left out",),
        sharing=Sharing(
            "balls",
            count,
            first.force * p.balls.load_sharing,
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
        "angle": groove.angle and (groove.form == "straight" or p.mode != "ring-groove"),
        "arc_radius": groove.arc_radius and groove.form != "arc",
        "radius": groove.radius and groove.ends != "spherical",
    }
    return tuple(f"groove.{key} has no effect on grooves of this form" for key, unused in idle.items() if unused)


def _slender_ring(p: Radial, at: Layout, axial: float) -> float:
    """σ = 6M/((r_o − r_i)·h²), with M = 3·F·R/4π. It is for a slender ring, which a half is not."""
    moment = 3 * axial * p.track.seat_radius / (4 * pi)
    return 6 * moment / ((at.rim - at.casing.journal) * known(p.driven.thickness) ** 2)


def _resolvable(contact: PointContact) -> bool:
    return contact.hertz.semi_major <= _LARGEST_PATCH * contact.radius


def _contact(p: Radial, grooves: Grooves, side: Side, name: str, force: float) -> PointContact:
    profile, way = grooves.profile, side.way
    r, phi, touch, ball = profile.ball_radius, profile.contact_angle, profile.touch(), p.material(p.balls.material)
    round_the_end = -sin(phi) / (r * sin(phi) - profile.axis)
    solution = hertz.ball_on_surface(
        force, r, (round_the_end, float(touch.curvature)), p.material(side.table.material), ball
    )
    if on_lip := p.groove.ends == "cylindrical":
        solution = hertz.invalid(solution, "the ball bears on the lip's radius, which is no half-space")
    else:
        solution, on_lip = hertz.near_edge(solution, solution.semi_major, float(touch.to_lip), "the lip", 1)
        path = side.branches.path
        to_flank = r * np.arcsin(sin(phi) * abs(sin(path.heading + path.curvature * path.length)))
        if solution.valid and solution.semi_major >= to_flank:
            solution = hertz.invalid(solution, "the patch spans two faces of different curvature")
    return PointContact(
        part=side.name,
        name=f"seat, {name}",
        force=force,
        centre=(p.track.seat_radius, 0, 0),
        radius=r,
        direction=(0, way * sin(phi), way * cos(phi)),
        major_axis=(1, 0, 0),
        counterpart_material=ball,
        hertz=solution,
        edge_contact=on_lip,
        others=other_balls(known(p.balls.count), p.balls.load_sharing) if name == "all balls" else (),
    )


def _body(p: Radial, at: Layout, side: Side, contacts: list[PointContact]) -> Body:
    """The driving half is set beside the plate's formula with one ball, and the driven half with all."""
    contacts, casing, radius = contacts[:: side.way], at.casing, p.track.seat_radius
    cases = tuple(
        LoadCase(
            c.name.partition(", ")[2],
            (c,) * _resolvable(c),
            speed=p.load.spin,
            pushes=()
            if _resolvable(c)
            else (replace(c, hertz=replace(c.hertz, semi_major=_LARGEST_PATCH * c.radius, semi_minor=0.1 * c.radius)),),
        )
        for c in contacts
    )
    first, material, gauge = contacts[0], p.material(side.table.material), None
    if (circle := (casing.flange + radius) / 2) > casing.flange + 0.5:
        axial = first.force * abs(first.direction[2]) * (1 + sum(share for _, share in first.others))
        moment = plates.radial_moment(
            axial, 1 + len(first.others), (casing.journal, at.rim), radius, circle, material.poisson_ratio
        )
        thickness = side.back - side.branches.land
        slender = thickness / (radius - casing.journal) <= plates.SLENDER
        gauge = Gauge(
            "radial",
            circle,
            side.way * side.back,
            6 * moment / thickness**2,
            "a flat plate clamped at the hub",
            slender,
        )
    journal = Round(casing.journal, side.heights(side.back, side.back + casing.thickness))
    thrust = Flat((0, 0, side.way), side.back, (casing.journal, casing.flange))
    grooved = Zone(
        (0.0 if p.track.ring_radius is None else p.track.ring_radius - first.radius, radius + first.radius),
        side.heights(0, first.radius),
        0.8 * first.radius,
    )
    return Body(
        name=side.name,
        material=material,
        supports=(*side.table.bearings(side.key), journal, thrust),
        cases=cases,
        element_size=0.22 * at.rim,
        corner_distance=side.table.corner_distance,
        refinements=(*side.table.refinements(side.key), grooved),
        gauge=gauge,
    )
