"""A system on the public grid."""

from heliostore.report import charts, style, supply, words
from heliostore.report.charts import Series
from heliostore.report.outages import Outages
from heliostore.report.page import Chart, Headline, Section, Verdict
from heliostore.report.record import Record
from heliostore.report.topics import decision, ride_through
from heliostore.report.topics.topic import Topic


def topic(record: Record, outages: Outages) -> Topic | None:
    if "grid_import_kwh" not in record.summary:
        return None
    summary, gains = record.summary, record.result.costs.gains
    question, tone = (
        "How far does this system get without the grid?",
        outages.answer()[1] if outages else "neutral",
    )
    answer = outages.answer()[0]
    if summary["load_kwh"] > 0:
        answer = (
            f"The system covers {words.percent(summary['self_sufficiency'])} of the load, and "
            f"{words.percent(summary['self_consumption'])} of its own energy is used on site."
        )
    reasons = [_exchange(record), *_shortage(record, outages), *ride_through.remarks(record)]
    headlines = [supply.served_headline(record), *_grid_headlines(record)]
    if gains and summary["investment_cost"] > 0:
        reasons[0] = f"{answer} {reasons[0]}"
        answer, worth, because = decision.answer(record, gains)
        question, tone = (
            "Is this system worth buying?",
            "fair" if worth == "good" and tone == "poor" else worth,
        )
        reasons, headlines = because + reasons, [*decision.headlines(record), headlines[0 if outages else 1]]
    return Topic(
        "Grid-connected system",
        Verdict(question, answer, tone, reasons),
        headlines,
        opening=decision.opening(record) if gains else (),
        sections=[_grid_section(record), *ride_through.sections(record)],
    )


def _exchange(record: Record) -> str:
    periods = record.seasons
    bought, sold = (
        words.energy(record.total_kwh(flow) * record.yearly) for flow in ("grid_import", "grid_export")
    )
    hour = record.hours.labels[record.hours.mean(record["grid_import_w"]).argmax()]
    text = f"It buys {bought} and sends {sold} to the grid {record.each_year}."
    if record.total_kwh("grid_import") > 1e-6:
        text += (
            f" It leans on the grid most in the hour from {hour}:00, and its neediest {periods.kind} is "
            f"{periods.labels[periods.mean(record['grid_import_w']).argmax()]}."
        )
    return text


def _shortage(record: Record, outages: Outages) -> list[str]:
    if not outages:
        return []
    text = f"{words.percent(record.summary['lpsp']).capitalize()} of the load went unserved."
    is_only_in_outages = "grid_available" in record and not record["grid_available"][outages.is_out].any()
    return [text if is_only_in_outages else f"{text} {outages.backup_limit('grid_import_w', 'grid')}"]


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
        f"In a mean year of the project, the grid charges {bought} and pays {sold} for exports. "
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
