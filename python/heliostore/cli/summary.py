"""A run's summary for the terminal."""

from rich.box import SIMPLE_HEAD
from rich.table import Table
from rich.text import Text

from heliostore.report import tally, words
from heliostore.simulation.result import Result


def summary_table(result: Result) -> Table:
    table = Table(box=SIMPLE_HEAD)
    table.add_column(Text("".join(filter(str.isprintable, result.scenario.name))))
    table.add_column(f"{result.summary['simulated_days']:,.6g}", justify="right")
    table.add_column("days")
    for title, rows in tally.groups(result).items():
        table.add_row(Text(title, style="bold"))
        for row in rows:
            number, unit = row.shown(result.costs.currency)
            table.add_row(Text(f"  {words.printable(row.label)}"), number, Text(unit))
    return table
