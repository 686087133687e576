"""A key that is read and then ignored would give a confident answer to another question."""

from dataclasses import replace
from types import SimpleNamespace
from typing import Literal, get_args, get_origin

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from plausible import DESIGNS, values_of_any_size

import clutchwork
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import model_of
from clutchwork.inputs.keys import ANY_NAME, bare, declared_keys
from clutchwork.inputs.records import to_json

pytestmark = pytest.mark.thorough

PLASTIC = {"youngs_modulus": 3000.0, "poisson_ratio": 0.35, "density": 1400.0, "yield_strength": 60.0}
OF_OTHER_COMMANDS = ("name", "format", "family", "size", "tolerances")


def outcome(model):
    """The figures, checks, warnings and parts, without the echo of the design."""
    result = replace(brief_estimate(model), design={}, design_hash="")
    return SimpleNamespace(result=to_json(result), parts=repr(model.parts))


def other_values(key, value):
    kind = bare(key.field.annotation)
    if get_origin(kind) is Literal:
        return [choice for choice in get_args(kind) if choice != value]
    if key.path[-1] == "material":
        return ["plastic"]
    if kind is int:
        return [(value or 2) + 1]
    if kind is float:
        return [1.07 * value if value else 0.05, 0.6 * value if value else 5.0]
    return []


def ignored_keys(model):
    before = outcome(replace(model, warnings=()))
    for key in declared_keys(type(model.parameters)):
        if key.is_table or ANY_NAME in key.path or key.path[0] in OF_OTHER_COMMANDS:
            continue
        if key.dotted in ("limits.body_stress", "limits.notch_stress"):  # these stresses need `check`
            continue
        values = other_values(key, model.value_of(key.dotted))
        if values and not any(counts(model, key.dotted, value, before) for value in values):
            yield key.dotted


def counts(model, key, value, before):
    try:
        variant = model.with_values({key: value})
    except clutchwork.InputError:
        return True
    is_warned_of = any(text.startswith(f"{key} is not used") for text in variant.warnings)
    after = outcome(replace(variant, warnings=()))
    stays_idle = is_warned_of and key in dict(model.parameters.idle_keys())  # a modulus may change the spring's kind
    assert not stays_idle or after.result == before.result, f"{key} is used after all"
    return is_warned_of or after != before


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=6)
@given(seed=st.integers(0, 10_000))
def test_every_key_changes_a_figure_or_a_part_or_is_refused_or_is_warned_of(family, seed):
    values = values_of_any_size(family, seed) | {"materials.plastic": PLASTIC}
    try:
        model = model_of(clutchwork.load_design(DESIGNS / f"{family}.toml", values))
    except clutchwork.InputError:
        assume(False)
    assert list(ignored_keys(model)) == []
