import json
from dataclasses import replace
from pathlib import Path

import pytest
from support import design

from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.tables import UnfilledKeyError, declared_unit
from clutchwork.inputs.keys import declared_keys
from clutchwork.inputs.schema import schema_of
from clutchwork.inputs.units import unit_of

FIRST_SCHEMA = Path(__file__).parents[1] / "inputs" / "first_schema.jsonl"


def numeric_keys(family):
    return [key for key in declared_keys(FAMILIES[family].parameters) if key.kind in (int, float, list[float])]


def test_a_derived_key_cannot_be_read_before_it_is_filled_in():
    hub = Hub(bore=20.0)
    assert hub.has("bore") and not hub.has("key_length")
    with pytest.raises(UnfilledKeyError, match="key_length"):
        _ = hub.key_length
    filled = hub.with_defaults(bore=10.0, key_length=30.0)
    assert (filled.bore, filled.key_length) == (20, 30)


def test_a_family_that_leaves_a_derived_key_out_is_caught(monkeypatch):
    rope = FAMILIES["rope"]

    def forgetful(p):
        completed = rope.complete(p)
        return completed.replaced(pins=completed.pins.replaced(angle=None))

    monkeypatch.setattr("clutchwork.couplings.rope.FAMILY", replace(rope, complete=forgetful))
    with pytest.raises(UnfilledKeyError, match=r"has not filled in pins\.angle"):
        design("rope")


@pytest.mark.parametrize("family", FAMILIES)
def test_every_numeric_key_declares_a_unit_or_that_it_has_none(family):
    assert [key.dotted for key in numeric_keys(family) if declared_unit(key.field) is None] == []


@pytest.mark.parametrize("family", FAMILIES)
def test_keys_of_one_name_have_one_unit(family):
    """A study or a spreadsheet varies a key over several families."""
    for key in numeric_keys(family):
        assert unit_of(key.path[-1]) == unit_of(key.dotted) == declared_unit(key.field).symbol, key.dotted


def test_the_schema_keeps_every_key_of_the_first_release():
    schema = schema_of(list(FAMILIES))

    def table_of(key):
        return schema["$defs"][key.get("additionalProperties", key)["$ref"].rpartition("/")[2]]

    families = {each["if"]["properties"]["family"]["const"]: each["then"] for each in schema["allOf"]}
    corrected = {"tolerances.percentile"}  # it may be written with its %
    corrected |= {
        "spring.shear_modulus",
        "spring.youngs_modulus",
        "overload.shear_modulus",
    }  # by the material
    for line in FIRST_SCHEMA.read_text(encoding="utf-8").splitlines():
        dotted, owners, released = json.loads(line)
        for family in owners:
            key = families[family]
            for name in dotted.split("."):
                table = table_of(key)
                key = table["properties"][name]
            required = {"required": True} if name in table["required"] else {}
            if "enum" in released:  # choices may be added
                key = key | {"enum": key["enum"][: len(released["enum"])]}
            assert key | required == released or dotted in corrected, (family, dotted)
