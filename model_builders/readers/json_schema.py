"""A JSON Schema of a file, by which editors complete and check it. It takes the short forms, in clean spelling."""

import inspect
import json
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from model_builders.description import shapes
from model_builders.description.plain_data import plain_data
from model_builders.description.values import NUMBERED

Schema = dict[str, Any]

_SIMPLE = {bool: "boolean", int: "integer", float: "number"}
_LIMITS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}


def json_schema(model: type[BaseModel]) -> str:
    """The JSON Schema of a model as text, in draft 7, which every editor reads."""
    definitions: dict[type[BaseModel], Schema] = {}
    root = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"mevcut: {model.model_config.get('title') or model.__name__}",
    }
    whole = root | _object(model, definitions)
    named = {_name(kind, definitions): schema for kind, schema in definitions.items()}
    return json.dumps(whole | {"definitions": dict(sorted(named.items()))}, ensure_ascii=False, indent=1) + "\n"


def _name(model: type[BaseModel], definitions: dict[type[BaseModel], Schema]) -> str:
    namesakes = [other for other in definitions if other.__name__ == model.__name__]
    return model.__name__ + (str(index + 1) if (index := namesakes.index(model)) else "")


def _object(model: type[BaseModel], definitions: dict[type[BaseModel], Schema]) -> Schema:
    properties = {}
    infos = shapes.field_infos(model)
    for word, annotation in shapes.fields(model).items():
        forms = _forms(annotation, definitions)
        if word in shapes.may_be_unknown(model):
            forms.append({"const": "unknown"})
        properties[word] = _any_of(forms) | _about(infos[word])
    required = [word for word, field in infos.items() if field.is_required()]
    schema: Schema = {"description": inspect.cleandoc(model.__doc__)} if model.__doc__ else {}
    schema |= {"type": "object", "properties": properties} | ({"required": required} if required else {})
    return schema | {"additionalProperties": model.model_config.get("extra") != "forbid"}


def _about(field: FieldInfo) -> Schema:
    about: Schema = {"description": field.description} if field.description else {}
    if not field.is_required() and field.default_factory is None and field.default is not None:
        about["default"] = plain_data(field.default)
    return about


def _any_of(forms: list[Schema]) -> Schema:
    return forms[0] if len(forms) == 1 else {"anyOf": forms}


def _forms(annotation: Any, definitions: dict[type[BaseModel], Schema]) -> list[Schema]:
    forms = [form for branch in shapes.branches(annotation) for form in _branch(branch, definitions)]
    if tag := shapes.tag_key(shapes.models(annotation)):
        return [{"allOf": [form], "required": [tag]} if "$ref" in form else form for form in forms]
    # Draft 7 ignores whatever stands beside a reference.
    return [{"allOf": [form]} if "$ref" in form else form for form in forms]


def _branch(branch: Any, definitions: dict[type[BaseModel], Schema]) -> list[Schema]:
    kind = shapes.bare(branch)
    if shapes.is_model(kind):
        if kind not in definitions:
            definitions[kind] = {}
            definitions[kind] = _object(kind, definitions)
        reference = {"$ref": f"#/definitions/{_name(kind, definitions)}"}
        return [reference, {"type": "string"}] if shapes.has_short_form(branch) else [reference]
    if words := shapes.choices(branch):
        return [{"enum": list(words)} | ({"type": "integer"} if NUMBERED in shapes.notes(branch) else {})]
    if shapes.is_named(branch):
        return [{"type": "object", "additionalProperties": _any_of(_forms(shapes.child_type(kind, -1), definitions))}]
    if length := shapes.pair_length(branch):
        items = [_any_of(_forms(item, definitions)) for item in get_args(kind)]
        return [{"type": "array", "items": items, "minItems": length, "maxItems": length}]
    if shapes.is_list(branch):
        items = _forms(shapes.child_type(kind, 0), definitions)
        sizes = _limits(branch, {"min_length": "minItems", "max_length": "maxItems"})
        whole = {"type": "array", "items": _any_of(items)} | sizes
        return [whole, *items] if shapes.has_short_form(branch) else [whole]
    if kind is str:
        return [{"type": ["string", "number"]}]  # a name may be a number
    if kind not in _SIMPLE:
        return [{}]
    schema = {"type": _SIMPLE[kind]} | _limits(branch, _LIMITS)
    if bounds := shapes.bounds(branch):
        schema |= {"minimum": bounds.low, "maximum": bounds.high, "description": str(bounds.text)}
    return [schema]


def _limits(branch: Any, names: dict[str, str]) -> Schema:
    notes = [inner for note in shapes.notes(branch) for inner in getattr(note, "metadata", [note])]
    return {word: getattr(note, name) for note in notes for name, word in names.items() if hasattr(note, name)}
