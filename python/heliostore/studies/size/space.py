"""The designs that are searched, unless the user says otherwise."""

from collections.abc import Mapping, Sequence
from typing import Any

from heliostore.parts.base import Size
from heliostore.parts.registry import parts_of


def given_design(scenario: Any) -> dict[str, Any]:
    """The scenario's own sizes, by the keys that a search varies."""
    return {key: size.given for key, size in _sizes(scenario, {}).items()}


def usual_space(scenario: Any, by_rule: Mapping[str, float]) -> dict[str, Sequence[Any]]:
    return {key: size.values for key, size in _sizes(scenario, by_rule).items()}


def _sizes(scenario: Any, by_rule: Mapping[str, float]) -> dict[str, Size]:
    return {key: size for part in parts_of(scenario) for key, size in part.sizes(by_rule).items()}
