"""The connection to the public grid: `[grid]`."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BeforeValidator, Field

from heliostore.files.section import Section
from heliostore.parts.base import Component, Flow, Part
from heliostore.parts.conditions import Conditions
from heliostore.parts.trace import JOULES_PER_KWH, Trace

UNLIMITED_W = 1e12


def _one_or_24(prices: Any) -> Any:
    if isinstance(prices, list | tuple) and len(prices) not in (1, 24):
        raise ValueError(f"should be one price, or 24 from local midnight, not {len(prices)}")
    return prices if isinstance(prices, list | tuple) else (prices,)


Hourly = Annotated[tuple[Annotated[float, Field(ge=-1e9, le=1e9)], ...], BeforeValidator(_one_or_24)]


class GridSection(Section):
    import_limit_w: float = Field(UNLIMITED_W, ge=0, le=UNLIMITED_W, description="Most that the grid gives")
    export_limit_w: float = Field(UNLIMITED_W, ge=0, le=UNLIMITED_W, description="Most that the grid takes")
    buy_per_kwh: Hourly = Field((0.25,), description="One price, or one for each hour; illustrative")
    sell_per_kwh: Hourly = Field((0.08,), description="One price, or one for each hour; illustrative")


class Grid(Part):
    table, title, order, marker = "grid", "Grid", 70, "imported"
    tables = {"grid": (GridSection | None, None)}
    gives = takes = True

    def components(self) -> list[Component]:
        outputs = {
            "importEnergy": ("Energy", f"{self.name}.imported"),
            "exportEnergy": ("Energy", f"{self.name}.exported"),
        }
        return [self.on_bus("Grid", self.title, outputs=outputs)]

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        return {"hour": conditions.remember("hour", None, conditions.timeline.index.hour.to_numpy)}

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        return self.named(
            {"importLimit": self.section.import_limit_w, "exportLimit": self.section.export_limit_w}
        )

    def tolerance(self) -> float:
        return 3e-4

    def flows(self) -> Sequence[Flow]:
        return [
            Flow("grid_import", f"{self.name}.imported", "the grid", "backup", "grid"),
            Flow("grid_export", f"{self.name}.exported", "the grid", "use", "grid"),
        ]

    def is_fitted(self, trace: Trace) -> bool:
        return self.section is not None or any(trace.final(flow.meter) > 0 for flow in self.flows())

    def payments(self, trace: Trace) -> dict[str, ArrayLike]:
        if self.section is None:
            return {}
        return {
            "bought": _yearly_money(trace, f"{self.name}.imported", self.section.buy_per_kwh),
            "sold": _yearly_money(trace, f"{self.name}.exported", self.section.sell_per_kwh),
        }

    def notes(self, conditions: Conditions) -> Iterator[str]:
        if not {"buy_per_kwh", "sell_per_kwh"} <= self.section.model_fields_set:
            yield "Default grid prices are illustrative. Set grid.buy_per_kwh and grid.sell_per_kwh."


def _yearly_money(trace: Trace, meter: str, prices: tuple[float, ...]) -> np.ndarray:
    by_interval = np.diff(trace[meter]) / JOULES_PER_KWH * np.resize(prices, 24)[trace["hour"]]
    return trace.yearly(np.append(0, by_interval.cumsum()))
