"""The loads and supports of the strip and the two halves."""

from collections.abc import Sequence
from math import pi

from clutchwork.core.loads import Body, Gauge, LoadCase
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.hubs import end_faces
from clutchwork.couplings.common.slip_cycle import BodyLoad, critical_positions
from clutchwork.couplings.star.contacts import Contacts, Position
from clutchwork.couplings.star.statics import LEADING, NORMAL, TRAILING
from clutchwork.couplings.star.strip import Strip
from clutchwork.mechanics.arches import HingedArch, hinged_arch


def arch_of(strip: Strip, youngs_modulus: float) -> HingedArch:
    """The source's lobe: on two hinges, and in bending only."""
    return hinged_arch(strip.span, strip.rise, youngs_modulus * strip.width * strip.thickness**3 / 12)


def spring(contacts: Contacts, positions: Sequence[Position]) -> Body:
    """Its gauge lies under the crown, where the hinged arch has the stress of the same squeeze."""
    p, strip = contacts.p, contacts.at.strip
    material = p.material(p.star.material)
    arch, area = arch_of(strip, material.youngs_modulus), strip.width * strip.thickness
    force = float(contacts.cycle.climb.squeeze[positions[0].k]) / arch.deflection
    stress = force * (6 * arch.crown_moment / strip.thickness - arch.thrust) / area
    cases = (LoadCase(at.name, tuple(contacts.on_strip(at, line) for line in at.rated)) for at in positions)
    gauge = Gauge("hoop", strip.crown - strip.thickness / 2, strip.width / 2, stress, "a hinged arch", True)
    return Body("spring", material, (), tuple(cases), strip.thickness, strip.thickness, gauge=gauge)


def halves(contacts: Contacts) -> tuple[Body, Body]:
    """Each is solved at the trip torque, and where the tips press hardest; the inner one also where a root does."""
    slipping = BodyLoad("slipping", contacts.slipping.torque)
    tips = BodyLoad("hardest tips", contacts.tip.force)
    roots = BodyLoad("worst seat", contacts.root.force)
    inner = _inner(contacts, _cases(contacts, (TRAILING, LEADING), slipping, tips, roots))
    outer = _outer(contacts, _cases(contacts, (NORMAL,), slipping, tips))
    return inner, outer


def _cases(contacts: Contacts, lines: Sequence[int], *loads: BodyLoad) -> tuple[LoadCase, ...]:
    cases = []
    for chosen in critical_positions(*loads):
        where = Position(chosen.name, chosen.index, rated=())
        pushes = tuple(contacts.on_half(where, line) for line in lines)
        cases.append(LoadCase(where.name, (), speed=contacts.p.load.spin, pushes=pushes))
    return tuple(cases)


def _inner(contacts: Contacts, cases: tuple[LoadCase, ...]) -> Body:
    p, at = contacts.p, contacts.at
    bore, radius = p.inner.bore / 2, (p.inner.key.corner_radius + at.groove) / 2
    pressure = (
        at.strip.lobes
        * abs(gauges.outward_force(cases[0].pushes))
        / (2 * pi * at.groove * (at.collar[1] - at.collar[0]))
    )
    gauge = gauges.squeezed_hub(pressure=pressure, radii=(bore, at.groove), radius=radius, height=at.strip.width / 2)
    key = at.inner_key[0], at.inner_key[0] + p.inner.key_length
    return p.inner.body(
        "inner",
        p,
        key_heights=key,
        supports=end_faces(at.inner_key, p.inner.radius),
        cases=cases,
        element_size=0.25 * at.collar_radius,
        gauge=gauge,
    )


def _outer(contacts: Contacts, cases: tuple[LoadCase, ...]) -> Body:
    p, at = contacts.p, contacts.at
    inside, length = at.recess.bore + at.recess.depth, at.cover[0] - at.web[1]
    gauge = gauges.thin_ring(
        force=abs(gauges.outward_force(cases[0].pushes)),
        count=at.strip.lobes,
        radii=(inside, at.rim),
        width=length,
        height=at.strip.width / 2,
    )
    key = at.outer_key[1] - p.outer.key_length, at.outer_key[1]
    return p.outer.body(
        "outer",
        p,
        key_heights=key,
        supports=end_faces(at.outer_key, p.outer.radius),
        cases=cases,
        element_size=min(0.2 * at.rim, at.rim - inside),
        gauge=gauge,
    )
