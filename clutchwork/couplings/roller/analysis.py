"""Puts a roller design together for the pipeline."""

from math import degrees, pi, sin, tan

import numpy as np

from clutchwork.core.arrays import in_space
from clutchwork.core.checks import Figure
from clutchwork.core.loads import Body, Gauge, LineContact, LoadCase
from clutchwork.core.results import Curve
from clutchwork.couplings.common.hubs import end_faces
from clutchwork.couplings.family import Analysis, Characteristic, Sharing, other_balls
from clutchwork.couplings.parameters import known
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.parts import lay_out, parts
from clutchwork.couplings.roller.wedging import Wedging
from clutchwork.mechanics import hertz, rings


def analyse(p: Roller) -> Analysis:
    at, torque, count = lay_out(p), p.load.design_torque, p.rollers.count
    wedge, wedging, shares = at.wedge, Wedging(p, at), np.linspace(0, 1, 41)
    angle, force = wedging.checked_angle, wedging.force(wedging.checked_angle)
    # The roller rolls into the wedge, so the race goes twice as far as it does.
    curve = Curve(np.degrees(2 * wedging.opening(shares) / (wedge.race * tan(wedge.angle))), shares * torque / 1000)
    figures = [
        Figure("wedge angle, least", degrees(wedging.angle(-1)), "°", key="least_wedge_angle"),
        Figure("wedge angle, largest", degrees(wedging.angle(1)), "°", key="largest_wedge_angle"),
        Figure(
            "wedge angle, largest under load", degrees(wedging.widest(1)), "°", key="largest_wedge_angle_under_load"
        ),
    ]
    figures.append(Figure("wedge angle for the stresses", degrees(angle), "°", key="wedge_angle_for_stresses"))
    return Analysis(
        torque=Characteristic(torque / 1000, "rated", curve),
        figures=tuple(figures),
        minor_contacts=(),
        checks=(
            *wedging.checks(),
            p.inner.model_copy(update={"key_length": at.key[1] - at.key[0]}).key_check("inner", torque, p),
            p.carrier.key_check("carrier", torque, p),
            at.casing.screw_check(torque, p),
        ),
        parts=parts(p, at),
        bodies=(_inner(wedging), _race(wedging)),
        not_checked=("the shafts, covers, bushes and springs", "the shock of engaging", "rollers that skew or tilt"),
        warnings=()
        if p.rollers.crown
        else ("rollers without a crown have a singular pressure at their ends, which grows as the mesh is refined",),
        statics=(
            f"N = T/(K·z·R·tan(α/2)) = {torque:.6g}/({p.rollers.load_sharing:.4g}·{count}·{wedge.race:g}·"
            f"tan {degrees(angle) / 2:.4g}°) = {force:.5g}, with the friction N·tan(α/2) at both contacts",
        ),
        assumptions=("The rollers stay parallel to the axis",),
        sharing=Sharing(
            "rollers",
            count,
            force * p.rollers.load_sharing,
            float(wedging.approach(force * p.rollers.load_sharing)),
            10 / 9,
            sin(wedge.angle),
            1,
            wedging.give,
        ),
    )


def _contact(wedging: Wedging, part: str, flung: float = 0) -> LineContact:
    p, at, force = wedging.p, wedging.at, wedging.force(wedging.checked_angle) + flung
    wedge, length, roller = at.wedge, known(p.rollers.length), p.material(p.rollers.material)
    direction, curvature = (-wedge.normal, wedge.curvature) if part == "inner" else (1 + 0j, -1 / wedge.race)
    material = p.material(getattr(p, part).material)
    return LineContact(
        part=part,
        name="ramp" if part == "inner" else "bore",
        force=force,
        centre=in_space(wedge.centre, length / 2),
        radius=wedge.roller,
        direction=in_space(direction),
        major_axis=(0, 0, 1),
        counterpart_material=roller,
        hertz=hertz.line(force / length, length, 1 / wedge.roller + curvature, material, roller),
        edge_contact=not p.rollers.crown,
        others=other_balls(p.rollers.count, p.rollers.load_sharing),
        drag=in_space((1j if part == "race" else -1j) * direction * tan(wedging.checked_angle / 2)),
        length=length,
        counterpart="roller",
        crown=known(p.rollers.crown),
    )


def _inner(wedging: Wedging) -> Body:
    p, at = wedging.p, wedging.at
    return Body(
        name="inner",
        material=p.material(p.inner.material),
        supports=(*p.inner.bearings(at.key), *end_faces(at.collar, at.collar_radius)),
        cases=(LoadCase("rated torque", (_contact(wedging, "inner"),), speed=p.load.spin),),
        element_size=0.25 * at.wedge.race,
        corner_distance=p.inner.corner_distance,
        refinements=p.inner.refinements(at.key),
    )


def _race(wedging: Wedging) -> Body:
    p, at = wedging.p, wedging.at
    casing, flung = at.casing, 1e-12 * p.material(p.rollers.material).density * p.load.spin**2 * at.wedge.centre
    contact = _contact(wedging, "race", flung * pi * at.wedge.roller**2 * known(p.rollers.length))
    stress = rings.thin_ring_hoop_stress(
        contact.force, p.rollers.count, casing.inside, casing.rim, casing.faces[1] - casing.faces[0]
    )
    slender = rings.is_slender(casing.inside, casing.rim)
    return Body(
        name="race",
        material=p.material(p.race.material),
        supports=casing.bearings,
        cases=(LoadCase("rated torque", (contact,), speed=p.load.spin),),
        element_size=0.5 * (casing.rim - casing.inside),
        corner_distance=casing.screws.diameter / 4,
        gauge=Gauge("hoop", casing.rim, sum(casing.faces) / 2, stress, "a free thin ring", slender, rated=True),
    )
