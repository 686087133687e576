"""What sets a study's grooves apart: the pressure along the flank and against the torque, and what it costs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import degrees

import numpy as np

from clutchwork.assessment.groove_pressure import contact_angle, groove_contacts, peak_pressure, with_depth_errors
from clutchwork.core.checks import Kind
from clutchwork.core.contact_results import GrooveFigures
from clutchwork.core.errors import InputError
from clutchwork.core.loads import PointContact
from clutchwork.core.results import Result, Variant
from clutchwork.couplings.common.sampling import worst_share
from clutchwork.inputs.model import Model
from clutchwork.mechanics.half_spaces import pressure_between

_MOST_VARIANTS = 24
_SHARES = np.linspace(0, 1, 17)[1:] ** 2  # of the highest torque; the pressure rises fastest at first


def with_groove_figures(variants: Sequence[Variant], model_of: Callable[[Variant], Model]) -> tuple[Variant, ...]:
    """The best variants get them, if their grooves differ."""
    valid = (variant for variant in variants if variant.result is not None)
    best = sorted(valid, key=lambda variant: variant.rank or 0)[:_MOST_VARIANTS]
    results = {variant: variant.result for variant in best if variant.result and "groove" in variant.result.design}
    if len({repr(result.design["groove"]) for result in results.values()}) < 2:
        return tuple(variants)
    return tuple(
        replace(variant, groove=figures_of(model_of(variant), results[variant])) if variant in results else variant
        for variant in variants
    )


def figures_of(model: Model, result: Result) -> GrooveFigures | None:
    contacts = groove_contacts(model)
    worst = max(contacts, key=peak_pressure, default=None)
    solved = None if worst is None else pressure_between(worst)
    own_torque = result.torque.peak or model.parameters.load.torque
    if worst is None or solved is None or not own_torque:
        return None
    if result.torque.kind == "rated":
        own_torque /= model.parameters.load.service_factor
    capacity = _capacity(result, own_torque)
    torques = np.union1d(_SHARES * max(capacity, own_torque), [own_torque, capacity or own_torque])
    pressures = [max(peak_pressure(each.under(each.force * t / own_torque)) for each in contacts) for t in torques]
    with_errors = list(with_depth_errors(worst, model.parameters.drawn_tolerances.groove_depth))
    return GrooveFigures(
        part=worst.part,
        contact=worst.name,
        flank_angle=np.degrees(contact_angle(worst) + solved.crest.along / worst.radius),
        flank_pressure=solved.crest.pressure,
        own_torque=own_torque,
        capacity=capacity,
        torque=np.r_[0, torques],
        peak_pressure=np.r_[0, pressures],
        by_cutter=max(_with_cutter_errors(model), default=solved.peak_pressure) / solved.peak_pressure - 1,
        by_misplacement=_rise_by_misplacement(model, worst),
        angle_error=max((degrees(abs(contact_angle(each) - contact_angle(worst))) for each in with_errors), default=0),
    )


def _capacity(result: Result, own_torque: float) -> float:
    """A spring sets the load of a coupling that trips, so there it is the trip torque that its contacts bear."""
    if result.torque.kind == "rated":
        return result.sheet.capacity
    safeties = (check.safety_factor for check in result.checks if check.kind is Kind.CONTACT_PRESSURE)
    return own_torque * min(filter(None, safeties), default=1) / result.required_safety


def _with_cutter_errors(model: Model) -> Iterator[float]:
    """The peak pressure at each end of the radius's tolerance, at which the design works."""
    p = model.parameters
    flank = p.curved_flank
    for sign in (-1, 1) if flank else ():
        assert flank is not None
        radius = flank.radius + sign * p.drawn_tolerances.groove_radius
        try:
            if radius > flank.ball_radius:
                yield max(map(peak_pressure, groove_contacts(model.at_friction(p.friction, radius))))
        except InputError:
            continue


def _rise_by_misplacement(model: Model, contact: PointContact) -> float:
    """Over perfect parts: errors of place load one ball more than the others, and one of depth moves its contact."""
    p = model.parameters
    tolerances = p.drawn_tolerances
    sharing = model.analysis.sharing
    perfect = contact.under(contact.force * (model.analysis.load_sharing(p) or 1))
    worst = perfect.under(perfect.force * (1 if sharing is None else worst_share(sharing, tolerances)))
    misplaced = worst, *with_depth_errors(worst, tolerances.groove_depth)
    return max(map(peak_pressure, misplaced)) / peak_pressure(perfect) - 1
