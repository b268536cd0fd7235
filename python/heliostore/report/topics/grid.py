"""A system on the public grid."""

from heliostore.report import charts, style, supply, words
from heliostore.report.charts import Series
from heliostore.report.outages import Outages
from heliostore.report.page import Chart, Headline, Section, Verdict
from heliostore.report.record import Record
from heliostore.report.topics.topic import Topic


def topic(record: Record, outages: Outages) -> Topic | None:
    if "grid_import_kwh" not in record.summary:
        return None
    return Topic(
        "Grid-connected system",
        _grid_verdict(record, outages),
        [supply.served_headline(record), *_grid_headlines(record)],
        sections=[_grid_section(record)],
    )


def _grid_verdict(record: Record, outages: Outages) -> Verdict:
    summary, periods = record.summary, record.seasons
    bought, sold = (
        words.energy(record.total_kwh(flow) * record.yearly) for flow in ("grid_import", "grid_export")
    )
    hour = record.hours.labels[record.hours.mean(record["grid_import_w"]).argmax()]
    reason = f"It buys {bought} and sends {sold} to the grid {record.each_year}."
    if record.total_kwh("grid_import") > 1e-6:
        reason += (
            f" It leans on the grid most in the hour from {hour}:00, and its neediest {periods.kind} is "
            f"{periods.labels[periods.mean(record['grid_import_w']).argmax()]}."
        )
    reasons = [reason]
    answer = (
        f"The system covers {words.percent(summary['self_sufficiency'])} of the load, and "
        f"{words.percent(summary['self_consumption'])} of its own energy is used on site."
    )
    if summary["load_kwh"] <= 0:
        answer = outages.answer()[0]
    if outages:
        answer += f" But {words.percent(summary['lpsp'])} of the load went unserved."
        reasons += [outages.backup_limit("grid_import_w", "grid"), *outages.reasons()]
    tone = outages.answer()[1] if outages else "neutral"
    return Verdict("How far does this system get without the grid?", answer, tone, reasons)


def _grid_section(record: Record) -> Section:
    exchange = [
        Series("From the grid", record["grid_import_w"], style.GRID),
        Series("From the battery", record["battery_discharge_w"], style.BATTERY),
        Series("To the battery", -record["battery_charge_w"], style.PALE_BATTERY),
        Series("To the grid", -record["grid_export_w"], style.PALE_GRID),
    ]
    divisor, unit = words.scale(5 * max(abs(record.hours.mean(flow.values)).max() for flow in exchange), "W")
    means = [flow._replace(values=record.hours.mean(flow.values) / divisor) for flow in exchange]
    chart = Chart(
        "Exchange on an average day", [charts.bars(unit, record.hours.labels, means)], "Hour of the day"
    )
    costs = record.result.costs
    bought, sold = (
        words.money(abs(costs.cash_flows[flow][1:].mean()), costs.currency) for flow in ("bought", "sold")
    )
    peak_in, peak_out = (words.power(record[flow].max()) for flow in ("grid_import_w", "grid_export_w"))
    text = (
        f"Energy bought costs {bought} a year, and energy sold earns {sold}. "
        f"The connection carries up to {peak_in} in and {peak_out} out."
    )
    return Section("The grid", [text, chart])


def _grid_headlines(record: Record) -> list[Headline]:
    summary = record.summary
    bought = words.energy(record.total_kwh("grid_import") * record.yearly)
    return [
        Headline(
            "Self-sufficiency", words.percent(summary["self_sufficiency"]), "of the load, from own sources"
        ),
        Headline(
            "Self-consumption", words.percent(summary["self_consumption"]), "of own energy, used on site"
        ),
        Headline("Bought", bought, record.each_year),
    ]
