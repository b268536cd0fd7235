"""Parts of a user's own class that have no module here. They are known by their two meters."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, Self

from heliostore.parts.base import Flow, Part


class Device(Part):
    table, title, order, marker = "", "Own parts", 95, "takenEnergy"
    tables = {}

    @classmethod
    def found_in(cls, scenario: Any, system: Sequence[Part]) -> list[Self]:
        return []

    def signs(self) -> Iterable[str]:
        return ()

    def flows(self) -> Sequence[Flow]:
        key = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", self.name).lower()
        return [
            Flow(f"{key}_given", f"{self.name}.givenEnergy", self.name, "backup"),
            Flow(f"{key}_taken", f"{self.name}.takenEnergy", self.name, "use"),
        ]
