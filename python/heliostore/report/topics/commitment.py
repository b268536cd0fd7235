"""A plant that commits to its day-ahead forecast."""

import numpy as np

from heliostore.report import charts, sections, style, words
from heliostore.report.charts import Series
from heliostore.report.outages import Outages
from heliostore.report.page import Chart, Headline, Section, Verdict
from heliostore.report.record import Record
from heliostore.report.topics.topic import Topic

NEVER = 1e-7
MOSTLY = 0.05
NEARLY_EMPTY = 0.01  # above the lowest state of charge of the run


def topic(record: Record, _outages: Outages) -> Topic | None:
    summary = record.summary
    if "commitment_failure" not in summary:
        return None
    delivered, curtailed, missing = (
        words.energy(record.total_kwh(flow) * record.yearly)
        for flow in ("grid_export", "spilled", "shortfall")
    )
    failure, hours = summary["commitment_failure"], record.days * 24 * record.yearly
    yearly_failure = 100 * record.years.mean(record["commitment_failure"])
    return Topic(
        "Grid plant",
        _verdict(record),
        [
            Headline(
                "Commitment failure",
                words.percent(failure),
                f"{words.duration(failure * hours)} {record.each_year}",
            ),
            Headline("Delivered", delivered, record.each_year),
            Headline("Curtailed", curtailed, record.each_year),
            Headline("Missing under the band", missing, record.each_year),
        ],
        sections=[
            _balance(record),
            _battery(record),
            _hardest_week(record),
            *sections.ageing(record, Series("Commitment failure", yearly_failure, style.ALARM)),
        ],
    )


def _verdict(record: Record) -> Verdict:
    question = "Does this plant keep its commitment?"
    failure = record.summary["commitment_failure"]
    curtailed = record.total_kwh("spilled") / max(record.total_kwh("pv_available"), 1e-9)
    text = (
        f"To stay under the top of the band, {words.percent(curtailed)} of the array's energy was curtailed."
    )
    curtailment = [text] if curtailed > NEVER else []
    if failure < NEVER:
        return Verdict(question, f"Yes. It stayed in the band {record.throughout}.", "good", curtailment)
    extent = f"It fell short of the band for {words.percent(failure)} of the time."
    reasons = [_forecast(record), _cause(record), *_trend(record), *curtailment]
    if failure < MOSTLY:
        return Verdict(question, f"Mostly. {extent}", "fair", reasons)
    return Verdict(question, f"No. {extent}", "poor", reasons)


def _forecast(record: Record) -> str:
    failing = record.dates.total(record["commitment_failure"]) > NEVER
    promised, delivered = (
        record.dates.total(record[flow])[failing].sum() for flow in ("forecast_w", "grid_export_w")
    )
    return (
        f"It fails on {words.counted(failing.sum() * record.yearly, 'day')} {record.each_year}. On those "
        f"days it delivered {words.percent(delivered / max(promised, 1e-9))} of the forecast."
    )


def _cause(record: Record) -> str:
    if not record.scenario.plant.containers:
        return "There is no battery to make up for a poor forecast."
    soc, failure = record["soc"], record["commitment_failure"]
    is_empty = np.append(soc[1:], soc[-1]) < record.summary["soc_min"] + NEARLY_EMPTY
    empty = failure[is_empty].sum() / failure.sum()
    if empty > 0.95:
        return "When it fails, the battery has run down. More storage, or a better forecast, would help."
    return (
        f"For {words.percent(1 - empty)} of the failing time the battery had charge, but could not give the "
        "power: see plant.container_w."
    ) + (" For the rest it had run down." if empty > 0.01 else "")


def _trend(record: Record) -> list[str]:
    yearly = record.years.mean(record["commitment_failure"])
    if yearly.max() <= 1.2 * yearly[0]:
        return []
    band = record.scenario.plant.band
    narrowing = (
        f" The band narrows from {words.percent(band[0])} to {words.percent(band[-1])} of the installed "
        "power."
    )
    return [
        f"Failure goes from {words.percent(yearly[0])} in the first year to {words.percent(yearly.max())} in "
        f"year {yearly.argmax() + 1}, the worst." + (narrowing if band[-1] < band[0] else "")
    ]


def _balance(record: Record) -> Section:
    periods = record.seasons
    failure = periods.mean(record["commitment_failure"])
    stacked = [
        Series("Delivered", record["grid_export_w"], style.SUN),
        Series("Missing under the band", record["shortfall_w"], style.ALARM),
        Series("Curtailed", record["spilled_w"], style.PALE_SUN),
    ]
    panel = charts.energy_bars(record, periods, stacked, Series("Forecast", record["forecast_w"], style.INK))
    text = (
        f"The hardest {periods.kind} is {periods.labels[failure.argmax()]}, with "
        f"{words.percent(failure.max())} of failure."
    )
    chart = Chart("Delivery and forecast", [panel], featured=True)
    title = f"{periods.kind.capitalize()} by {periods.kind}"
    return Section(title, [text, chart] if failure.max() > NEVER else [chart])


def _battery(record: Record) -> Section:
    worst = int(record.years.mean(record["commitment_failure"]).argmax())
    rows = record.year_of(int(np.searchsorted(record.years.of_row, worst)))
    failing = Series("Under the band", record["commitment_failure"] > NEVER, style.ALARM)
    which = f" in year {worst + 1}, the hardest" if record.spans_years else ""
    panel = charts.charge_carpet(record, rows, failing)
    return Section("The battery", [Chart(f"State of charge by day and hour{which}", [panel])])


def _hardest_week(record: Record) -> Section:
    strain = record["shortfall_w"] + 1e-6 * np.abs(record["forecast_w"] - record["grid_export_w"])
    rows = record.week_with_most(strain)
    from_battery = np.minimum(record["battery_discharge_w"], record["grid_export_w"])
    stacked = [
        Series("From the array", record["grid_export_w"] - from_battery, style.SUN),
        Series("From the battery", from_battery, style.BATTERY),
        Series("Missing", record["shortfall_w"], style.ALARM),
        Series("To the battery", record["battery_charge_w"], style.PALE_BATTERY),
        Series("Curtailed", record["spilled_w"], style.PALE_SUN),
    ]
    band = [
        Series("Bottom of the band", record["band_low_w"], style.INK),
        Series("Top of the band", record["band_high_w"], style.LOSS),
    ]
    promised, delivered, missing = (
        words.energy(record.kwh(record[flow][rows]))
        for flow in ("forecast_w", "grid_export_w", "shortfall_w")
    )
    text = (
        f"From {record.date(rows.start)} the plant forecast {promised} and delivered {delivered}; "
        f"{missing} was missing under the band."
    )
    panels = [charts.powers(record, rows, stacked, band), charts.charge(record, rows)]
    return Section("The hardest week", [text, Chart("Power in the hardest week", panels, featured=True)])
