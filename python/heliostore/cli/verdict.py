"""A study's verdict for the terminal."""

from rich.box import SIMPLE_HEAD
from rich.table import Column, Table
from rich.text import Text

from heliostore.cli.options import console
from heliostore.report import page
from heliostore.report.words import printable


def tell(verdict: page.Verdict, compared: page.Table) -> None:
    columns = (
        Column(Text(printable(label)), justify="right", overflow="fold") for label in compared.header[1:]
    )
    table = Table("", *columns, box=SIMPLE_HEAD)
    for row in compared.rows:
        table.add_row(*(Text(printable(cell)) for cell in row))
    screen = console()
    screen.print(verdict.question, Text(printable(verdict.answer), "bold"), sep="\n")
    screen.print(table)
    screen.print(*map(printable, verdict.reasons), sep="\n")
