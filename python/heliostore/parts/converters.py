"""The tables that describe a converter: `[inverter]`, and the `converter` of an array or a battery."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from heliostore.files.section import Section, given
from heliostore.parts.base import Bus
from heliostore.parts.prices import PowerPrices, Price

HEADROOM = 1.25  # of an inverter over the peak load
EFFICIENCIES = ("efficiency", "efficiency_10", "efficiency_100")
WINDOW = ("mppt_min_v", "mppt_max_v", "max_voltage_v", "max_current_a")


class ConverterSection(Section):
    rated_w: float | None = Field(None, ge=1e-3, le=1e12, description="Highest output")
    efficiency: float | None = Field(None, ge=0.1, le=1, description="The same at every load")
    efficiency_10: float | None = Field(None, ge=0.1, le=1, description="At 10 % of the rated output")
    efficiency_100: float | None = Field(None, ge=0.1, le=1, description="At the rated output")
    idle_w: float | None = Field(None, ge=0, le=1e9, description="Consumption at no load")

    @model_validator(mode="after")
    def _a_possible_curve(self) -> Self:
        if self.efficiency and (self.efficiency_10 or self.efficiency_100):
            raise ValueError("give efficiency, or efficiency_10 and efficiency_100, not both")
        if self.efficiency_10 and not self.efficiency_100:
            raise ValueError("give efficiency_10 and efficiency_100 together")
        if self.efficiency_10 and self.efficiency_100:
            light_loss, full_loss = 0.1 * (1 / self.efficiency_10 - 1), 1 / self.efficiency_100 - 1
            if not light_loss <= full_loss <= 100 * light_loss:
                raise ValueError(
                    "with these efficiencies the loss would fall as the load rises, or be negative at no "
                    "load. Bring efficiency_10 and efficiency_100 closer together"
                )
        if self.idle_w and self.rated_w and self.idle_w >= self.rated_w:
            raise ValueError(f"idle_w ({self.idle_w:g}) should be far under rated_w ({self.rated_w:g})")
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        if key == "efficiency":
            return ("efficiency_10", "efficiency_100")
        return ("efficiency",) if key.startswith("efficiency_") else ()

    def curve(self) -> dict[str, float]:
        values: dict[str, float] = {}
        if self.efficiency:
            values = {"eta10": self.efficiency, "eta100": self.efficiency, "K1": 1 / self.efficiency - 1}
        elif self.efficiency_100:
            values = {"eta10": self.efficiency_10 or 0, "eta100": self.efficiency_100}
        return values if self.idle_w is None else {"eta10": 0, "PIdle": self.idle_w} | values


class TrackerSection(ConverterSection):
    """A converter that an array feeds."""

    mppt_min_v: float | None = Field(None, ge=0, le=1e4, description="Lowest voltage that it can track")
    mppt_max_v: float | None = Field(None, gt=0, le=1e4, description="Highest voltage that it can track")
    max_voltage_v: float | None = Field(None, gt=0, le=1e4, description="Most that its input survives")
    max_current_a: float | None = Field(
        None, gt=0, le=1e9, description="Out of a charge controller, or into an inverter"
    )

    @model_validator(mode="after")
    def _a_window(self) -> Self:
        top = self.mppt_max_v or self.max_voltage_v
        if self.mppt_min_v and top and self.mppt_min_v >= top:
            raise ValueError(f"mppt_min_v ({self.mppt_min_v:g}) should be under the highest voltage, {top:g}")
        return self

    def tracking(self, output: Bus) -> dict[str, float]:
        """The parameters of `Parts.Array`."""
        limits = {
            "converter.PRated": self.rated_w,
            "vMin": self.mppt_min_v,
            "vMax": self.mppt_max_v,
            "iOutMax" if output == "dc" else "iInMax": self.max_current_a,
        }
        curve = {f"converter.{name}": value for name, value in self.curve().items()}
        return curve | {name: value for name, value in limits.items() if value}


def inherited(
    own: ConverterSection | None, common: TrackerSection, which: Literal["all", "efficiency", "window"]
) -> TrackerSection:
    """A part's own converter, with the keys that it leaves to `[controller]` or `[inverter]`."""
    keys = {"all": TrackerSection.model_fields, "efficiency": EFFICIENCIES, "window": WINDOW}[which]
    values: dict[str, Any] = given(own) if own else {}
    superseded = EFFICIENCIES if values.keys() & EFFICIENCIES else ()
    shared = {key: v for key, v in given(common).items() if key in keys and key not in superseded}
    return TrackerSection.model_construct(**shared | values)


class ControllerPrices(PowerPrices):
    label, colour = "Charge controller", "loss"

    price_per_kw: Price = 200


class InverterPrices(ControllerPrices):
    label, colour = "Inverter", "pale_grid"
