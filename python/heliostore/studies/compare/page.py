"""A comparison as a page, whose verdict and table the terminal shows too."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from heliostore.parts.base import Figure
from heliostore.report import charts, provenance, style, words
from heliostore.report.charts import Series
from heliostore.report.marks import Axis, Line, Panel
from heliostore.report.page import Block, Chart, Page, Section, Table, Verdict
from heliostore.report.tally import Row
from heliostore.report.topics import decision
from heliostore.simulation.result import Result
from heliostore.studies.compare.findings import AS_GIVEN, NO_BATTERY, Findings

_YEARLY = (
    Figure("bill", "Bill", "money"),
    Figure("grid_import_kwh", "Bought", "kWh"),
    Figure("grid_export_kwh", "Sold", "kWh"),
    Figure("fuel_l", "Fuel", "l"),
)
_OTHERS = (
    Figure("grid_peak_w", "Highest import", "W"),
    Figure("self_sufficiency", "Self-sufficiency", "%"),
    Figure("lpsp", "Not served", "%"),
    Figure("commitment_failure", "Commitment missed", "%"),
    Figure("ride_through_h", "Usual ride-through", "hours"),
    Figure("battery_life_years", "Battery life", "years"),
    Figure("investment_cost", "Investment", "money"),
    Figure("net_present_cost", "Net present cost", "money"),
    Figure("lcoe_per_kwh", "Levelised cost", "money/kWh"),
    Figure("net_present_value", "Net present value", "money"),
    Figure("payback_years", "Payback", "years"),
    Figure("irr", "Rate of return", "%"),
)
_NOTABLY_MORE_SHED = 1e-3


def page(findings: Findings) -> Page:
    results = findings.results
    first = next(iter(results.values()))
    blocks: list[Block] = [side_by_side(findings), _spending(results)]
    if all(result.bills is not None for result in results.values()):
        blocks.append(_monthly_bills(results))
    shown = {AS_GIVEN: first} if findings._is_of_one else results
    inputs = [Table(name, provenance.scenario_table(result.scenario).rows) for name, result in shown.items()]
    return Page(
        first.scenario.name if findings._is_of_one else "Scenarios compared",
        " · ".join(results),
        verdict(findings),
        [],
        [Section("Side by side", blocks), Section("Inputs", inputs)],
        findings.notes,
    )


def side_by_side(findings: Findings) -> Table:
    summaries = [result.summary for result in findings.results.values()]
    currency = next(iter(findings.results.values())).costs.currency
    rows = []
    for figure in (*_YEARLY, *_OTHERS):
        values = [summary.get(figure.key) for summary in summaries]
        if figure in _YEARLY:
            values = [
                value and value * 365 / one["simulated_days"]
                for value, one in zip(values, summaries, strict=True)
            ]
        if any(value is not None for value in values):
            unit = figure.unit.replace("money", currency) + " a year" * (figure in _YEARLY)
            cells = [
                "–" if value is None else Row("", value, figure.unit).shown(currency)[0] for value in values
            ]
            rows.append([f"{figure.label}, {unit}", *cells])
    return Table("The figures", rows, ["", *findings.results])


def verdict(findings: Findings) -> Verdict:
    first = next(iter(findings.results.values()))
    if not findings._is_of_one or not first.costs.gains:
        return _cheapest(findings.results)
    economics, currency = first.scenario.economics, first.costs.currency

    def told(before: float, price: float) -> str:
        yearly = 365 / first.summary["simulated_days"]
        change = decision.bill_change(before * yearly, first.summary["bill"] * yearly, currency, "a year")
        return f"costs {words.money(price, currency)}, and with it {change}"

    sentence, tone = decision.judged(first.costs.gains, economics)
    whole = (
        f"The whole system {told(first.summary['bill_without_system'], first.summary['investment_cost'])}."
    )
    caution = ["Some prices of equipment are illustrative defaults."] * bool(first.costs.illustrative)
    if not (gains := findings._battery_gains):
        answer = f"{'Yes' if first.costs.gains.net_present_value > 0 else 'No'}. {sentence}"
        return Verdict("Is this system worth buying?", answer, tone, [whole, *caution])
    of_battery, tone = decision.judged(gains, economics)
    return Verdict(
        "Is the battery worth buying?",
        f"{'Yes' if gains.net_present_value > 0 else 'No'}. {of_battery}",
        tone,
        [
            f"The battery {told(findings.results[NO_BATTERY].summary['bill'], -gains.yearly[0])}.",
            f"{whole} {sentence}",
            *caution,
        ],
    )


def _cheapest(results: dict[str, Result]) -> Verdict:
    """Shedding load is no way to be cheapest, unless that has its price."""

    def cost(name: str) -> float:
        return results[name].costs.net_present_cost

    def said(name: str) -> str:
        return words.money(cost(name), results[name].costs.currency)

    shed = {
        name: one.summary["lpsp"] * (one.scenario.economics.unserved_per_kwh is None)
        for name, one in results.items()
    }
    serving = sorted(
        (name for name in results if shed[name] <= min(shed.values()) + _NOTABLY_MORE_SHED), key=cost
    )
    best, reasons = serving[0], []
    for name in sorted(results.keys() - {best}, key=cost):
        gap = words.money(abs(cost(name) - cost(best)), results[name].costs.currency)
        reason = f"“{name}” costs {gap} {'more' if cost(name) >= cost(best) else 'less'}"
        if name not in serving:
            reason += f", and leaves {words.percent(shed[name])} of the load unserved"
        reasons.append(f"{reason}.")
    among = "" if len(serving) == len(results) else " of those that serve the load best"
    answer = f"“{best}” is the cheapest{among}, at a net present cost of {said(best)}."
    return Verdict("Which costs least?", answer, "neutral", reasons)


def _spending(results: dict[str, Result]) -> Chart:
    spent = {
        name: np.cumsum(sum(flow for key, flow in result.costs.discounted.items() if key != "salvage"))
        for name, result in results.items()
    }
    currency = next(iter(results.values())).costs.currency
    lines = [Line(np.arange(len(one.values)), one.values, one.colour, one.label) for one in _coloured(spent)]
    years = Axis(0, max(map(len, spent.values())) - 1, is_whole=True)
    amounts = np.concatenate([[0, 1], *spent.values()])
    panel = Panel(currency, lines, years, Axis(1.05 * amounts.min(), 1.05 * amounts.max()))
    return Chart("Spent so far, discounted, before salvage", [panel], "Year", featured=True)


def _monthly_bills(results: dict[str, Result]) -> Chart:
    totals = {name: result.bills["total"] for name, result in results.items() if result.bills is not None}
    months = sorted({month for total in totals.values() for month in total.index.month})
    monthly = {
        name: total.groupby(total.index.month).sum().reindex(months, fill_value=0).to_numpy()
        / max(results[name].summary["simulated_days"] / 365, 1)
        for name, total in totals.items()
    }
    labels = [words.MONTHS[month - 1][:3] for month in months]
    currency = next(iter(results.values())).costs.currency
    return Chart("Monthly bill", [charts.bars(currency, labels, [], _coloured(monthly))], featured=True)


def _coloured(by_name: dict[str, np.ndarray]) -> Sequence[Series]:
    pairs = zip(by_name.items(), cycle(style.SERIES))
    return [Series(name, values, colour) for (name, values), colour in pairs]
