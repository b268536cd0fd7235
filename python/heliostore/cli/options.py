"""Options and output that several commands share."""

import json
import sys
import tomllib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from heliostore.errors import InputError

if TYPE_CHECKING:
    from rich.console import Console

_STATUS_WIDTH = 50


class Exporter(StrEnum):
    builtin = "builtin"
    openmodelica = "openmodelica"


class Runtime(StrEnum):
    native = "native"
    fmpy = "fmpy"
    pyfmi = "pyfmi"


ScenarioArgument = Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario, a TOML file.")]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a scenario key, as in pv.parallel=6. Repeatable."
    ),
]
OutFolderOption = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="Folder for the results.")]
NoReportOption = Annotated[bool, typer.Option("--no-report", help="Leave out report.html.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result alone, as JSON.")]
ExporterOption = Annotated[Exporter, typer.Option("--exporter", help="What compiles the model.")]
RuntimeOption = Annotated[Runtime, typer.Option("--runtime", help="What runs the FMU.")]
PackageOption = Annotated[
    list[Path] | None,
    typer.Option("--package", metavar="PATH", help="A .mo file or package folder of your own. Repeatable."),
]
RedeclareOption = Annotated[
    list[str] | None,
    typer.Option(
        "--redeclare",
        metavar="PART=CLASS",
        help="Swap a replaceable part, as in battery=Batteries.Tremblay. Repeatable.",
    ),
]
OutTableOption = Annotated[
    Path | None,
    typer.Option("--out", metavar="CSV", help="File for the results.  [default: standard output]"),
]


def parse_value(text: str) -> Any:
    """A number, Boolean, list or quoted string as TOML writes it; anything else is plain text."""
    text = text.strip()
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    try:
        document = tomllib.loads(f"value = {text}")
    except (ValueError, RecursionError):
        try:
            return float(text)  # TOML refuses ".5" and "5."
        except ValueError:
            return text
    value = document["value"]
    is_whole_text = len(document) == 1 and (isinstance(value, str | list | dict) or "#" not in text)
    return value if is_whole_text and isinstance(value, int | float | str | list | dict) else text


def split_assignment(assignment: str, option: str = "--set") -> tuple[str, str]:
    name, equals, value = assignment.partition("=")
    if not (equals and name.strip() and value.strip()):
        raise InputError(f"{option} takes NAME=VALUE, not {assignment!r}.")
    return name.strip(), value.strip()


def parse_settings(assignments: Iterable[str] | None) -> dict[str, Any]:
    """The values of every `--set`, by name; the last one of a name counts."""
    return {name: parse_value(value) for name, value in map(split_assignment, assignments or ())}


def parse_pairs(assignments: Iterable[str] | None, option: str) -> dict[str, str]:
    return dict(split_assignment(assignment, option) for assignment in assignments or ())


def console(stderr: bool = False) -> "Console":
    """A console that prints users' text as it is. Style output with `rich.text.Text`."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Gives a function that says what is being done, on one line of a terminal, which is then cleared."""

    def show(message: str) -> None:
        if sys.stderr and sys.stderr.isatty():
            typer.echo(f"\r{message:{_STATUS_WIDTH}}\r", nl=False, err=True)

    try:
        yield show
    finally:
        show("")


def note(message: str) -> None:
    """Tell the user something on standard error, which leaves standard output to the result."""
    typer.echo(message, err=True)


def print_json(result: Any) -> None:
    typer.echo(json.dumps(result, indent=2, allow_nan=False))
