"""The loads and supports of the strip and the two halves."""

from collections.abc import Sequence
from math import pi

import numpy as np

from clutchwork.core.arrays import unit
from clutchwork.core.loads import Body, Contact, Gauge, LoadCase
from clutchwork.couplings.common.hubs import end_faces
from clutchwork.couplings.parameters import known
from clutchwork.couplings.star.contacts import Contacts, Position
from clutchwork.couplings.star.statics import LEADING, NORMAL, TRAILING
from clutchwork.couplings.star.strip import Strip
from clutchwork.mechanics import rings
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


def halves(contacts: Contacts, positions: Sequence[Position]) -> tuple[Body, Body]:
    """Each is solved at the trip torque, and where the tips press hardest."""
    hardest = max(positions, key=lambda where: contacts.state(where).loads[where.k, NORMAL])
    chosen = {where.name: where for where in (positions[0], hardest)}

    def cases(*lines: int) -> tuple[LoadCase, ...]:
        return tuple(
            LoadCase(name, (), speed=contacts.p.load.spin, pushes=tuple(contacts.on_half(at, line) for line in lines))
            for name, at in chosen.items()
        )

    return _inner(contacts, cases(TRAILING, LEADING)), _outer(contacts, cases(NORMAL))


def _radial(pushes: Sequence[Contact]) -> float:
    return abs(sum(push.force * float(np.dot(push.direction, unit([*push.centre[:2], 0]))) for push in pushes))


def _inner(contacts: Contacts, cases: tuple[LoadCase, ...]) -> Body:
    p, at = contacts.p, contacts.at
    bore, radius = known(p.inner.bore) / 2, (p.inner.key.corner_radius + at.groove) / 2
    pressure = at.strip.lobes * _radial(cases[0].pushes) / (2 * pi * at.groove * (at.collar[1] - at.collar[0]))
    stress = pressure + rings.lame_hoop_stress(pressure, bore, at.groove, radius)
    key = at.inner_key[0], at.inner_key[0] + known(p.inner.key_length)
    return Body(
        name="inner",
        material=p.material(p.inner.material),
        supports=(*p.inner.bearings(key), *end_faces(at.inner_key, p.inner.radius)),
        cases=cases,
        element_size=0.25 * at.collar_radius,
        corner_distance=p.inner.corner_distance,
        refinements=p.inner.refinements(key),
        gauge=Gauge("hoop", radius, at.strip.width / 2, stress, "Lamé's thick ring", True, mean=True),
    )


def _outer(contacts: Contacts, cases: tuple[LoadCase, ...]) -> Body:
    p, at = contacts.p, contacts.at
    inside, length = at.recess.bore + at.recess.depth, at.cover[0] - at.web[1]
    stress = rings.thin_ring_hoop_stress(_radial(cases[0].pushes), at.strip.lobes, inside, at.rim, length)
    key = at.outer_key[1] - known(p.outer.key_length), at.outer_key[1]
    return Body(
        name="outer",
        material=p.material(p.outer.material),
        supports=(*p.outer.bearings(key), *end_faces(at.outer_key, p.outer.radius)),
        cases=cases,
        element_size=min(0.2 * at.rim, at.rim - inside),
        corner_distance=p.outer.corner_distance,
        refinements=p.outer.refinements(key),
        gauge=Gauge("hoop", at.rim, at.strip.width / 2, stress, "a free thin ring", rings.is_slender(inside, at.rim)),
    )
