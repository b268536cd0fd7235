"""Every kind of part in this package, and those that a scenario holds."""

import pkgutil
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from heliostore.parts.base import KINDS, Part


@cache
def kinds() -> list[type[Part]]:
    """A part is a module here, or the module `part` of a package."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        import_module(f"{__package__}.{module.name}{'.part' if module.ispkg else ''}")
    return sorted(KINDS, key=lambda kind: (kind.order, kind.table))


def parts_of(scenario: Any, drawn: Collection[tuple[type[Part], str]] = ()) -> list[Part]:
    """The parts that a scenario describes, and those among `drawn` that it does not."""
    system: list[Part] = []
    for kind in kinds():
        system += kind.found_in(scenario, system)
        described = {part.name for part in system}
        system += [
            kind(scenario, system, None, name)
            for drawn_kind, name in drawn
            if drawn_kind is kind and name not in described
        ]
    return system


def notes_on_unused_keys(scenario: Any, system: Sequence[Part]) -> Iterator[str]:
    for kind in kinds():
        for keys, reason in kind.unused_keys(scenario, system):
            given = getattr(scenario, kind.table).model_fields_set
            if unused := [key for key in keys if key in given]:
                yield f"In [{kind.table}], nothing uses {', '.join(unused)}: {reason}."
