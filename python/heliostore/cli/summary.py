"""A run's summary for the terminal. It is plain text, since Rich takes longer to load than a year to run."""

from itertools import chain

import typer

from heliostore.report import tally, words
from heliostore.simulation.result import Result


def summary_table(result: Result) -> str:
    name = "".join(filter(str.isprintable, result.scenario.name))
    groups = {
        title: [(f"  {words.printable(row.label)}", *row.shown(result.costs.currency)) for row in rows]
        for title, rows in tally.groups(result).items()
    }
    labels, numbers, units = (max(map(len, column)) for column in zip(*chain(*groups.values()), strict=True))

    def line(label: str, number: str, unit: str) -> str:
        return f"  {label:{labels}}   {number:>{numbers}}   {words.printable(unit)}".rstrip()

    heading = line(name, f"{result.summary['simulated_days']:,.6g}", "days")
    lines = ["", typer.style(heading, bold=True), " " + "-" * (labels + numbers + units + 8)]
    for title, rows in groups.items():
        lines += [typer.style(f"  {words.printable(title)}", bold=True), *(line(*row) for row in rows)]
    return "\n".join([*lines, ""])
