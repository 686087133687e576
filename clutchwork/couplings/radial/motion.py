"""How a radial freewheel engages, and what it rubs while it overruns."""

from math import pi

from clutchwork.couplings.common.contacts import Ball, Surface, ball_contact
from clutchwork.couplings.common.motion import Motion, Overrun, flung_force, mass_named, names_of
from clutchwork.couplings.common.parts import BROKEN_EDGE
from clutchwork.couplings.radial.layout import Layout
from clutchwork.couplings.radial.modes import Gravity, RingIdling, idling_of
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.geometry.parts import Part


def motion_of(p: Radial, layout: Layout, parts: tuple[Part, ...]) -> Motion:
    """At worst a ball misses the branches, and waits a whole turn more. The casing is taken to turn with the load."""
    return Motion(
        driving=("driving", "ball", "leaf_spring", *names_of(layout.driving.end.parts)),
        free_turn=layout.grooves.engagement_turn + 2 * pi,
        overrun=_overrun(p, parts),
    )


def _overrun(p: Radial, parts: tuple[Part, ...]) -> Overrun:
    """The balls are flung against the branches' mouths, which are taken for straight edges that are only broken."""
    idling = idling_of(p)
    radius = idling.radius if isinstance(idling, RingIdling) else p.balls.diameter
    force = flung_force(mass_named(parts, "ball"), radius, max(p.slip_speed, p.load.speed or 0))
    material = p.material(p.driven.material)
    contact = ball_contact(
        "driven",
        f"mouth of R{BROKEN_EDGE:g}, overrunning",
        site="mouth",
        ball=Ball(p.balls.diameter / 2, p.material(p.balls.material)),
        surface=Surface(material=material, curvature_along=1 / BROKEN_EDGE, on_lip=True),
        force=force / p.balls.count,
        centre=(radius, 0, 0),
        direction=(1, 0, 0),
        across=(0, 0, 1),
        along=(0, 1, 0),
    )
    per_turn = idling.grooves if isinstance(idling, Gravity) else p.balls.count
    return Overrun(drag=p.friction * force * radius, mouth=(contact, material), per_turn=per_turn)
