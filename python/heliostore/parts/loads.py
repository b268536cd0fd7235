"""Loads on either bus: `[load]` and `[dc_load]`."""

from collections.abc import Iterator, Sequence
from typing import ClassVar

from heliostore.inputs.sections import LoadSection
from heliostore.inputs.timeline import Profile
from heliostore.parts.base import Bus, Component, Flow, Input, Part
from heliostore.parts.conditions import Conditions, Sources


class Load(LoadSection):
    def superseded_by(self, key: str) -> tuple[str, ...]:
        shapes = ("file", "hourly_w", "appliances")
        if key not in shapes:
            return ()
        is_flat = all(getattr(self, shape) is None for shape in shapes)
        return (*shapes, "daily_wh") if is_flat else shapes


class Consumers(Part):
    demand: ClassVar[Input]
    takes = True

    def components(self) -> list[Component]:
        return [self.on_bus("Load", self.title, inputs={"demand": self.demand})]

    def profiles(self, sources: Sources) -> dict[str, Profile]:
        weather = sources.weather(self.scenario.weather)
        return {self.demand.name: sources.demand(self.table, self.section, weather)}

    def notes(self, conditions: Conditions) -> Iterator[str]:
        yield from conditions.profiles[self.demand.name].notes

    def peak_w(self, conditions: Conditions) -> float:
        return conditions.peak(self.demand.name)


class ACLoad(Consumers):
    table, title, order = "load", "Load", 80
    tables = {"load": (Load | None, None)}
    demand = Input("demand", "W", 0, "Power that the load asks for")


class DCLoad(Consumers):
    table, title, order, component = "dc_load", "DC load", 81, "dcLoad"
    tables = {"dc_load": (Load | None, None)}
    demand = Input("dcDemand", "W", 0, "Power that the DC load asks for")

    @property
    def bus(self) -> Bus:
        return "dc"

    def flows(self) -> Sequence[Flow]:
        served = Flow("dc_served", f"{self.name}.servedEnergy", "served", "detail")
        return [served] if self.others(ACLoad) else []
