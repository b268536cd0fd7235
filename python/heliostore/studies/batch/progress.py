"""A progress bar on standard error, shown only where someone is watching."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn, TimeRemainingColumn


@contextmanager
def progress_bar(wanted: bool, label: str, total: int | None, done: int = 0) -> Iterator[Callable[[], None]]:
    """Yields the function that counts one more."""
    console = Console(stderr=True)
    clock = TimeElapsedColumn() if total is None else TimeRemainingColumn()
    is_shown = wanted and (console.is_terminal or console.is_jupyter)
    columns = (label, BarColumn(), MofNCompleteColumn(), clock)
    with Progress(
        *columns, console=console, refresh_per_second=4, transient=True, disable=not is_shown
    ) as bar:
        task = bar.add_task(label, total=total, completed=done)
        yield lambda: bar.advance(task)
