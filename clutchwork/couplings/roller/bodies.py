"""The worst roller's two contacts, and the loads and supports of the inner half and the race.

At both contacts, friction carries N·tan(α/2) for the normal force N and the wedge angle α.
"""

from dataclasses import replace
from math import pi, tan

from clutchwork.core.loads import Body, LineContact, LoadCase
from clutchwork.core.material import TONNES_PER_MM3
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.contacts import Cylinder, line_contact, other_elements
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.wedging import Wedging

_INNER_ELEMENT = 0.25  # of the race's radius
_RACE_ELEMENT = 0.5  # of its wall
_CORNER_DISTANCE = 0.25  # of a screw's size


def inner(wedging: Wedging) -> Body:
    p = wedging.p
    layout = wedging.layout
    return layout.inner_end.body(
        p,
        supports=layout.casing.round_the_collar(layout.collar, layout.collar_radius),
        cases=(LoadCase("rated torque", (on_ramp(wedging),), speed=p.load.spin),),
        element_size=_INNER_ELEMENT * layout.wedge.race_radius,
    )


def race(wedging: Wedging) -> Body:
    p = wedging.p
    casing = wedging.layout.casing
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
        element_size=_RACE_ELEMENT * (casing.rim - casing.inside),
        corner_distance=_CORNER_DISTANCE * casing.screws.diameter,
        gauge=gauge,
    )


def on_ramp(wedging: Wedging) -> LineContact:
    p = wedging.p
    wedge = wedging.layout.wedge
    contact = line_contact(
        "inner",
        "ramp",
        cylinder=_roller(p),
        material=p.material(p.inner.material),
        gap_curvature=1 / wedge.roller_radius + wedge.curvature,
        force=wedging.checked_force,
        centre=wedge.centre,
        direction=-wedge.normal,
        drag=1j * wedge.normal * tan(wedging.checked_angle / 2),
        others=other_elements(p.rollers.count, p.rollers.load_sharing),
    )
    needed = wedging.least_crown
    if p.rollers.crown >= needed:
        return contact
    return replace(contact, cut_off=f"the rollers' ends carry, since this load needs a rollers.crown of {needed:.2g}")


def _on_race(wedging: Wedging) -> LineContact:
    """The race also takes the roller's centrifugal force, m·ω²·(R − r)."""
    p = wedging.p
    wedge = wedging.layout.wedge
    roller = _roller(p)
    mass = TONNES_PER_MM3 * roller.material.density * pi * roller.radius**2 * roller.length
    centrifugal = mass * p.load.spin**2 * wedge.centre
    return line_contact(
        "race",
        "bore",
        cylinder=roller,
        material=p.material(p.race.material),
        gap_curvature=1 / wedge.roller_radius - 1 / wedge.race_radius,
        force=wedging.checked_force + centrifugal,
        centre=wedge.centre,
        direction=1,
        drag=1j * tan(wedging.checked_angle / 2),
        others=other_elements(p.rollers.count, p.rollers.load_sharing),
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
