"""Sizes the springs that a helical design leaves open. The proportions are rules of our own."""

from contextlib import suppress
from math import ceil, radians

from clutchwork.core.errors import InputError
from clutchwork.couplings.common import spring_sizing
from clutchwork.couplings.common.fasteners import bolts_from
from clutchwork.couplings.common.spring_checks import suffices
from clutchwork.couplings.common.spring_needs import Need
from clutchwork.couplings.common.springs import DISC_KEYS, FEWEST_TURNS, MOST_TURNS
from clutchwork.couplings.common.tripping import trip_margin
from clutchwork.couplings.helical.layout import SPRING_PLAY, housing_bore_for, sleeve_for
from clutchwork.couplings.helical.parameters import Helical, Overload, Spring
from clutchwork.couplings.helical.passage import passage_of
from clutchwork.couplings.helical.sections import inner_profile, outer_profile
from clutchwork.couplings.helical.sliding_ring import LEAST_THRUST, bolt_limit, bolt_stress, net_thrust
from clutchwork.couplings.helical.tracks import mouth_of, outer_path, stroke_of
from clutchwork.mechanics.springs import CoilSpring, wire_for_rate

# The spring behind the pressure ring
_FREEWHEEL_FORCE = 0.01  # N/mm²: the force on each ball at rest, over the square of its diameter
_LIMITER_PRELOAD = 2  # over the ball's diameter
_PRELOAD_OF_DISCS = 0.75
_USUAL_TURNS = 4.0
_MORE_TURNS = (5.0, 6.0, 8.0, 10.0, 12.0, 16.0)
_COIL_PLAY = 1.5  # mm on the diameter, between the coil and the thread
_WIRE_ITERATIONS = 8  # the wire sets the coil, and the coil the wire
_WIRES_PER_MM = 20  # a wire that we choose is rounded up to these steps
_RATE_MISMATCH = 0.01  # between a given rate and the coil's own

# A safety freewheel's overload springs
_BOLT = 0.14  # over the pitch diameter
_BOLT_INSET = 1.2  # from the balls and from the rim to a bolt's axis, over its diameter
_BOLT_PLAY = 0.4  # mm on the diameter, between a bolt and its spring


def completed_spring(p: Helical) -> Spring:
    """A freewheel gets a soft spring, and a limiter one that trips at the usual margin."""
    given = p.spring
    thread = sleeve_for(p.inner.bore, p.outer.bore).thread
    spring = given.with_defaults(preload=_usual_preload(p))
    if given.of_discs:
        return _with_discs(p, spring, thread)
    if foreign := [key for key in DISC_KEYS if given.has(key)]:
        raise InputError(f"spring.{foreign[0]} does not belong to a coil spring: give one kind's keys only")
    if not given.has("wire"):
        spring = _sized(p, spring, thread)
    spring = spring.with_defaults(coil=_coil_over(thread, spring.wire))

    rate_of_one_turn = CoilSpring(spring.wire, spring.coil, 1, spring.shear_modulus).rate
    spring = spring.with_defaults(turns=rate_of_one_turn / given.rate if given.has("rate") else _USUAL_TURNS)
    if given.has("rate"):
        _refuse_misfit_rate(given, spring, rate_of_one_turn)
    return spring.with_defaults(rate=rate_of_one_turn / spring.turns)


def _usual_preload(p: Helical) -> float:
    if p.seated:
        return p.balls.radius
    return (_PRELOAD_OF_DISCS if p.spring.of_discs else _LIMITER_PRELOAD) * p.balls.diameter


def _with_discs(p: Helical, spring: Spring, thread: float) -> Spring:
    """They are guided on the sleeve, and lie within the housing's bore."""
    if p.seated:
        raise InputError(
            f'only a limiter takes disc springs: the spring of mode = "{p.mode}" merely seats the balls, and is a coil'
        )
    need = Need(
        kind="disc",
        stroke=stroke_of(p),
        least_bore=thread + 2 * SPRING_PLAY,
        least_outside=0,
        most_outside=2 * (housing_bore_for(p) - SPRING_PLAY),
        trip=lambda preload: trip_margin(p.load.safety) * p.load.design_torque / _wanted_rate(p, preload),
        usual_discs=(),
    )
    sized = spring_sizing.completed(spring.as_discs(p), p, need)
    return spring.with_defaults(kind="disc", **{key: getattr(sized, key) for key in DISC_KEYS})


def _coil_over(thread: float, wire: float) -> float:
    return float(ceil(thread + wire + _COIL_PLAY))


def _sized(p: Helical, spring: Spring, thread: float) -> Spring:
    """At one rate, more turns take a thicker wire, which is less stressed. It gets the fewest that pass its checks."""
    rate = spring.rate if spring.has("rate") else _wanted_rate(p, spring.preload)
    usual = _with_wire(spring, rate, spring.value_or("turns", _USUAL_TURNS), thread)
    if spring.has("turns") or _is_strong(p, usual):
        return usual
    longer = (_with_wire(spring, rate, turns, thread) for turns in _MORE_TURNS)
    return next((each for each in longer if _is_strong(p, each)), usual)


def _is_strong(p: Helical, spring: Spring) -> bool:
    return suffices(spring.pack(p, stroke_of(p)).checks(p), p)


def _with_wire(spring: Spring, rate: float, turns: float, thread: float) -> Spring:
    """The wire gives the rate: exactly if that is given, and otherwise a little more."""
    wire = 0.0
    for _ in range(_WIRE_ITERATIONS):
        coil = spring.value_or("coil", _coil_over(thread, wire))
        wire = wire_for_rate(rate, coil, turns, spring.shear_modulus)
    if not spring.has("rate"):
        wire = ceil(wire * _WIRES_PER_MM) / _WIRES_PER_MM
    return spring.with_defaults(coil=coil, turns=turns, wire=wire)


def _wanted_rate(p: Helical, preload: float) -> float:
    """A limiter's torque is in proportion to the rate. One that friction locks gets the freewheel's soft spring."""
    soft = _FREEWHEEL_FORCE * p.balls.diameter**2 * p.balls.count / p.balls.radius
    if p.seated:
        return soft
    inner = inner_profile(p)
    outer = outer_profile(p)
    passage = passage_of(
        inner=inner,
        outer=outer,
        inner_angle=radians(p.inner.helix_angle),
        path=outer_path(p),
        mouth=mouth_of(p, inner, outer),
        friction=p.friction,
    )
    if passage.locked:
        return soft
    return (
        trip_margin(p.load.safety)
        * p.load.design_torque
        / float(passage.torque(spring_force=preload + passage.travel).max())
    )


def _refuse_misfit_rate(given: Spring, spring: Spring, rate_of_one_turn: float) -> None:
    rate = rate_of_one_turn / spring.turns
    if abs(given.rate / rate - 1) <= _RATE_MISMATCH and FEWEST_TURNS <= spring.turns <= MOST_TURNS:
        return
    turns = f" ({rate:.4g} for {given.turns:g})" if given.has("turns") else f", {FEWEST_TURNS} to {MOST_TURNS}"
    raise InputError(
        f"spring.rate = {given.rate:g} does not fit spring.wire = {spring.wire:g} and spring.coil = "
        f"{spring.coil:g}, which give {rate_of_one_turn:.4g} N/mm over the number of turns{turns}: "
        "leave out the rate or the wire"
    )


def completed_overload(p: Helical) -> Overload:
    """A safety freewheel's bolts: the usual size, or the first beyond it that bears the trip torque."""
    table = (p.overload or Overload()).with_defaults(preload=p.balls.diameter)
    p = p.replaced(overload=table).with_materials("overload")
    table = table.with_modulus(p)
    if table.has("bolt"):
        return _with_springs(p, table)

    usual, *larger = bolts_from(_BOLT * p.balls.pitch_diameter)
    first = _with_springs(p, table.replaced(bolt=usual))
    if _bolts_bear(p, first):
        return first
    for bolt in larger:
        with suppress(InputError):
            if _bolts_bear(p, other := _with_springs(p, table.replaced(bolt=bolt))):
                return other
    return first


def _bolt_circle(p: Helical, bolt: float) -> float:
    """The springs' size sets the bolts' circle, so they are sized for about where it will be."""
    inset = _BOLT_INSET * bolt
    return max(p.balls.pitch_radius + p.balls.radius + inset, p.outer.value_or("diameter", 0.0) / 2 - inset)


def _torque_per_force(p: Helical, table: Overload) -> float:
    """The trip torque over one spring's force."""
    thrust = max(net_thrust(p, p.friction, _bolt_circle(p, table.bolt)), LEAST_THRUST)
    return table.count * p.balls.pitch_radius / thrust


def _bolts_bear(p: Helical, table: Overload) -> bool:
    pack = table.pack(p, stroke=p.balls.diameter)
    torque = _torque_per_force(p, table) * pack.force(pack.deflection)
    force = torque / (table.count * _bolt_circle(p, table.bolt))
    return p.load.safety * bolt_stress(table.bolt, force, arm=pack.free_length - pack.preload) <= bolt_limit(p)


def _with_springs(p: Helical, table: Overload) -> Overload:
    """They trip at the usual margin."""
    stroke = p.balls.diameter
    torque_per_force = _torque_per_force(p, table)
    need = Need(
        kind="coil",
        stroke=stroke,
        least_bore=table.bolt + _BOLT_PLAY,
        least_outside=0,
        trip=lambda preload: torque_per_force * (preload + stroke),
    )
    try:
        sized = spring_sizing.completed(table.spring, p, need)
    except InputError as error:
        raise InputError(str(error).replace("spring.", "overload.")) from None
    return table.with_defaults(rate=sized.rate, wire=sized.wire, coil=sized.coil, turns=sized.turns)
