"""The command line. The command `foo` is the function `command`, or the Typer `app`, in `foo.py`."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Annotated

import typer

from heliostore import __version__
from heliostore.errors import HeliostoreError, InputError

COMMANDS = (
    "init",
    "run",
    "compare",
    "sweep",
    "size",
    "fit",
    "validate",
    "models",
    "modules",
    "schema",
    "export",
    "simulate",
    "cosim",
    "doctor",
)


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"heliostore {__version__}")
        raise typer.Exit


def _top_level(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Simulate, size and calibrate solar systems with storage, and export their models as FMUs."""


def build_app(commands: Sequence[str] = COMMANDS) -> typer.Typer:
    # Plain help starts faster than Rich's, and shows a scenario's [tables] as they are typed.
    app = typer.Typer(
        callback=_top_level,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    for name in commands:
        module = import_module(f"{__name__}.{name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            summary = (module.command.__doc__ or "").partition("\n")[0]  # else it is cut to fit one line
            app.command(name, short_help=summary)(module.command)
    return app


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code: 2 for bad input, 1 for a failure."""
    if arguments is None:
        _reserve_standard_output()
    words = sys.argv[1:] if arguments is None else arguments
    try:
        # Only the command that is named is built, which saves importing the others.
        build_app([name for name in COMMANDS if name in words[:1]] or COMMANDS)(
            args=arguments, prog_name="heliostore"
        )
    except SystemExit as ending:
        return int(ending.code or 0)
    except Exception as error:
        if os.environ.get("HELIOSTORE_DEBUG"):
            raise
        return _report(error)
    return 0


def _reserve_standard_output() -> None:
    """Send what FMUs print from C to standard error, where it cannot spoil JSON or CSV."""
    if sys.stdout and sys.stdout is sys.__stdout__:
        with suppress(OSError):
            # A name that the terminal cannot show must not end a finished run.
            sys.stdout = os.fdopen(
                os.dup(1), "w", 1, encoding=getattr(sys.stdout, "encoding", None), errors="replace"
            )
            os.dup2(2, 1)


def _report(error: Exception) -> int:
    if isinstance(error, HeliostoreError):
        message, code = str(error), error.exit_code
    elif isinstance(error, OSError) and error.filename:
        message, code = f"Cannot use {error.filename}: {error.strerror}.", InputError.exit_code
    else:
        message, code = f"Unexpected {error!r}. Set HELIOSTORE_DEBUG=1 to see where it arose.", 1
    print(f"Error: {message}", file=sys.stderr)
    return code
