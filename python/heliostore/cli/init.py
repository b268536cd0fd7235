import shlex
from pathlib import Path
from typing import Annotated

import typer

from heliostore.errors import InputError, suggestion
from heliostore.files import bundled, write_files

DEFAULT_FILE = "scenario.toml"


def command(
    path: Annotated[Path, typer.Argument(help="The file to write, or a folder for it.")] = Path(DEFAULT_FILE),
    example: Annotated[
        str, typer.Option(help="A file of the examples, such as cabin, two-roofs or village.")
    ] = "offgrid-home",
    force: Annotated[bool, typer.Option("--force", help="Replace a file that is there.")] = False,
) -> None:
    """Write a scenario to start from."""
    texts = {file.stem: file.read_text("utf-8") for file in sorted(bundled("examples").glob("*.toml"))}
    scenarios = {name: text for name, text in texts.items() if "\n[weather]" in text}
    if example not in scenarios:
        raise InputError(
            f"There is no example {example!r}.{suggestion(example, scenarios)} Choose {', '.join(scenarios)}."
        )
    target = path if path.suffix and not path.is_dir() else path / DEFAULT_FILE
    if target.exists() and not force:
        raise InputError(f"{target} is already there. Give another name, or replace it with --force.")
    read = [file for file in bundled("examples").glob("*.csv") if f'"{file.name}"' in scenarios[example]]
    # A data file that is there may be the user's own by now.
    data = {target.with_name(file.name): file.read_bytes() for file in read}
    write_files({target: scenarios[example], **{to: rows for to, rows in data.items() if not to.exists()}})
    typer.echo(f"Wrote {target}. Edit it, then:\n\n    heliostore run {shlex.quote(str(target))}")
