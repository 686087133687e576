"""Lines on life and transients that the terminal and the pages share. Each has a name, and a value with its unit."""

from collections.abc import Iterator

from clutchwork.core.checks import Kind
from clutchwork.core.life_results import Dent, Heat, Lasting, LifeResult
from clutchwork.core.rounding import count_in_words, cycles_in_words
from clutchwork.core.transient_results import Simulated, Transient

Line = tuple[str, str]

NO_LIMIT = "no limit found"

_LEAST_DENT = 0.005  # µm
_MICRONS = 1000  # in a millimetre


def lasting(life: Lasting) -> str:
    if life.cycles is None:
        return NO_LIMIT
    if life.duties:
        return f"about {life.duties:g} times the duty"
    return f"about {cycles_in_words(life.cycles)}" if life.cycles else "under one cycle"


def life_lines(life: LifeResult, for_perfect_parts: bool) -> Iterator[Line]:
    yield "Cycles that are asked for", count_in_words(life.required_cycles)
    of_what = ""
    if life.shortest is None:
        yield "Life", "not rated, since no rule is known for a part that is not steel"
        of_what = " of the steel parts"
    if life.lives:
        yield f"Life{of_what}", _with_basis(life.lives[0])
    if for_perfect_parts and life.as_made is not None:
        yield f"Life{of_what} as made", _with_basis(life.as_made)
    if life.by_bearing_practice is not None:
        yield "By bearing practice", _with_basis(life.by_bearing_practice)
    yield from _of_dents(life)
    for heat in life.heat:
        yield f"Heat of {heat.name}", _heat(heat)
    if life.wear is not None:
        yield "Wear index", f"{two_figures(life.wear)} mm³ a turn, over Archard's coefficient; it only ranks designs"


def life_in_brief(life: LifeResult, for_perfect_parts: bool) -> str:
    asked = f"asked for: {cycles_in_words(life.required_cycles)}"
    if not life.lives:
        return f"Life: NOT RATED; {asked}."
    of_what = " of the steel parts alone" if life.unrated else ""
    found = lasting(life.lives[0])
    if for_perfect_parts and life.as_made is not None:
        found += f"; as made, {lasting(life.as_made)}"
    return f"Life{of_what}: {found}; {asked}."


def felt_by_the_machine(transient: Transient) -> str:
    return f"The driven machine feels {_torque(transient.peak_shaft_torque)}"


def transient_lines(transient: Transient) -> Iterator[Line]:
    yield "Peak at the coupling", _torque(transient.peak_coupling_torque)
    yield "Peak in the shaft", _torque(transient.peak_shaft_torque)
    if transient.time_to_trip is not None:
        yield "Time to trip", f"{two_figures(1000 * transient.time_to_trip)} ms"
    if transient.peak_to_trip is not None:
        yield "Peak at the coupling until then", _torque(transient.peak_to_trip)
    if ratcheting := transient.ratcheting:
        peaks = f"{_torque(ratcheting.peak_coupling_torque)}, and {_torque(ratcheting.peak_shaft_torque)} in the shaft"
        yield "Ratcheting", f"at {two_figures(ratcheting.frequency)} Hz, with peaks of {peaks}"
    yield "Impact factor on the parts", f"{transient.impact:.3g}"
    inertias = f"{transient.driving_inertia:.2g} driving, and {transient.driven_inertia:.2g} kg·m² driven"
    yield "The coupling's own inertia", inertias


def headline(simulated: Simulated) -> str:
    """It is no verdict on the coupling."""
    felt = felt_by_the_machine(simulated.transient)
    for check in simulated.checks:
        if check.kind is Kind.MAX_TORQUE:
            felt += f", which is {'within' if check.passed else 'OVER'} load.max_torque = {check.limit:g}"
        else:
            felt += f"; but {check.note}"
    impact = simulated.transient.impact
    return f"{felt}. That is for perfect parts. `check` rates the coupling, under {impact:.3g} times its static load."


def two_figures(value: float) -> str:
    return f"{float(f'{value:.2g}'):g}"


def _torque(torque: float) -> str:
    return f"{float(f'{torque:.3g}'):g} N·m"


def _with_basis(life: Lasting) -> str:
    nearest = "nearest is " if life.cycles is None else ""
    return f"{lasting(life)}; {nearest}{life.name} ({life.basis})"


def _of_dents(life: LifeResult) -> Iterator[Line]:
    dents = [dent for dent in life.dents if dent.depth is None or _MICRONS * dent.depth >= _LEAST_DENT]
    for dent in dents:
        yield "Permanent dent", _dent(dent)
    if life.dents and not dents:
        yield "Permanent dent", "none in the steel parts" if life.unrated else "none"
    if dents and all(dent.depth for dent in dents):
        effect = f"add {two_figures(life.backlash_gain)}° of backlash"
        if life.trip_torque_loss is not None:
            effect += f", and lower the trip torque by {two_figures(100 * life.trip_torque_loss)} %"
        yield "These dents", effect


def _dent(dent: Dent) -> str:
    depth = "unknown" if dent.depth is None else f"{two_figures(_MICRONS * dent.depth)} µm"
    return f"{depth} in the {dent.name} ({dent.basis})"


def _heat(heat: Heat) -> str:
    longest = "without end" if heat.longest is None else f"for {heat.longest:g} s, or that ends its life"
    return f"a mean of {two_figures(heat.power)} W at {heat.speed:g} rpm, which its steel parts bear {longest}"
