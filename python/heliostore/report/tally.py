"""A result's figures as labelled rows, for the terminal and the report alike."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from heliostore.parts.base import Figure
from heliostore.report import words

if TYPE_CHECKING:
    from heliostore.simulation.result import Result

OF_THE_LOAD = (
    Figure("load_kwh", "Asked for", "kWh"),
    Figure("shed_kwh", "Shed", "kWh"),
    Figure("lpsp", "Not served", "%"),
    Figure("outage_h", "Outages", "h"),
    Figure("self_sufficiency", "Self-sufficiency", "%"),
)
OF_THE_COST = (
    Figure("investment_cost", "Investment", "money"),
    Figure("net_present_cost", "Net present cost", "money"),
    Figure("lcoe_per_kwh", "Levelised cost", "money/kWh"),
    Figure("net_present_value", "Net present value", "money"),
    Figure("payback_years", "Payback", "years"),
    Figure("irr", "Rate of return", "%"),
)
NEGLIGIBLE = 1e-9  # of all that was supplied


class Entry(NamedTuple):
    label: str
    kwh: float
    colour: str


class Row(NamedTuple):
    label: str
    value: Any
    unit: str

    def shown(self, currency: str) -> tuple[str, str]:
        """The number and its unit."""
        return _number(self.value, self.unit), self.unit.replace("money", currency)


def groups(result: "Result") -> dict[str, list[Row]]:
    """The whole summary, under titles."""
    supplies, uses = balance(result)
    cost = "Cost, at illustrative prices" if result.costs.illustrative else "Cost"
    titled = {
        "Load": rows(result, OF_THE_LOAD) if result._readings.has_load else [],
        "Energy supplied": _with_total(supplies),
        "Energy used": _with_total(uses),
        **of_parts(result),
        cost: rows(result, OF_THE_COST),
    }
    return {title: found for title, found in titled.items() if found}


def balance(result: "Result") -> tuple[list[Entry], list[Entry]]:
    """What was supplied and what was used. Both come to the same total."""
    summary, flows = result.summary, result._readings.flows

    def kwh(key: str) -> float:
        return summary.get(f"{key}_kwh", 0.0)

    kept = kwh("battery_charge") - kwh("battery_discharge") - kwh("battery_loss")
    losses = [Entry(f"Lost in {flow.name}", kwh(flow.key), flow.colour) for flow in flows("loss")]
    rest = kwh("losses") - sum(loss.kwh for loss in losses)
    supplies = [
        *(Entry(f"Available from {flow.name}", kwh(flow.key), flow.colour) for flow in flows("renewable")),
        *(Entry(f"From {flow.name}", kwh(flow.key), flow.colour) for flow in flows("backup")),
        Entry(
            "From the battery's initial charge", max(-kept, 0) + max(-kwh("battery_loss"), 0), "pale_battery"
        ),
    ]
    uses = [
        Entry("Served to the load", kwh("served"), "battery"),
        *(Entry(f"To {flow.name}", kwh(flow.key), flow.colour) for flow in flows("use")),
        Entry("Spilled for want of a use", kwh("spilled"), "pale_sun"),
        *losses,
        Entry("Other losses" if losses else "Lost in conversion", rest, "muted"),
        Entry("Lost in the battery", kwh("battery_loss"), "pale_battery"),
        Entry("Left in the battery", kept, "pale_grid"),
    ]
    least = NEGLIGIBLE * sum(entry.kwh for entry in supplies)
    return [entry for entry in supplies if entry.kwh > least], [entry for entry in uses if entry.kwh > least]


def of_parts(result: "Result") -> dict[str, list[Row]]:
    """Each part's own figures and energies, under its title."""
    groups: dict[str, dict[str, Figure]] = {}
    for part in result._readings.parts:
        details = [
            Figure(f"{f.key}_kwh", words.bare(f.name), "kWh") for f in part.flows() if f.role == "detail"
        ]
        groups.setdefault(part.title, {}).update({figure.key: figure for figure in (*part.figures, *details)})
    if own := result._readings.own_outputs:
        groups["Outputs of your class, at the end"] = {name: Figure(name, name) for name in own}
    return {title: found for title, figures in groups.items() if (found := rows(result, figures.values()))}


def rows(result: "Result", figures: Iterable[Figure]) -> list[Row]:
    summary = result.summary
    return [Row(label, summary[key], unit) for key, label, unit in figures if summary.get(key) is not None]


def _with_total(entries: list[Entry]) -> list[Row]:
    total = sum(entry.kwh for entry in entries)
    rows = [Row(entry.label, entry.kwh, "kWh") for entry in entries if entry.kwh >= min(0.05, total / 100)]
    return [*rows, Row("In all", total, "kWh")] if len(rows) > 1 else rows


def _number(value: Any, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int) or unit in ("money", "h"):
        return f"{value:z,.0f}"
    if unit == "%":
        return f"{100 * value:.2f}"
    if not unit:
        return f"{value:,.6g}"
    return f"{value:,.3f}" if unit == "money/kWh" else f"{value:,.1f}"
