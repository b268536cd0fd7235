"""The sections of any system that serves a load."""

from collections.abc import Sequence

import numpy as np

from heliostore.report import charts, style, words
from heliostore.report.charts import Series
from heliostore.report.marks import Panel
from heliostore.report.outages import Outages
from heliostore.report.page import Block, Chart, Headline, Part, Section, Split
from heliostore.report.record import Record

STAGES = {
    "bulk_h": ("Bulk", style.SUN),
    "absorption_h": ("Absorption", style.GRID),
    "float_h": ("Float", style.BATTERY),
    "equalise_h": ("Equalisation", style.HYDROGEN),
}


def served_headline(record: Record) -> Headline:
    served, load = (words.energy(record.total_kwh(flow) * record.yearly) for flow in ("served", "load"))
    share = words.percent(1 - record.summary["lpsp"])
    return Headline("Load served", share, f"{served} of {load} {record.each_year}")


def outage_headline(outages: Outages) -> Headline:
    if not outages:
        return Headline("Outages", "None")
    remark = (
        f"{words.duration(outages.hours.sum())} in all; the longest {words.duration(outages.hours.max())}"
    )
    return Headline("Outages", f"{len(outages):,}", remark)


def lowest_charge_headline(record: Record) -> Headline:
    when = record.date(int(record["soc"].argmin()))
    return Headline("Lowest state of charge", words.percent(record.summary["soc_min"]), f"on {when}")


def balance(record: Record) -> Section:
    periods = record.seasons
    offer, load = (periods.mean(watts) * 24 / 1000 for watts in (record.offer_w, record["load_w"]))
    leanest = int((offer - load).argmin())
    text = (
        f"The leanest {periods.kind} is {periods.labels[leanest]}: {record.offerer} "
        f"{words.energy(offer[leanest])} a day, before losses, for a load of {words.energy(load[leanest])}."
    )
    stacked = [
        *_by_source(record, _used(record), "used"),
        *_backups(record),
        Series("Not served", record["shed_w"], style.ALARM),
        *_surplus(record),
    ]
    panel = charts.energy_bars(record, periods, stacked, Series("Load", record["load_w"], style.INK))
    title = f"{periods.kind.capitalize()} by {periods.kind}"
    return Section(title, [text, Chart("Supply and load", [panel], featured=True)])


def battery(record: Record, outages: Outages) -> Section:
    worst = int(record.years.total(_strain(record, outages)).argmax())
    rows = record.year_of(int(np.searchsorted(record.years.of_row, worst)))
    which = f" in year {worst + 1}, the hardest" if record.spans_years else ""
    carpet = charts.charge_carpet(record, rows, Series("Outage", outages.is_out, style.ALARM))
    soc, summary = record["soc"], record.summary
    text = (
        f"The state of charge stayed between {words.percent(summary['soc_min'])} and "
        f"{words.percent(summary['soc_max'])}."
    )
    if low := (soc < 0.5).mean():
        text += f" It was under a half for {words.percent(low)} of the time."
    blocks: list[Block] = [text, Chart(f"State of charge by day and hour{which}", [carpet], featured=True)]
    return Section("The battery", blocks + _stages(record))


def hardest_week(record: Record, outages: Outages, more: Sequence[Panel] = ()) -> Section:
    rows = hardest_rows(record, outages)
    shed = record.kwh(outages.shed_w[rows])
    offer, load = (words.energy(record.kwh(watts[rows])) for watts in (record.offer_w, record["load_w"]))
    text = f"From {record.date(rows.start)} {record.offerer} {offer} for a load of {load}"
    if "soc" in record:
        text += f". The battery fell to {words.percent(record['soc'][rows].min())}"
    for flow in record.flows("backup"):
        if (given := record.kwh(record[f"{flow.key}_w"][rows])) > 1e-6:
            text += f", {words.energy(given)} came from {flow.name}"
    text += f", and {words.energy(shed)} went unserved." if shed else ", and the load was served throughout."
    panels = [_flows(record, rows), *([charts.charge(record, rows)] if "soc" in record else []), *more]
    return Section("The hardest week", [text, Chart("Power in the hardest week", panels, featured=True)])


def hardest_rows(record: Record, outages: Outages) -> slice:
    return record.week_with_most(_strain(record, outages))


def _flows(record: Record, rows: slice) -> Panel:
    stored = np.minimum(record["battery_charge_w"], _used(record))
    stacked = [
        *_by_source(record, _used(record) - stored, "used at once"),
        Series("From the battery", record["battery_discharge_w"], style.BATTERY),
        *_backups(record),
        Series("Not served", record["shed_w"], style.ALARM),
        Series("To the battery", stored, style.PALE_BATTERY),
        *_surplus(record),
    ]
    return charts.powers(record, rows, stacked, [Series("Load", record["load_w"], style.INK)])


def yearly_shed(record: Record) -> Series:
    load = record.years.total(record["load_w"])
    return Series(
        "Load not served", 100 * record.years.total(record["shed_w"]) / load.clip(1e-9), style.ALARM
    )


def _strain(record: Record, outages: Outages) -> np.ndarray:
    """What makes a time hard: unserved load, or else the need for backup, or else a low battery."""
    if outages:
        return outages.shed_w
    backup = np.sum([np.zeros(len(record)), *(series.values for series in _backups(record))], axis=0)
    return backup if record.kwh(backup) > 1e-6 else (1 - record["soc"]) ** 4


def _used(record: Record) -> np.ndarray:
    """Sun and wind that went to the load or the battery, with their losses."""
    return (record.offer_w - sum(series.values for series in _surplus(record))).clip(0)


def _by_source(record: Record, watts: np.ndarray, fate: str) -> list[Series]:
    """Each source has the share of `watts` that it has of the offer."""
    each = watts / record.offer_w.clip(1e-9)
    return [
        Series(f"{words.bare(flow.name)} {fate}", each * record[f"{flow.key}_w"], style.colour(flow.colour))
        for flow in record.flows("renewable")
    ]


def _backups(record: Record) -> list[Series]:
    return [
        Series(f"From {flow.name}", record[f"{flow.key}_w"], style.colour(flow.colour))
        for flow in record.flows("backup")
    ]


def _surplus(record: Record) -> list[Series]:
    return [
        *(
            Series(f"To {flow.name}", record[f"{flow.key}_w"], style.colour(flow.colour, pale=True))
            for flow in record.flows("use")
        ),
        Series("Spilled", record["spilled_w"], style.PALE_SUN),
        Series("Lost off the maximum power point", record["mismatch_w"], style.PALE_LOSS),
    ]


def _stages(record: Record) -> list[Block]:
    """A lead-acid regulator has stages. A managed battery is only charging, discharging or at rest."""
    hours = record.days * 24
    if "bulk_h" in record.summary:
        times = [(label, record.summary[key], colour) for key, (label, colour) in STAGES.items()]
        rest = "Not charging"
    else:
        net = record["battery_charge_w"] - record["battery_discharge_w"]
        least = 1e-3 * np.abs(net).max()
        # What only feeds the management system of a full battery is no charge.
        times = [
            ("Charging", hours * (net - record["battery_loss_w"] > least).mean(), style.SUN),
            ("Discharging", hours * (net < -least).mean(), style.BATTERY),
        ]
        rest = "At rest"
    times.append((rest, hours - sum(time for _, time, _ in times), style.PALE_LOSS))
    parts = [Part(label, time, words.duration(time * record.yearly), colour) for label, time, colour in times]
    return [
        Split(f"Time in each charge stage {record.in_a_year}", [part for part in parts if part.amount > 1e-3])
    ]
