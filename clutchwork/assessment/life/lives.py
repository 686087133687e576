"""How many cycles each spot lasts: by the curve that governs, and by bearing practice."""

from collections.abc import Iterator, Sequence
from math import hypot, inf

from clutchwork.assessment.life.loadings import Loadings
from clutchwork.assessment.rated import RatedContact
from clutchwork.assessment.rules import contacts
from clutchwork.core.checks import Check
from clutchwork.core.life_results import Lasting
from clutchwork.core.loads import Contact, PointContact
from clutchwork.core.rounding import rounded_down
from clutchwork.couplings.service import Life
from clutchwork.mechanics.fatigue.contacts import bearing_life, dynamic_capacity

_BEARING_EXPONENT = 3
_BEARING_BASIS = "Lundberg and Palmgren for rolling balls without an oil film; a second opinion, which never governs"


def lives(checks: Sequence[Check], life: Life, required_safety: float) -> tuple[Lasting, ...]:
    """The shortest first. The duty does the damage D, so a spot lasts 1/D times as long."""
    found = []
    for check in checks:
        spectrum = check.spectrum
        if spectrum is None or not check.safety_factor:
            continue
        value = check.value * required_safety ** (1 / check.exponent)
        damage = spectrum.curve.damage(value, spectrum.blocks)
        name = check.name.replace(" in fatigue", "")
        basis = "it fails under one load" if damage == inf else spectrum.curve.basis
        found.append(
            (-damage, check.safety_factor, _lasting(name, 1 / damage if damage else inf, basis, life, check.passed))
        )
    return tuple(lasting for *_, lasting in sorted(found, key=lambda each: each[:2]))


def by_bearing_practice(loadings: Loadings) -> Lasting | None:
    """Of the balls' weakest track. None if there is none, or if it is too soft for the rule."""
    found = (life for rated in loadings.evidence.main_contacts for life in _of_track(rated, loadings))
    shortest = min(found, default=None)
    if shortest is None:
        return None
    duties, name = shortest
    return _lasting(name, duties, _BEARING_BASIS, loadings.life, passed=False)


def _of_track(rated: RatedContact, loadings: Loadings) -> Iterator[tuple[float, str]]:
    """Its force is the one that would have the true pressure by Hertz, times the required safety."""
    contact = rated.contact
    if not isinstance(contact, PointContact):
        return
    evidence = loadings.evidence
    conformity = max(1 / (contact.radius * contact.hertz.curvatures[0]), 1)
    capacity = dynamic_capacity(2 * contact.radius, conformity, _track_length(contact, loadings))
    force = evidence.required_safety * contact.force * (rated.peak_pressure / contact.hertz.peak_pressure) ** 3
    passes = bearing_life(force, capacity, rated.material)
    if passes is None:
        return
    for check in contacts.pressure(rated, evidence):
        power = _BEARING_EXPONENT * contact.load_exponent
        equivalent = sum(block.loadings * block.share**power for block in loadings.of(check))
        yield passes / equivalent, rated.label


def _track_length(contact: Contact, loadings: Loadings) -> float:
    """The arc over which it is about at its highest pressure, and at least the ball's diameter; a rule of our own."""
    cycle = loadings.evidence.analysis.slip_cycle
    turns = [history.turn_at_peak for history in cycle.histories if history.holds(contact)] if cycle else []
    x, y, _ = contact.point
    return max(max(turns, default=0) * hypot(x, y), 2 * contact.radius)


def _lasting(name: str, duties: float, basis: str, life: Life, passed: bool) -> Lasting:
    """Rounded down to one figure, but not below a count that its check has `passed`."""
    if duties == inf:
        return Lasting(name, None, basis)
    cycles = duties * life.all_cycles
    cycles = max(rounded_down(cycles, 1) if cycles >= 1 else 0.0, life.all_cycles if passed else 0)
    return Lasting(name, cycles, basis, duties=max(rounded_down(duties, 1), float(passed)) if life.levels else None)
