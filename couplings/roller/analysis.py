"""Puts a roller design together for the pipeline."""

from collections.abc import Iterator
from math import atan, degrees, pi, sin, tan

import numpy as np

from ...core.arrays import in_space
from ...core.loads import BallContact, Body, Gauge, LoadCase
from ...core.results import Check, Curve, Figure, Torque
from ...mechanics import hertz, rings
from ..family import Analysis, Sharing, other_balls
from ..hubs import end_faces
from ..parameters import known
from .parameters import Roller
from .parts import Layout, lay_out, parts
from .ramps import normal_force

_PALMGREN = 3.84e-5  # a steel roller's approach at one contact, over N^0.9/l^0.8


def analyse(p: Roller) -> Analysis:
    at, torque, count = lay_out(p), p.load.design_torque, p.rollers.count
    wedge, length = at.wedge, known(p.rollers.length)
    force = normal_force(torque, max(count * p.rollers.load_sharing, 1), wedge.race, wedge.angle)
    race, width = p.material(p.race.material), at.casing.faces[1] - at.casing.faces[0]
    give = rings.radial_compliance(count, wedge.race, at.casing.rim, width, race.youngs_modulus)
    shares = np.linspace(0, 1, 41)
    opening = 2 * _PALMGREN * (shares * force) ** 0.9 / length**0.8 + give * shares * force
    # The roller rolls into the wedge, so the race goes twice as far as it does.
    curve = Curve(np.degrees(2 * opening / (wedge.race * tan(wedge.angle))), shares * torque / 1000)
    play = np.array([p.race.tolerance / 2, -p.rollers.tolerance / 2, -p.ramp.tolerance])
    least, most, loaded = (wedge.angle_with(*each) for each in (-play, play, play + [opening[-1], 0, 0]))
    figures = [
        Figure(f"wedge angle, {name}", degrees(angle), "°")
        for name, angle in (("least", least), ("largest", most), ("largest under load", loaded))
    ]
    if least:
        figures.append(Figure("roller's force at the least angle", force * tan(wedge.angle / 2) / tan(least / 2), "N"))
    return Analysis(
        torque=Torque(torque / 1000, "rated", curve),
        figures=tuple(figures),
        minor_contacts=(),
        checks=(
            *_wedge_checks(p, least, loaded),
            p.inner.model_copy(update={"key_length": at.key[1] - at.key[0]}).key_check("inner", torque, p),
            p.carrier.key_check("carrier", torque, p),
            at.casing.screw_check(torque, p),
        ),
        parts=parts(p, at),
        bodies=(_inner(p, at, force), _race(p, at, force)),
        not_checked=("the shafts, covers, bushes and springs", "the shock of engaging", "rollers that skew or tilt"),
        warnings=()
        if p.rollers.crown
        else ("rollers without a crown have a singular pressure at their ends, which grows as the mesh is refined",),
        statics=(
            f"N = T/(K·z·R·tan(α/2)) = {torque:.6g}/({p.rollers.load_sharing:.4g}·{count}·{wedge.race:g}·"
            f"tan {degrees(wedge.angle) / 2:.4g}°) = {force:.5g}, with the friction N·tan(α/2) at both contacts",
        ),
        assumptions=("The stresses are those at the nominal wedge angle, with the rollers parallel to the axis",),
        sharing=Sharing(
            "rollers",
            count,
            force * p.rollers.load_sharing,
            float(opening[-1] - give * force) * p.rollers.load_sharing**0.9,
            10 / 9,
            sin(wedge.angle),
            1,
            give,
        ),
    )


def _wedge_checks(p: Roller, least: float, loaded: float) -> Iterator[Check]:
    limit, note = 2 * atan(p.friction), "the wedge angle, with its tolerances and the load, within twice the friction's"
    if loaded > limit:
        note = f"at friction = {p.friction:g} the rollers slip: use a smaller ramp.wedge_angle, or a logarithmic ramp"
    working = "cos α = (2u + d)/(D − d) on a flat, with D grown by its tolerance and the parts' give; α"
    yield Check("grip", degrees(loaded), degrees(limit), "°", None, loaded <= limit, note, working=working)
    note = (
        "within the tolerances a wedge is left"
        if least
        else "within the tolerances the rollers may not fit: use a larger ramp.wedge_angle"
    )
    yield Check("release", degrees(least), 0.0, "°", None, least > 0, note)


def _contact(p: Roller, at: Layout, part: str, force: float) -> BallContact:
    wedge, length, roller = at.wedge, known(p.rollers.length), p.material(p.rollers.material)
    direction, curvature = (-wedge.normal, wedge.curvature) if part == "inner" else (1 + 0j, -1 / wedge.race)
    material = p.material(getattr(p, part).material)
    return BallContact(
        part=part,
        name="ramp" if part == "inner" else "bore",
        force=force,
        centre=in_space(wedge.centre, length / 2),
        radius=wedge.roller,
        direction=in_space(direction),
        major_axis=(0, 0, 1),
        ball_material=roller,
        hertz=hertz.line(force / length, length, 1 / wedge.roller + curvature, material, roller),
        edge_contact=not p.rollers.crown,
        others=other_balls(p.rollers.count, p.rollers.load_sharing),
        drag=in_space((1j if part == "race" else -1j) * direction * tan(wedge.angle / 2)),
        roller_length=length,
        counterpart="roller",
        crown=p.rollers.crown,
    )


def _inner(p: Roller, at: Layout, force: float) -> Body:
    return Body(
        name="inner",
        material=p.material(p.inner.material),
        bearings=(*p.inner.bearings(at.key), *end_faces(at.collar, at.collar_radius)),
        cases=(LoadCase("rated torque", (_contact(p, at, "inner", force),), speed=p.load.spin),),
        element_size=0.25 * at.wedge.race,
        corner_distance=p.inner.corner_distance,
        refinements=p.inner.refinements(at.key),
    )


def _race(p: Roller, at: Layout, force: float) -> Body:
    casing, flung = at.casing, 1e-12 * p.material(p.rollers.material).density * p.load.spin**2 * at.wedge.centre
    force += flung * pi * at.wedge.roller**2 * known(p.rollers.length)
    stress = rings.thin_ring_hoop_stress(
        force, p.rollers.count, casing.inside, casing.rim, casing.faces[1] - casing.faces[0]
    )
    slender = rings.is_slender(casing.inside, casing.rim)
    return Body(
        name="race",
        material=p.material(p.race.material),
        bearings=casing.bearings,
        cases=(LoadCase("rated torque", (_contact(p, at, "race", force),), speed=p.load.spin),),
        element_size=0.5 * (casing.rim - casing.inside),
        corner_distance=casing.screws.diameter / 4,
        gauge=Gauge("hoop", casing.rim, sum(casing.faces) / 2, stress, "a free thin ring", slender, rated=True),
    )
