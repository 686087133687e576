"""Puts a roller design together for the pipeline."""

from math import degrees, pi, sin, tan

import numpy as np

from clutchwork.core.checks import Figure
from clutchwork.core.loads import Body, LineContact, LoadCase
from clutchwork.core.results import Curve
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.contacts import (
    Cylinder,
    line_contact,
    other_elements,
)
from clutchwork.couplings.common.hubs import end_faces
from clutchwork.couplings.family import Analysis, Characteristic, Sharing
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.parts import lay_out, parts
from clutchwork.couplings.roller.wedging import Wedging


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
        checks=(
            *wedging.checks(),
            p.inner.replaced(key_length=at.key[1] - at.key[0]).key_check("inner", torque, p),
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


def _roller(p: Roller) -> Cylinder:
    rollers = p.rollers
    return Cylinder(
        name="roller",
        radius=rollers.diameter / 2,
        length=rollers.length,
        material=p.material(rollers.material),
        crown=rollers.crown,
        sharp_ends=rollers.crown == 0,
    )


def _on_ramp(wedging: Wedging) -> LineContact:
    p = wedging.p
    wedge = wedging.at.wedge
    return line_contact(
        "inner",
        "ramp",
        cylinder=_roller(p),
        material=p.material(p.inner.material),
        gap_curvature=1 / wedge.roller + wedge.curvature,
        force=wedging.force(wedging.checked_angle),
        centre=wedge.centre,
        direction=-wedge.normal,
        drag=1j * wedge.normal * tan(wedging.checked_angle / 2),
        others=other_elements(p.rollers.count, p.rollers.load_sharing),
    )


def _on_race(wedging: Wedging) -> LineContact:
    """The race also takes the roller's centrifugal force."""
    p = wedging.p
    wedge = wedging.at.wedge
    roller = _roller(p)
    tonnes = 1e-12 * roller.material.density * pi * roller.radius**2 * roller.length
    return line_contact(
        "race",
        "bore",
        cylinder=roller,
        material=p.material(p.race.material),
        gap_curvature=1 / wedge.roller - 1 / wedge.race,
        force=wedging.force(wedging.checked_angle) + tonnes * p.load.spin**2 * wedge.centre,
        centre=wedge.centre,
        direction=1,
        drag=1j * tan(wedging.checked_angle / 2),
        others=other_elements(p.rollers.count, p.rollers.load_sharing),
    )


def _inner(wedging: Wedging) -> Body:
    p, at = wedging.p, wedging.at
    return p.inner.body(
        "inner",
        p,
        key_heights=at.key,
        supports=end_faces(at.collar, at.collar_radius),
        cases=(LoadCase("rated torque", (_on_ramp(wedging),), speed=p.load.spin),),
        element_size=0.25 * at.wedge.race,
    )


def _race(wedging: Wedging) -> Body:
    p, at = wedging.p, wedging.at
    casing = at.casing
    contact = _on_race(wedging)
    start, end = casing.faces
    gauge = gauges.thin_ring(
        force=contact.force,
        count=p.rollers.count,
        radii=(casing.inside, casing.rim),
        width=end - start,
        height=(start + end) / 2,
        rated=True,
    )
    return Body(
        name="race",
        material=p.material(p.race.material),
        supports=casing.supports,
        cases=(LoadCase("rated torque", (contact,), speed=p.load.spin),),
        element_size=0.5 * (casing.rim - casing.inside),
        corner_distance=casing.screws.diameter / 4,
        gauge=gauge,
    )
