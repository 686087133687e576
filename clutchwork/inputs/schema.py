"""A JSON Schema of design files, from the same models that read them."""

from collections.abc import Sequence
from typing import Any

from pydantic.json_schema import models_json_schema

from clutchwork.couplings import FAMILIES
from clutchwork.inputs.units import unit_of


def schema_of(families: Sequence[str]) -> dict[str, Any]:
    models = [FAMILIES[name].parameters for name in families]
    references, whole = models_json_schema([(model, "validation") for model in models])
    for table in whole["$defs"].values():
        table["properties"] = {name: _for_toml(name, key) for name, key in table["properties"].items()}
        table["required"] = [name for name in table.get("required", []) if name != "name"]  # the file's name serves
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Clutchwork design",
        "type": "object",
        "required": ["family"],
        "properties": {"family": {"enum": list(families)}},
        "allOf": [
            {"if": {"properties": {"family": {"const": name}}}, "then": references[model, "validation"]}
            for name, model in zip(families, models, strict=True)
        ],
        **whole,
    }


def _for_toml(name: str, key: dict[str, Any]) -> dict[str, Any]:
    """TOML has no null, and a number may be text with a unit."""
    key = {word: value for word, value in key.items() if word != "title" and value is not None}
    if "anyOf" in key:
        key |= key.pop("anyOf")[0]
    if key.get("type") == "number" and (unit := unit_of(name)):
        key |= {"type": ["number", "string"], "description": f"In {unit}, or as text with its own unit."}
    return key
