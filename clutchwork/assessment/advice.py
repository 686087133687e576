"""What to change in a design that fails, found by trying variants of it."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from clutchwork.assessment.verdict import Assessment, assess_by_closed_forms
from clutchwork.core.checks import Kind
from clutchwork.core.errors import InputError
from clutchwork.inputs.model import Model
from clutchwork.mechanics.profiles import PROFILES

_STEP = 0.15  # the share by which a number is tried higher and lower
_WORTH_TELLING = 1.1  # gain in the least safety factor
_MOST_CHANGES = 4
_HARD_STEEL = "100Cr6"
_NOT_OF_THE_PARTS = ("load", "limits", "materials", "tolerances", "size")


@dataclass(frozen=True)
class Change:
    """One key's other value, and the estimate's least safety factor with it."""

    key: str
    value: Any
    safety: float


def advice(assessment: Assessment, estimate: Assessment) -> Iterator[str]:
    """The single changes that help most. They are tried against the `estimate`, by closed forms."""
    if assessment.passed:
        return
    evidence = assessment.evidence
    before = _least_safety(estimate)
    if before < evidence.required_safety * _WORTH_TELLING:
        for change in _best_changes(evidence.model, before):
            yield (
                f"Set {change.key} = {json.dumps(change.value)}: the estimate's least safety factor goes from "
                f"{before:.2g} to {change.safety:.2g}"
            )

    governing = assessment.governing
    if governing.kind is Kind.BODY_STRESS:
        yield f"Give the {governing.part} a stronger material, or more wall at its hot spot"
    if assessment.sheet.capacity and governing.kind is not Kind.WORKING_TORQUE:
        what = "load.torque" if evidence.analysis.torque.kind == "rated" else "the trip torque, with a weaker spring,"
        yield f"Keep {what} under about {assessment.sheet.capacity:.3g} N·m"
    yield "`clutchwork size` searches all the dimensions together"


def _least_safety(assessment: Assessment) -> float:
    """A failed check of function counts as zero."""
    return min(check.safety_factor or 0 for check in assessment.checks if check.safety_factor or not check.passed)


def _best_changes(model: Model, before: float) -> list[Change]:
    """At most one for each key, the largest gain first."""
    best: dict[str, Change] = {}
    for key, value in _trials(model):
        try:
            safety = _least_safety(assess_by_closed_forms(model.with_values({key: value})))
        except InputError:
            continue
        to_beat = best[key].safety if key in best else _WORTH_TELLING * before
        if safety > to_beat:
            best[key] = Change(key, value, safety)
    return sorted(best.values(), key=lambda change: -change.safety)[:_MOST_CHANGES]


def _trials(model: Model) -> Iterator[tuple[str, Any]]:
    for table, keys in model.values.items():
        if isinstance(keys, dict) and table not in _NOT_OF_THE_PARTS:
            for name, value in keys.items():
                for other in _other_values(model, table, name, value):
                    yield f"{table}.{name}", other


def _other_values(model: Model, table: str, name: str, value: Any) -> list[Any]:
    if name == "profile":
        return [other for other, profile in PROFILES.items() if profile.advised and other != value]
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
