"""What manufacturing errors do to a design, by a seeded Monte Carlo run on its closed forms."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import BallContact
from clutchwork.core.results import Check, Effect, Scatter, Spread
from clutchwork.couplings.common.sampling import NAMES, Sampler
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Parameters, known
from clutchwork.mechanics import hertz

_NOT_BY_FRICTION = "working torque", "spring: shear stress", "spring: stress"
_LOBES = 6  # stand for any number of elements under one squeeze


def _factor(p: Parameters, analysis: Analysis) -> float | None:
    table = analysis.sharing and analysis.sharing.table
    return float(getattr(p, table).load_sharing) if table else None


def at_the_percentile(p: Parameters, analysis: Analysis, checks: Sequence[Check]) -> tuple[Check, ...]:
    """For a coupling that trips: the working torque meets the low trip torque, and the weakest part the high force."""
    limits, factor = known(p.tolerances), _factor(p, analysis) or 1
    if analysis.torque.kind != "trip" or analysis.torque.peak is None:
        return tuple(checks)
    nominal, whole = (_figures(p, analysis, Sampler(limits, active), factor) for active in ((), NAMES))
    force, trip, at = ("worst force", "N"), ("trip torque", "N·m"), f"at percentile {limits.percentile:g}"
    # The nominal sample shares its load evenly; the checks have the factor already.
    excess = float(np.percentile(whole[force], limits.percentile, method="nearest") * factor / nominal[force][0])
    low = float(np.percentile(whole[trip], 100 - limits.percentile, method="nearest") / nominal[trip][0])

    def loaded(check: Check, load: float, **changes: Any) -> Check:
        safety = known(check.safety_factor) / load
        return replace(check, safety_factor=safety, passed=safety >= p.load.safety, **changes)

    found = [
        loaded(c, 1 / low, limit=c.limit * low, note=f"{c.note}, {at}") if c.name == "working torque" else c
        for c in checks
    ]
    rated = [c for c in checks if c.safety_factor and not c.steady and not c.name.endswith(_NOT_BY_FRICTION)]
    weakest, excess = min(rated, key=lambda check: known(check.safety_factor)), min(excess, 1e3)
    value, note = weakest.value * excess ** (1 / weakest.exponent), f"with {excess:.3g} times the load; {weakest.note}"
    return *found, loaded(weakest, excess, name=f"{weakest.name} {at}", value=value, note=note, working="")


def spread(p: Parameters, analysis: Analysis) -> tuple[Spread, tuple[str, ...]]:
    """Also warnings."""
    limits, factor = known(p.tolerances), _factor(p, analysis)

    def high(values: Floats, share: float = limits.percentile) -> float:
        return float(np.percentile(values, share, method="nearest"))

    nominal, whole = (_figures(p, analysis, Sampler(limits, active), factor or 1) for active in ((), NAMES))
    scatters, warnings = [], []
    for (name, unit), values in whole.items():
        if (never := float(np.isinf(values).mean())) and unit == "N·m":
            warnings.append(f"within the range of friction, {never:.1%} of the couplings never trip")
        if len(values := values[np.isfinite(values)]):
            counts, edges = np.histogram(values, 40, (0.999 * values.min(), 1.001 * values.max()))
            low, median, top = (high(values, share) for share in (100 - limits.percentile, 50, limits.percentile))
            scatters.append(Scatter(name, unit, float(nominal[name, unit][0]), low, median, top, edges, 1.0 * counts))
    effects = []
    for name in NAMES:
        alone = _figures(p, analysis, Sampler(limits, (name,)), factor or 1)
        rises = tuple(min(high(alone[s.name, s.unit]) / s.nominal - 1, 1e3) for s in scatters)
        effects += [Effect(name, rises)] if max(rises, default=0) > 1e-9 else []
    if factor is not None:
        warnings.append(
            f"the checks use the worst element of percentile {limits.percentile:g}: load sharing {factor:.2f}"
        )
    effects.sort(key=lambda effect: -max(effect.shares))
    return Spread(limits.percentile, limits.samples, factor, tuple(scatters), tuple(effects)), tuple(warnings)


def _figures(p: Parameters, analysis: Analysis, sampler: Sampler, factor: float) -> dict[tuple[str, str], Floats]:
    torque, sharing, found = analysis.torque, analysis.sharing, {}
    worst: Floats = np.ones(sampler.limits.samples)
    if torque.kind == "trip" and torque.peak is not None:
        friction = p.friction * (1 + sampler.draw("friction_share", 1)[:, 0])
        rows = [(row.friction, row.trip_torque) for row in torque.frictions]
        # The inverse is nearly straight, and passes through zero where it stops tripping.
        inverse = np.interp(friction, [f for f, _ in rows], [torque.peak / trip if trip else -1e-3 for _, trip in rows])
        load = np.divide(1, inverse, out=np.full_like(inverse, np.inf), where=inverse > 0)
        worst = 1 + sampler.draw("spring_share", 1)[:, 0]
        if analysis.squeeze is not None:
            errors = sampler.depths(_LOBES)
            errors += sampler.draw("groove_radius", 1)  # the bore's own size, which all lobes share
            load = load * (1 + errors.mean(axis=1) / analysis.squeeze)
            found["trip torque", "N·m"] = torque.peak * load * worst
            worst = worst * (1 + errors.max(axis=1) / analysis.squeeze)
        else:
            found["trip torque", "N·m"] = torque.peak * load * worst
            # A spring that bears straight on the contacts sets their force; else the torque does.
            worst = worst * (load if sharing is not None and sharing.table else 1)
    contacts = [contact for body in analysis.solved for case in body.cases for contact in case.contacts]
    contacts = [contact for contact in contacts if contact.others] or contacts  # those that share the load
    contact = max(contacts, key=lambda each: each.hertz.peak_pressure, default=None)
    if sharing is not None:
        worst = worst * sampler.worst_share(sharing) * factor
    if contact is None:
        return {("worst force", "N"): known(sharing).force / factor * worst} | found
    pressure = _pressure(contact, worst, sampler.draw("groove_radius", 1)[:, 0])
    return {("worst force", "N"): contact.force * worst, ("peak pressure", "MPa"): pressure} | found


def _pressure(contact: BallContact, load: Floats, radius_error: Floats) -> Floats:
    """An error of radius matters only where the surface hugs the ball."""
    if contact.roller_length is not None:
        return contact.hertz.peak_pressure * np.sqrt(load)
    r = contact.radius
    first, second = (
        np.maximum(1 / r - 1 / (1 / (1 / r - k) + radius_error), 0.05 * k) if k * r < 0.3 else np.array(k)
        for k in contact.hertz.curvatures
    )
    return hertz.ellipse(contact.force, first, second, contact.hertz.modulus)[2] * np.cbrt(load)
