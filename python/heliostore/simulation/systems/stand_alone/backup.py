"""The `[generator]` and `[grid]` tables."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from heliostore.files.section import Section

UNLIMITED_W = 1e12


class GeneratorSection(Section):
    rated_w: float = Field(ge=0, le=UNLIMITED_W)
    strategy: Literal["cycle-charging", "load-following"] = "cycle-charging"
    start_soc: float = Field(0.4, ge=0, le=1)
    stop_soc: float = Field(0.8, ge=0, le=1)
    min_load: float = Field(0.3, ge=0, le=1, description="Least output while running, over the rating")
    min_run_h: float = Field(0.5, ge=0.01, le=24)
    fuel_idle_l_kwh: float = Field(0.08, ge=0, le=10, description="Litres for each running hour and rated kW")
    fuel_l_kwh: float = Field(0.25, ge=0, le=10, description="Further litres for each kWh produced")

    @model_validator(mode="after")
    def _starts_before_it_stops(self) -> Self:
        if self.start_soc >= self.stop_soc:
            raise ValueError(f"start_soc ({self.start_soc:g}) should be under stop_soc ({self.stop_soc:g})")
        return self

    def values(self) -> dict[str, Any]:
        return {
            "generator.PRated": self.rated_w,
            "generator.idleLitresPerKWh": self.fuel_idle_l_kwh,
            "generator.litresPerKWh": self.fuel_l_kwh,
            "manager.cycleCharging": self.strategy == "cycle-charging",
            "manager.socStart": self.start_soc,
            "manager.socStop": self.stop_soc,
            "manager.minLoad": self.min_load,
            "manager.minRunTime": 3600 * self.min_run_h,
        }


def _one_or_24(prices: Any) -> Any:
    if isinstance(prices, list | tuple) and len(prices) not in (1, 24):
        raise ValueError(f"should be one price, or 24 from local midnight, not {len(prices)}")
    return prices if isinstance(prices, list | tuple) else (prices,)


Prices = Annotated[tuple[Annotated[float, Field(ge=-1e9, le=1e9)], ...], BeforeValidator(_one_or_24)]


class GridSection(Section):
    import_limit_w: float = Field(UNLIMITED_W, ge=0, le=UNLIMITED_W)
    export_limit_w: float = Field(UNLIMITED_W, ge=0, le=UNLIMITED_W)
    buy_per_kwh: Prices = Field((0.25,), description="One price, or one for each hour; illustrative")
    sell_per_kwh: Prices = Field((0.08,), description="One price, or one for each hour; illustrative")

    def values(self) -> dict[str, Any]:
        return {"manager.importLimit": self.import_limit_w, "manager.exportLimit": self.export_limit_w}
