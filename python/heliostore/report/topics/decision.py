"""Whether a system on the grid is worth buying: its bills, a typical day, and what it gains."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from heliostore.inputs.tariffs.billing import Bill
from heliostore.parts.dispatch import STEPPED
from heliostore.parts.grid import Grid
from heliostore.report import charts, style, words
from heliostore.report.charts import Series
from heliostore.report.marks import Axis, Line, Panel, stairs
from heliostore.report.page import Block, Chart, Headline, Section, Table, Tone
from heliostore.report.record import DAY, Record

if TYPE_CHECKING:
    from heliostore.simulation.economics import Economics, Gains

COMPONENTS = {
    "energy": ("Energy", style.GRID),
    "demand": ("Demand", style.HYDROGEN),
    "fixed": ("Fixed", style.LOSS),
    "minimum": ("Up to the minimum", style.PALE_LOSS),
    "credit": ("Exports", style.BATTERY),
}
_STRATEGIES = {
    "self-consumption": "The battery stores any surplus, and gives it back when power is short.",
    "peak-shaving": "The battery is kept full, and gives only what lies above the import target.",
    "schedule": "The battery follows its schedule, and the load outside it.",
}


def judged(gains: "Gains", economics: "Economics") -> tuple[str, Tone]:
    """How an investment turns out, as a sentence about "it"."""
    figures, value = gains.summary(), gains.net_present_value
    payback, rate = figures["payback_years"], figures["irr"]
    terms = (
        f"over {words.counted(economics.project_years, 'year')} at {words.percent(economics.discount_rate)}"
    )
    worth = words.money(abs(value), economics.currency)
    repaid = f"pays back in {words.counted(payback, 'year')}" if payback else "does not pay back"
    if gains.yearly[0] >= 0:
        return f"It {'gains' if value >= 0 else 'loses'} {worth} {terms}.", "good" if value > 0 else "neutral"
    if value > 0:
        earning = f", a return of {words.percent(rate)} a year" if rate else ""
        return f"It {repaid}{earning}, and is worth {worth} more than it costs {terms}.", "good"
    return f"It {repaid}, {'but' if payback else 'and'} loses {worth} {terms}.", "fair" if payback else "poor"


def bill_change(before: float, after: float, currency: str, period: str) -> str:
    old, new = (words.money(amount, currency) for amount in (before, after))
    return f"the bill {'falls' if after <= before else 'rises'} from {old} to {new} {period}"


def answer(record: Record, gains: "Gains") -> tuple[str, Tone, list[str]]:
    summary, economics = record.summary, record.scenario.economics
    before, after = (summary[key] * record.yearly for key in ("bill_without_system", "bill"))
    sentence, tone = judged(gains, economics)
    price = words.money(summary["investment_cost"], economics.currency)
    reason = (
        f"For an investment of {price}, {bill_change(before, after, economics.currency, record.each_year)}."
    )
    if record.result.costs.illustrative:
        reason += " Some prices of equipment are illustrative defaults: put in your own before you decide."
    if "soc" in record:
        reason += " “heliostore compare” shows what the battery alone adds."
    return f"{'Yes' if gains.net_present_value > 0 else 'No'}. {sentence}", tone, [reason]


def headlines(record: Record) -> list[Headline]:
    summary, currency = record.summary, record.result.costs.currency
    before, after = (
        words.money(summary[key] * record.yearly, currency) for key in ("bill_without_system", "bill")
    )
    payback, rate = summary["payback_years"], summary["irr"]
    return [
        Headline("Bill", after, f"{record.each_year}; {before} without"),
        Headline("Payback", words.counted(payback, "year") if payback else "none", "before discounting"),
        Headline(
            "Net present value",
            words.money(summary["net_present_value"], currency),
            "over the grid alone" if rate is None else f"a return of {words.percent(rate)}",
        ),
    ]


def opening(record: Record) -> list[Section]:
    return [_bills(record), _typical_day(record)]


def _bills(record: Record) -> Section:
    (grid,) = (part for part in record.readings.parts if isinstance(part, Grid))
    bills, currency = grid.bills(record.readings.trace), record.result.costs.currency
    months = record.by_month(bills.with_system.rates.months.astype(int) % 12 + 1)
    labels = [label[:3] for label in months.labels]

    def monthly(bill: Bill, key: str) -> np.ndarray:
        return months.total(bill.columns()[key]) * record.yearly

    layers = [
        Series(label, monthly(bills.with_system, key), colour) for key, (label, colour) in COMPONENTS.items()
    ]
    levels = [
        Series("Bill", monthly(bills.with_system, "total"), style.INK),
        Series("Without the system", monthly(bills.without_system, "total"), style.ALARM),
    ]
    rows = [
        (one.label, words.money(one.values.sum(), currency)) for one in (*layers, *levels) if one.values.any()
    ]
    chart = Chart("Monthly bill", [charts.bars(currency, labels, layers, levels)], featured=True)
    return Section("The bill", [chart, Table(f"The bill {record.in_a_year}", rows)])


def _typical_day(record: Record) -> Section:
    rows = _typical_rows(record)
    own_w = record["served_w"] + record["grid_export_w"] + record["battery_charge_w"]
    own_w = np.maximum(own_w - record["grid_import_w"] - record["battery_discharge_w"], 0)
    flows = [
        Series("Own supply", own_w, style.SUN),
        Series("From the battery", record["battery_discharge_w"], style.BATTERY),
        Series("From the grid", record["grid_import_w"], style.GRID),
        Series("To the battery", -record["battery_charge_w"], style.PALE_BATTERY),
        Series("To the grid", -record["grid_export_w"], style.PALE_GRID),
    ]
    prices = [
        Series("Buying price", record["buy_per_kwh"], style.GRID),
        Series("Selling price", record["sell_per_kwh"], style.PALE_GRID),
    ]
    panels = [
        _prices(record, rows, prices),
        charts.powers(record, rows, flows, [Series("Load", record["load_w"], style.INK)]),
        *([charts.charge(record, rows)] if "soc" in record else []),
    ]
    chart = Chart(f"Prices and power on {record.date(rows.start)}", panels, "Local standard time", True)
    blocks: list[Block] = [_strategy(record), chart] if "soc" in record else [chart]
    return Section("A typical day", blocks)


def _typical_rows(record: Record) -> slice:
    """The day that lies nearest to the median day in sun, load, spread of prices and highest import."""
    dates, buy = record.dates, record["buy_per_kwh"]
    spread = dates.mean(np.abs(buy - dates.mean(buy)[dates.of_row]))
    peak = np.maximum.reduceat(record["grid_import_w"], np.flatnonzero(np.diff(dates.of_row, prepend=-1)))
    traits = np.array([dates.mean(record.offer_w), dates.mean(record["load_w"]), spread, peak])
    distance = (
        np.abs(traits - np.median(traits, axis=1)[:, None]) / (traits.mean(axis=1)[:, None] + 1e-9)
    ).sum(0)
    is_whole = np.bincount(dates.of_row) * record.step >= DAY
    day = int(np.where(is_whole, distance, np.inf).argmin())
    return slice(*map(int, np.searchsorted(dates.of_row, [day, day + 1])))


def _prices(record: Record, rows: slice, prices: Sequence[Series]) -> Panel:
    edges, shown = np.arange(rows.start, rows.stop + 1), np.array([series.values[rows] for series in prices])
    lines = [Line(*stairs(edges, one.values[rows]), one.colour, one.label, 1.8) for one in prices]
    up = Axis(1.1 * min(shown.min(), 0), 1.1 * max(shown.max(), 1e-3), parts=3)
    return Panel(f"{record.result.costs.currency}/kWh", lines, charts.time_axis(record, rows), up, 110)


def _strategy(record: Record) -> str:
    dispatch = record.scenario.dispatch
    if STEPPED in record.readings.trace:
        return "The battery follows a controller of your own."
    if dispatch is None or dispatch.strategy != "optimal":
        return _STRATEGIES[dispatch.strategy if dispatch else "self-consumption"]
    knows = "with perfect foresight" if dispatch.forecast == "perfect" else "from the days before"
    return f"The battery follows the plan of least cost, made {knows}."
