"""The loads, supports and gauges of the strip and the two halves."""

from collections.abc import Sequence
from math import pi

from clutchwork.core.loads import Body, Gauge, LoadCase
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.slip_cycle import BodyLoad, critical_positions
from clutchwork.couplings.star.arch import HingedLobe
from clutchwork.couplings.star.contacts import Contacts, Position
from clutchwork.couplings.star.statics import UnitLoad

_INNER_ELEMENT = 0.25  # of the collar's radius
_OUTER_ELEMENT = 0.2  # of the rim's radius, but no more than the cup's wall


def spring(contacts: Contacts, positions: Sequence[Position]) -> Body:
    """Its gauge lies under the crown, where the hinged arch has the stress of the first position's squeeze."""
    p = contacts.p
    strip = contacts.layout.strip
    material = p.material(p.star.material)
    squeeze = float(contacts.cycle.climb.squeeze[positions[0].index])
    gauge = Gauge(
        stress="hoop",
        radius=strip.crown_height - strip.thickness / 2,
        height=strip.width / 2,
        formula=HingedLobe.of(strip, material.youngs_modulus).stress_under_crown(squeeze),
        method="a hinged arch",
        slender=True,
    )
    cases = tuple(
        LoadCase(position.name, tuple(contacts.on_strip(position, line) for line in position.rated))
        for position in positions
    )
    return Body(
        name="spring",
        material=material,
        supports=(),
        cases=cases,
        element_size=strip.thickness,
        corner_distance=strip.thickness,
        gauge=gauge,
    )


def halves(contacts: Contacts) -> tuple[Body, Body]:
    """Each is solved at the trip torque, and where the tips press hardest; the inner one also where a root does."""
    slipping = BodyLoad("slipping", contacts.slipping.torque)
    tips = BodyLoad("hardest tips", contacts.tip.force)
    roots = BodyLoad("worst seat", contacts.root.force)
    inner = _inner(contacts, _cases(contacts, (UnitLoad.TRAILING, UnitLoad.LEADING), slipping, tips, roots))
    outer = _outer(contacts, _cases(contacts, (UnitLoad.NORMAL,), slipping, tips))
    return inner, outer


def _cases(contacts: Contacts, lines: Sequence[UnitLoad], *loads: BodyLoad) -> tuple[LoadCase, ...]:
    cases = []
    for chosen in critical_positions(*loads):
        position = Position(chosen.name, chosen.index, rated=())
        pushes = tuple(contacts.on_half(position, line) for line in lines)
        cases.append(LoadCase(position.name, contacts=(), speed=contacts.p.load.spin, pushes=pushes))
    return tuple(cases)


def _inner(contacts: Contacts, cases: tuple[LoadCase, ...]) -> Body:
    """Its gauge takes the roots' forces for an even pressure on the collar, just within the seats."""
    p = contacts.p
    layout = contacts.layout
    collar_start, collar_end = layout.collar
    inward_force = layout.strip.lobes * abs(gauges.outward_force(cases[0].pushes))
    gauge = gauges.squeezed_hub(
        pressure=inward_force / (2 * pi * layout.core_radius * (collar_end - collar_start)),
        radii=(p.inner.bore / 2, layout.core_radius),
        radius=(p.inner.key.corner_radius + layout.core_radius) / 2,
        height=layout.strip.width / 2,
    )
    return layout.inner_end.body(
        p,
        supports=layout.inner_end.faces,
        cases=cases,
        element_size=_INNER_ELEMENT * layout.collar_radius,
        gauge=gauge,
    )


def _outer(contacts: Contacts, cases: tuple[LoadCase, ...]) -> Body:
    p = contacts.p
    layout = contacts.layout
    gauge = gauges.thin_ring(
        force=abs(gauges.outward_force(cases[0].pushes)),
        count=layout.strip.lobes,
        radii=layout.cup_radii,
        width=layout.cup.length,
        height=layout.strip.width / 2,
    )
    inside, rim = layout.cup_radii
    return layout.outer_end.body(
        p,
        supports=layout.outer_end.faces,
        cases=cases,
        element_size=min(_OUTER_ELEMENT * rim, rim - inside),
        gauge=gauge,
    )
