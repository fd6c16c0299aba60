"""JSON Schemas from the pydantic models, and their complaints in an author's words.

`python -m dijkregels.rulesets.format.schema` writes the rule schema anew after a change to the models.
"""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, ValidationError
from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

from dijkregels.errors import suggestion
from dijkregels.files import shipped, write_atomic

RULE_SCHEMA = "rule-set-1.schema.json"
Steps = tuple[str | int, ...]

_TYPES = {"object": "keys with values", "array": "a list", "string": "text", "number": "a number"}
_TYPES |= {"integer": "a whole number", "boolean": "true or false", "null": "null"}


class _Generator(GenerateJsonSchema):
    """An optional key may be left out but not left empty: an empty `when` must not become a default branch."""

    def nullable_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Any:
        generated = super().default_schema(schema)
        return {
            key: value for key, value in generated.items() if (key, value) not in (("default", None), ("default", ""))
        }

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def schema_text(model: type[BaseModel]) -> str:
    """The schema file for a model."""
    schema = {"$schema": _Generator.schema_dialect, **model.model_json_schema(schema_generator=_Generator)}
    return json.dumps(schema, indent=2) + "\n"


def complaints(data: Any, schema_file: str) -> Iterator[tuple[Steps, bool, str]]:
    """For each breach of a shipped schema: the path to it, whether that is an unknown key, and what to say."""
    for error in _validator(schema_file).iter_errors(data):
        yield from _worded(error)


@cache
def _validator(schema_file: str) -> Draft202012Validator:
    return Draft202012Validator(json.loads((shipped("schemas") / schema_file).read_text(encoding="utf-8")))


def _worded(error: ValidationError) -> Iterator[tuple[Steps, bool, str]]:
    path: Steps = tuple(error.absolute_path)
    schema: Any = error.schema
    value: Any = error.instance
    wanted: Any = error.validator_value
    name = next((f"'{step}'" for step in reversed(path) if isinstance(step, str)), "the file")
    name = f"an entry of {name}" if path and isinstance(path[-1], int) else name
    if error.validator == "anyOf":
        # Speak of the alternative that has the value's own type, if there is one.
        others = {e.relative_schema_path[0] for e in error.context if e.validator == "type" and not e.relative_path}
        fitting = [e for e in error.context if e.relative_schema_path[0] not in others]
        for inner in fitting or error.context[:1]:
            yield from _worded(inner)
    elif error.validator == "additionalProperties":
        known = list(schema["properties"])
        for key in (key for key in value if key not in known):
            advice = suggestion(key, known) or f" The keys here are {', '.join(known)}."
            yield (*path, key), True, f"unknown key '{key[:60]}'.{advice}"
    elif error.validator == "required":
        misspelt = [key for key in value if key not in schema["properties"]]
        for key in (key for key in wanted if key not in value and not suggestion(key, misspelt)):
            yield path, False, f"{name} lacks '{key}'. Add it: {schema['properties'][key].get('description', '')}"
    elif value is None:
        yield path, False, f"{name} is empty. Give it a value ({{}} for an item without keys), or remove it."
    elif error.validator in ("enum", "const"):
        words = [str(word) for word in (wanted if error.validator == "enum" else [wanted])]
        advice = suggestion(str(value), words) or f" Write {' or '.join(words)}."
        if path == ("format",):
            advice = " This program reads format 1. If a later release wrote the file, upgrade dijkregels."
        yield path, False, f"{name} cannot be '{str(value)[:40]}'.{advice}"
    elif error.validator == "type":
        kinds = [_TYPES[kind] for kind in ([wanted] if isinstance(wanted, str) else wanted[:2])]
        found = "a list" if isinstance(value, list) else "keys" if isinstance(value, dict) else f"'{str(value)[:40]}'"
        advice = "Write it as {key: value}." if wanted == "object" else "Check its brackets and indentation."
        advice = "Write it without quotes." if isinstance(value, str) and wanted in ("integer", "boolean") else advice
        yield path, False, f"{name} must be {' or '.join(kinds)}, not {found}. {advice}"
    elif error.validator in ("minItems", "maxItems", "minProperties"):
        bound = "at most" if error.validator == "maxItems" else "at least"
        advice = " Decimals take a point, not a comma." if bound == "at most" else ""
        yield path, False, f"{name} takes {bound} {wanted} entries, and has {len(value)}.{advice}"
    else:
        yield path, False, f"{name}: {error.message[:200]}."


if __name__ == "__main__":
    from dijkregels.rulesets.format.model import RuleFile

    write_atomic(shipped("schemas") / RULE_SCHEMA, schema_text(RuleFile))
