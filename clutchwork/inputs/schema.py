"""A JSON Schema of design files, from the same models that read them."""

from collections.abc import Sequence
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core.core_schema import ModelSchema

from clutchwork.couplings import FAMILIES
from clutchwork.inputs.keys import unit_symbol


def schema_of(families: Sequence[str]) -> dict[str, Any]:
    models = {name: FAMILIES[name].parameters for name in families}
    references, definitions = models_json_schema(
        [(model, "validation") for model in models.values()], schema_generator=_ForToml
    )
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Clutchwork design",
        "type": "object",
        "required": ["family"],
        "properties": {"family": {"enum": list(families)}},
        "allOf": [
            {"if": {"properties": {"family": {"const": name}}}, "then": references[model, "validation"]}
            for name, model in models.items()
        ],
        **definitions,
    }


class _ForToml(GenerateJsonSchema):
    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        table = super().model_schema(schema)
        fields = schema["cls"].model_fields
        table["properties"] = {
            name: _key_for_toml(key, unit_symbol(fields[name])) for name, key in table["properties"].items()
        }
        table["required"] = [name for name in table.get("required", []) if name != "name"]  # the file's name serves
        return table


def _key_for_toml(key: dict[str, Any], unit: str) -> dict[str, Any]:
    """TOML has no null, and a number may be text with a unit."""
    key = {word: value for word, value in key.items() if word != "title" and value is not None}
    if "anyOf" in key:
        given, _null = key.pop("anyOf")
        key |= given
    if key.get("type") == "number" and unit:
        key |= {"type": ["number", "string"], "description": f"In {unit}, or as text with its own unit."}
    return key
