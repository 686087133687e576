"""Puts a helical design together for the pipeline."""

from dataclasses import replace
from math import cos, hypot, sin

from clutchwork.core.checks import Check, Figure
from clutchwork.core.loads import Body
from clutchwork.couplings.common.springs import buckling_warnings, coil_check
from clutchwork.couplings.family import Analysis, Sharing
from clutchwork.couplings.helical import bodies, idling, layout, overload, tracks
from clutchwork.couplings.helical.freewheel import freewheel
from clutchwork.couplings.helical.limiter import limiter
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.parts import parts
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.shapes import Grooves, Part
from clutchwork.geometry.volumes import blank
from clutchwork.mechanics import rings


def analyse(p: Helical) -> Analysis:
    grooves = tracks.lay_out(p)
    if p.cone is not None:
        operation = idling.operation_of(p, p.cone, grooves)
        return _analysis(p, grooves, operation, *idling.built(p, grooves, operation))
    at = layout.lay_out(p, grooves)
    deflection = p.spring.preload + grooves.stroke
    spring = coil_check(at.spring, deflection, p.spring.material, p)
    checks, made = (replace(spring, steady=p.seated),), parts(p, grooves, at)
    if p.overload is not None:
        operation = overload.operation_of(p, p.overload, grooves, at)
        made, outer = (
            overload.parts(p, p.overload, grooves, at, made),
            overload.outer_body(p, p.overload, grooves, at, operation),
        )
    else:
        mouth = grooves.outer.path.bend
        if mouth is None:
            operation = freewheel(p, grooves, at.spring.rate * deflection, p.load.design_torque)
        else:
            operation = limiter(p, grooves, at, mouth)
        outer = bodies.outer(p, grooves, at, operation)
    warnings = *operation.warnings, *buckling_warnings("spring", at.spring, at.free_length, deflection)
    operation = replace(
        operation,
        figures=(*operation.figures, Figure("spring rate", at.spring.rate, "N/mm", key="spring_rate")),
        warnings=warnings,
    )
    return _analysis(p, grooves, operation, made, (bodies.inner(p, grooves, at, operation.inner_cases), outer), checks)


def _analysis(
    p: Helical,
    grooves: Tracks,
    operation: Operation,
    made: tuple[Part, ...],
    solved: tuple[Body, ...],
    checks: tuple[Check, ...],
) -> Analysis:
    keys = (
        half.key_check(name, operation.largest_torque, p) for name, half in (("inner", p.inner), ("outer", p.outer))
    )
    thrust = max(
        abs(
            sum(
                c.force * (1 + sum(share for _, share in c.others)) * c.direction[2]
                for c in (*case.contacts, *case.pushes)
            )
        )
        for case in operation.outer_cases
    )
    return Analysis(
        torque=operation.torque,
        figures=(*operation.figures, Figure("thrust between the halves", thrust, "N", key="thrust")),
        minor_contacts=()
        if operation.ring_contact is None
        else ((operation.ring_contact, p.material(p.pressure_ring.material)),),
        checks=(*operation.checks, *keys, *checks),
        parts=made,
        bodies=solved,
        slip_cycle=operation.slip_cycle,
        not_checked=("the shafts, the bushes, and the parts that hold the halves together", *operation.not_checked),
        warnings=operation.warnings,
        statics=operation.statics,
        assumptions=(
            f"The worst ball carries {1 / p.balls.load_sharing:.3g} times the mean, and the halves stay concentric",
        ),
        backlash=sum(_play(half) for half in (grooves.inner, grooves.outer)[: 1 + (not p.seated)]),
        sharing=_sharing(p, grooves, operation, made[1]),
    )


def _sharing(p: Helical, grooves: Tracks, operation: Operation, outer: Part) -> Sharing:
    """The outer half gives way as a ring of its whole length would, which is less than it does."""
    first, second = operation.inner_contact, operation.outer_contact
    mean, (x, y, _) = max(p.balls.load_sharing, 1 / p.balls.count), first.centre
    along, out = ((first.direction[0] * a + first.direction[1] * b) / hypot(x, y) for a, b in ((-y, x), (x, y)))
    _, rim, (start, end) = blank(outer.shape)
    root, modulus = (
        p.balls.pitch_diameter / 2 + grooves.outer.profile.depth,
        p.material(p.outer.material).youngs_modulus,
    )
    give = rings.radial_compliance(p.balls.count, root, rim, end - start, modulus)
    approach = (first.hertz.approach + second.hertz.approach) * mean ** (2 / 3)
    return Sharing("balls", p.balls.count, first.force * mean, approach, 1.5, abs(along), abs(out), give * out**2)


def _play(grooves: Grooves) -> float:
    """The turn that takes a ball from one flank to the other."""
    beyond = -2 * grooves.stations[0] * sin(grooves.path.heading) * grooves.mirrored
    return (abs(2 * grooves.profile.axis / cos(grooves.path.heading)) + beyond) / grooves.path.radius
