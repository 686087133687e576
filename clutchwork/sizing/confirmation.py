"""`size`: searches on the closed forms, confirms the winner by finite elements, and corrects if they disagree."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from threadpoolctl import threadpool_limits

from clutchwork.assessment.checking import Checked, check_design
from clutchwork.assessment.verdict import closed_form_result, own_version
from clutchwork.core.errors import ComputationError, InputError, LibraryError
from clutchwork.core.results import FORMAT, Accuracy, Result, Sized
from clutchwork.couplings.common.tripping import TRIP_MARGIN
from clutchwork.couplings.parameters import Load, Size, known
from clutchwork.inputs.design import Design
from clutchwork.inputs.messages import did_you_mean, keys_of
from clutchwork.inputs.reading import spelled
from clutchwork.inputs.validation import validated
from clutchwork.manufacturing import pack
from clutchwork.runtime.stages import Stages
from clutchwork.sizing.search import Duty, Margins, Search, Trial, value_at

_MOST_CHECKS = 5
_OF_THE_DUTY = "load.torque", "load.power", "load.safety"
_MOST_FITTED, _COMPARED, _SHOWN = 60, 15, 5  # designs that get their springs, meet the duty so, and are listed
_BINDS = 1.3  # a check within this factor of the safety that is needed


def duty_of(design: Design, options: Mapping[str, Any], torque: float | None, safety: float | None) -> Duty:
    """The options that are not None, and else what the design says."""
    p, stated = design._parameters, {key: value for key, value in options.items() if value is not None}
    given = p.size or Size()
    size = validated(given.model_dump() | stated, Size)
    keys = [key for key in keys_of(type(p)) if "." in key or key == "friction"]
    kept = [spelled(key.strip(), keys) for each in (*given.keep, *size.keep) for key in each.split(",")]
    if "load.torque" in kept or "load.power" in kept:
        torque = _kept(p.load.torque, torque, "torque")
    if "load.safety" in kept:
        safety = _kept(p.load.safety, safety, "safety")
    load = validated({"torque": p.load.torque if torque is None else torque, "safety": safety or p.load.safety}, Load)
    size = size.model_copy(update={"keep": [key for key in dict.fromkeys(kept) if key not in _OF_THE_DUTY]})
    for key in size.keep:
        if key not in keys or value_at(design, key) is None:
            raise InputError(
                f"--keep {key} is no key that this design has; {did_you_mean(key, keys)}see its result.json"
            )
    if design._analysis.torque.kind == "rated":
        if size.trip_torque is not None:
            raise InputError("this coupling does not trip: give --torque, not --trip-torque")
        return Duty(size, known(load.torque), load.safety)
    # The working torque must stay below the trip torque by the safety factor too.
    margin = max(TRIP_MARGIN, 1.03 * load.safety * _scatter(design)) * p.load.service_factor
    if size.trip_torque is None:
        trip = design._analysis.torque.peak if load.torque is None else margin * load.torque
        return duty_of(design, stated | {"trip_torque": trip}, torque, safety)
    most = float(f"{size.trip_torque / margin:.3g}")
    if torque is None and "trip_torque" not in stated:  # both stand in the file
        torque = load.torque
    if torque is not None and torque * load.safety * p.load.service_factor * 1.02 > size.trip_torque:
        raise InputError(
            f"the torque, {torque:g}, times the safety must stay below the trip torque, {size.trip_torque:g}"
        )
    return Duty(size, torque or most, load.safety)


def _scatter(design: Design) -> float:
    """The trip torque over the least one that the working torque is held against, with room for other dimensions."""
    with suppress(InputError):
        result = closed_form_result(design.with_values({"load.torque": design._parameters.load.torque or 1}))
        for check in result.checks:
            if check.name == "working torque" and (ratio := known(result.torque.peak) / check.limit) > 1.001:
                return 1.08 * ratio
    return 1


def _kept(own: float | None, option: float | None, name: str) -> float | None:
    if option is not None and option != own:
        raise InputError(f"--{name} {option:g} contradicts keeping the design's load.{name}: leave one out")
    return own


def _lowered(design: Design, duty: Duty) -> Iterator[str]:
    if duty.size.trip_torque is not None and (own := design._parameters.load.torque or 0) > duty.torque:
        yield f"The working torque is now {duty.torque:g} N·m: this design would not carry the earlier {own:g} safely"


def size(design: Design, duty: Duty, accuracy: Accuracy, stages: Stages) -> tuple[Sized, Checked | None]:
    search, margins, failures = Search(design, duty), Margins(), list[str]()
    nothing = Sized(FORMAT, design.name, own_version(), None, None, (), (), ())
    for number in range(1, _MOST_CHECKS + 1):
        with stages(f"search {number}"), threadpool_limits(1):
            finalists = _finalists(search, margins)
        if not finalists:
            return replace(nothing, advice=(*failures, *_relaxations(search, margins))), None
        winner = finalists[0]
        try:
            with stages(f"check {number}"):
                checked = check_design(winner.design, accuracy, None, Stages(None), lambda: None)
        except LibraryError:
            raise
        except ComputationError:  # a design at the very edge of what fits; the next one will do
            if number == _MOST_CHECKS:
                raise
            search.drop(winner.values)
            continue
        if (result := checked.result).passed:
            pack.remember_verdict(checked.result)
            text = f"# Found by `clutchwork size`; it passed its check at {accuracy} accuracy.\n{winner.design._text()}"
            options = tuple(trial.option for trial in finalists)
            return replace(
                nothing,
                text=text,
                result=result,
                options=options,
                binding=tuple(_binding(search, result)),
                advice=tuple(_lowered(design, duty)),
            ), checked
        failures = [f"The last design that was tried failed its check on {result.governing.name}"]
        margins = _corrected(margins, winner, result)
    return replace(nothing, advice=(*failures, "Finite elements kept disagreeing: use a stronger material there")), None


def _finalists(search: Search, margins: Margins) -> list[Trial]:
    """The best first. A spring that can be bought changes a design's mass and size, so they are ranked again."""
    distinct = {trial.design.hash: trial for trial in islice(_fitted(search, margins), _COMPARED)}
    return sorted(distinct.values(), key=search.goal)[:_SHOWN]


def _fitted(search: Search, margins: Margins) -> Iterator[Trial]:
    trials = search.ranked(lambda trial: (search.shortfall(trial, margins), search.goal(trial)))
    for trial in trials[:_MOST_FITTED]:
        if search.shortfall(trial, margins):
            return
        if (
            (found := search.finished(trial)) is not None
            and found.result.passed
            and not search.shortfall(found, margins)
        ):
            yield found


def _corrected(margins: Margins, winner: Trial, result: Result) -> Margins:
    for check in result.checks:
        if not check.passed:
            lack = 1.03 * result.required_safety / (check.safety_factor or 0.8 * result.required_safety)
            if "contact" in check.name or "under the" in check.name:
                rated = (
                    c.safety_factor
                    for c in winner.result.checks
                    if c.safety_factor and ("contact" in c.name or "bending" in c.name)
                )
                margins = replace(margins, contact=max(margins.contact, lack * min(rated) / result.required_safety))
            else:
                margins = replace(margins, mass=max(margins.mass, min(lack, 3) * winner.result.sheet.mass))
    return margins


def _binding(search: Search, result: Result) -> Iterator[str]:
    for check in result.checks:
        if (
            check.safety_factor
            and check.safety_factor < _BINDS * result.required_safety
            and check.name != "working torque"
        ):
            yield f"{check.name}, at a safety of {check.safety_factor:.2f}"
    size, sheet = search.duty.size, result.sheet
    for name, value, limit in (
        ("diameter", sheet.diameter, size.max_diameter),
        ("length", sheet.length, size.max_length),
    ):
        if limit and value > 0.95 * limit:
            yield f"the {name}, {value:.4g} of {limit:g} mm"


def _relaxations(search: Search, margins: Margins) -> Iterator[str]:
    size, duty = search.duty.size, search.duty

    def bulk(trial: Trial) -> float:
        sheet = trial.result.sheet
        return max(sheet.diameter / (size.max_diameter or 1e9), sheet.length / (size.max_length or 1e9))

    trials = search.ranked(lambda trial: (search.shortfall(trial, margins, bounded=False), bulk(trial)))
    if not trials:
        yield (
            f"No dimensions in the ranges fit together{'; keep fewer keys' * bool(size.keep)}. The last refusal: "
            f"{search.refusal}"
        )
        return
    free, sheet = not search.shortfall(trials[0], margins, bounded=False), trials[0].result.sheet
    wanted = [("diameter", sheet.diameter, size.max_diameter), ("length", sheet.length, size.max_length)]
    over = [
        f"--max-{name} from {limit:g} to about {value + 0.5:.0f}"
        for name, value, limit in wanted
        if limit and value > limit
    ]
    if free and over:
        yield f"Raise {' and '.join(over)}"
        yield f"Or lower the torque to about {(size.trip_torque or duty.torque) / bulk(trials[0]) ** 3:.2g} N·m"
    fitting = [t for t in trials if bulk(t) <= 1 and all(c.passed or c.safety_factor for c in t.result.checks)]
    if fitting and not free:
        best = max(fitting, key=lambda trial: trial.safety)
        check = min((c for c in best.result.checks if c.safety_factor == best.safety), key=lambda c: c.name)
        share = min(best.safety / margins.contact / duty.safety, 0.97)
        torque = size.trip_torque or duty.torque
        yield (
            f"Lower the torque from {torque:g} to about {share * torque:.3g} N·m"
            + (f", or the safety to about {share * duty.safety:.2f}" if share * duty.safety >= 1 else "")
            + f": the strongest design that fits is limited by {check.name}"
        )
    elif not free:
        yield f"Every design that was tried fails {trials[0].result.governing.name}: {trials[0].result.governing.note}"
    if size.keep:
        yield "Or keep fewer keys"
