"""A run's summary for the terminal."""

from rich.box import SIMPLE_HEAD
from rich.table import Table
from rich.text import Text

from heliostore.report import tally, words
from heliostore.report.tally import Entry, Row
from heliostore.simulation.result import Result


def summary_table(result: Result) -> Table:
    supplies, uses = tally.balance(result)
    cost = "Cost, at illustrative prices" if result.costs.illustrative else "Cost"
    groups = {
        "Load": tally.rows(result, tally.OF_THE_LOAD) if result._readings.has_load else [],
        "Energy supplied": _with_total(supplies),
        "Energy used": _with_total(uses),
        **tally.of_parts(result),
        cost: tally.rows(result, tally.OF_THE_COST),
    }
    table = Table(box=SIMPLE_HEAD)
    table.add_column(Text("".join(filter(str.isprintable, result.scenario.name))))
    table.add_column(f"{result.summary['simulated_days']:,.6g}", justify="right")
    table.add_column("days")
    for title, rows in groups.items():
        if rows:
            table.add_row(Text(title, style="bold"))
        for row in rows:
            number, unit = row.shown(result.costs.currency)
            table.add_row(Text(f"  {words.printable(row.label)}"), number, Text(unit))
    return table


def _with_total(entries: list[Entry]) -> list[Row]:
    total = sum(entry.kwh for entry in entries)
    rows = [Row(entry.label, entry.kwh, "kWh") for entry in entries if entry.kwh >= min(0.05, total / 100)]
    return [*rows, Row("In all", total, "kWh")] if len(rows) > 1 else rows
