"""Further inputs of a user's own class, each from a column of a file: `[inputs.NAME]`."""

from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, Self

from pydantic import Field

from heliostore.errors import InputError, suggestion
from heliostore.inputs.readers import read_column
from heliostore.inputs.sections import ColumnFile
from heliostore.inputs.timeline import Profile
from heliostore.parts.base import Part
from heliostore.parts.conditions import Conditions, Sources


class OwnInputs(Part):
    table, title, order = "inputs", "Inputs", 96
    tables: ClassVar[dict[str, Any]] = {
        "inputs": (dict[str, ColumnFile], Field({}, description="By the name of an input of your class"))
    }

    @classmethod
    def found_in(cls, scenario: Any, system: Sequence[Part]) -> list[Self]:
        return [cls(scenario, system, scenario.inputs)] if scenario.inputs else []

    @property
    def bus(self) -> None:
        return None

    def check(self) -> None:
        if not self.is_drawn:
            raise ValueError(
                "[inputs] feeds a class of your own. Name one with system and package, or remove it"
            )

    def profiles(self, sources: Sources) -> dict[str, Profile]:
        weather = sources.weather(self.scenario.weather)
        return {
            name: sources.prepare(f"input {name}", read_column, one, weather)
            for name, one in self.section.items()
        }

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        known = conditions.fmu().inputs
        for name in self.section.keys() - {*known}:
            hint = suggestion(name, known) or f" It has {', '.join(known)}."
            raise InputError(
                f"{self.scenario.system} has no input {name!r} for [inputs.{name}] to feed.{hint}"
            )
        return {}

    def notes(self, conditions: Conditions) -> Iterator[str]:
        for name in self.section:
            yield from conditions.profiles[name].notes
