"""What to change in a design that fails. Each piece of advice is tried on the whole design before it is given."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from clutchwork.assessment.as_made import judged_as_made, variant_as_made
from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.life.fatigue import MOUTH
from clutchwork.assessment.load_search import highest_load
from clutchwork.assessment.speed import speed_limit
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Check, Kind
from clutchwork.core.errors import InputError
from clutchwork.core.rounding import rounded_down
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.spaces import spring_keys
from clutchwork.inputs.dimensions import dimensions
from clutchwork.inputs.model import Model
from clutchwork.mechanics.profiles import PROFILES

_STEP = 0.15  # the share by which a number is tried higher and lower
_WORTH_TELLING = 1.1  # gain in the least safety factor, for a change that does not make it pass
_MOST_CHANGES = 4
_HARD_STEEL = "100Cr6"
_KEY_STEEL = "41Cr4"  # no shaft would bear what a harder key does
_NOT_OF_THE_PARTS = ("load", "limits", "materials", "tolerances", "size", "life", "drive")


@dataclass(frozen=True)
class Change:
    """One key's other value, and how the design fares with it."""

    key: str
    value: Any
    outcome: Assessment

    @property
    def merit(self) -> tuple[bool, float]:
        return self.outcome.passed, _least_safety(self.outcome)


def advice(forecast: Forecast) -> Iterator[str]:
    """The single changes that help most, and the torque that it would pass with."""
    found = forecast.found
    if found.passed:
        yield from _as_made(forecast)
        return
    method = "by closed forms, scaled to this check" if found.evidence.accuracy else "by closed forms"
    if forecast.model.shock is not None:
        method += " and at the same impact factor"
    for change in _best_changes(forecast):
        outcome = change.outcome
        verdict = _passes(forecast, outcome) if outcome.passed else _still_fails(found, outcome)
        yield (
            f"Set {change.key} = {json.dumps(change.value)}: {method}, safety goes from "
            f"{_least_safety(found):.3g} to {_least_safety(outcome):.3g}, and {verdict}"
            f"{_other_shafts(forecast.model, change)}"
        )
    yield from _lower_torque(forecast, method)
    yield from _in_notches(found)
    yield from _of_service(found)
    if solids := forecast.model.solids:
        yield f"If a change alters the drawn {' or '.join(solids)}, make your edit again on the new part"
    else:
        yield "`clutchwork size` searches all the dimensions together"


def _other_shafts(model: Model, change: Change) -> str:
    """A default bore follows the other dimensions, but a user's shaft does not."""
    changed = change.outcome.evidence.model
    keys = [f"{name}.bore" for name, table in vars(model.parameters).items() if isinstance(table, Hub)]
    moved = [key for key in keys if key != change.key and changed.value_of(key) != model.value_of(key)]
    bores = " and ".join(f"{key} becomes {changed.value_of(key):g}" for key in moved)
    return f". It then needs other shafts: {bores}" if moved else ""


def _in_notches(found: Assessment) -> Iterator[str]:
    parts = sorted(
        {failure.part for failure in found.failures if Kind.NOTCH_STRESS in (failure.kind, failure.fatigue_of)}
    )
    if parts:
        yield (
            f"Only a new check tells what a change of shape does to the notch of: {', '.join(parts)}. The report shows "
            "its place. Give it a larger radius in [corners], or more metal, such as a larger bore and key"
        )


def _of_service(found: Assessment) -> Iterator[str]:
    p = found.evidence.parameters
    failed = [check for check in found.checks if not check.passed]
    springs_tire = any(check.fatigue_of is Kind.SPRING_STRESS for check in failed)
    if p.life is not None and springs_tire and not p.life.sizes_springs:
        yield "Set life.sizes_springs = true, and leave out the spring's sizes: it is then chosen to last"
    if any(check.kind is Kind.FATIGUE and check.site == MOUTH for check in failed):
        yield "The balls overrun on the grooves' sharp edges. Round these, with outer.mouth_radius if there is that key"
    if any(check.kind is Kind.HEAT for check in failed):
        yield "Stop the slip sooner, or lower its speed: the section on life has the longest time that it bears"
    if found.evidence.model.shock is not None:
        yield "A lower speed or a softer shaft lowers the transient's peaks, and a lighter driven half the shaft's"


def _as_made(forecast: Forecast) -> Iterator[str]:
    if not judged_as_made(forecast).passed:
        yield "Add a table [tolerances] to the design file, even an empty one, to solve it as made and get advice"


def _passes(forecast: Forecast, variant: Assessment) -> str:
    made = variant_as_made(forecast, variant)
    return "it passes" if made.passed else f"it passes for perfect parts, but as made fails on {made.governing.name}"


def _still_fails(found: Assessment, variant: Assessment) -> str:
    """It names the worst check only if that is now another one."""
    worst = variant.governing
    return "it still fails" if worst.subject == found.governing.subject else f"it still fails on {worst.name}"


def _least_safety(assessment: Assessment) -> float:
    """A failed check of function counts as zero."""
    return min(check.safety_factor or 0 for check in assessment.checks if check.safety_factor or not check.passed)


def _lower_torque(forecast: Forecast, method: str) -> Iterator[str]:
    """The parts of a coupling that trips are loaded by its spring, so that is sized anew for the lower torque."""
    model = forecast.model
    torque = model.parameters.load.torque
    if torque is None or model.shock is not None:  # a transient's peak does not follow the working torque
        return
    table = model.parameters.trip_spring
    sizing_keys = spring_keys(table) if table in model.parameters.self_sizing_tables else ()
    left_out = [key for key in (*sizing_keys, "load.power") if model.statement.gives(key)]

    def at(lower: float) -> Assessment:
        return forecast.of(model.with_values(dict.fromkeys(left_out) | model.torque_keys(lower)))

    def checks_at(lower: float) -> tuple[Check, ...]:
        return at(lower).checks

    try:
        lower = highest_load(checks_at, torque, checks_at(torque), forecast.found.evidence.required_safety)
        if lower == 0:
            return
        lower = rounded_down(min(lower, torque), 3)
        outcome = at(lower)
        if not outcome.passed:
            return
    except InputError:
        return
    steps = [f"leave out {', '.join(left_out)}"] if left_out else []
    if lower != rounded_down(torque, 3) or "load.power" in left_out:
        life = model.parameters.life
        with_levels = ", with the levels in proportion" if life is not None and life.levels else ""
        steps.append(f"set load.torque = {lower:g}{with_levels}")
    if steps:
        text = ", and ".join(steps)
        yield f"{text[0].upper()}{text[1:]}: {method}, {_passes(forecast, outcome)}"


def _best_changes(forecast: Forecast) -> list[Change]:
    """At most one for each key, the best first. None of them fails a check that the design passes."""
    found = forecast.found
    worth_telling = False, _WORTH_TELLING * _least_safety(found)
    best: dict[str, Change] = {}
    for key, value in (*_trials(forecast.model), *_lower_speed(forecast), *_for_the_peak(forecast.model)):
        try:
            change = Change(key, value, forecast.of(forecast.model.with_values({key: value})))
        except InputError:
            continue
        to_beat = best[key].merit if key in best else worth_telling
        if change.merit > to_beat and change.outcome.failures <= found.failures:
            best[key] = change
    return sorted(best.values(), key=lambda change: change.merit, reverse=True)[:_MOST_CHANGES]


def _lower_speed(forecast: Forecast) -> Iterator[tuple[str, float]]:
    if any(failure.kind is Kind.SPEED for failure in forecast.found.failures):
        yield "load.speed", rounded_down(speed_limit(forecast), 2)


def _for_the_peak(model: Model) -> Iterator[tuple[str, float]]:
    """Defaults follow the working torque, since the parts must not depend on a simulation. These are a peak's."""
    load = model.parameters.load
    if model.shock is None or load.torque is None or model.analysis.torque.kind != "rated":
        return
    try:
        struck = model.without_shock().with_values(model.torque_keys(load.impact * load.torque))
    except InputError:
        return
    for key, value in dimensions(struck, varied=[]).items():
        if value != model.value_of(key):
            yield key, value


def _trials(model: Model) -> Iterator[tuple[str, Any]]:
    for table, keys in model.values.items():
        if isinstance(keys, dict) and table not in _NOT_OF_THE_PARTS:
            for name, value in keys.items():
                for other in _other_values(model, table, name, value):
                    yield f"{table}.{name}", other


def _other_values(model: Model, table: str, name: str, value: Any) -> list[Any]:
    if name == "profile":
        return [other for other, profile in PROFILES.items() if profile.advised and other != value]
    if (table, name) == ("keys", "material"):
        return [_KEY_STEEL]
    if name == "material":
        return [] if getattr(model.parameters, table).flexes else [_HARD_STEEL]
    if name == "load_sharing" or not model.statement.gives(f"{table}.{name}"):
        return []
    if type(value) is int:
        step = max(round(_STEP * value), 1)
        return [int(_rounded(value + step)), int(_rounded(value - step))]
    if type(value) is float:
        return [_rounded(value + _STEP * value), _rounded(value - _STEP * value)]
    return []


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")
