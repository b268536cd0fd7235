"""A JSON Schema of scenario files, for editors."""

from typing import Any

from heliostore.simulation.scenario.base import Scenario


def json_schema() -> dict[str, Any]:
    schema = _as_toml_has_it(Scenario.model_json_schema())
    schema["properties"]["parameters"]["additionalProperties"] = True  # dotted names are nested tables
    return {"$schema": "http://json-schema.org/draft-07/schema#", **schema, "title": "Heliostore scenario"}


def _as_toml_has_it(node: Any) -> Any:
    """TOML has no null, and where a list is taken, one value may often stand for it."""
    if isinstance(node, list):
        return [_as_toml_has_it(one) for one in node if one != {"type": "null"}]
    if not isinstance(node, dict):
        return node
    node = {
        "items" if key == "prefixItems" else key: _as_toml_has_it(value)
        for key, value in node.items()
        if value is not None and not (key == "title" and isinstance(value, str))
    }
    if node.get("type") == "array" and isinstance(node.get("items"), dict) and "$ref" not in node["items"]:
        notes = {key: node.pop(key) for key in ("description", "default") if key in node}
        return {"anyOf": [node, node["items"]], **notes}
    return node
