"""The file in which a fit keeps a component's parameters, for a scenario to name."""

import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from heliostore.errors import InputError, suggestion
from heliostore.files.toml_file import read_toml

FORMAT_VERSION = 1
_KEYS = ("format_version", "model", "parameters", "fit")


@dataclass(frozen=True)
class ParameterFile:
    model: str
    """The model's name in a scenario, such as `tremblay`."""
    values: Mapping[str, float]
    """By Modelica name within the component, such as `data.R` or `data.ocv[3]`."""
    fit: Mapping[str, Any] = field(default_factory=dict)
    """Notes on where the values came from. Nothing reads them."""

    def to_toml(self) -> str:
        import tomli_w

        values = {name: _plain(value) for name, value in self.values.items()}
        document = {"format_version": FORMAT_VERSION, "model": self.model, "parameters": values}
        return tomli_w.dumps({**document, "fit": dict(self.fit)} if self.fit else document)


def read_parameter_file(path: str | Path) -> ParameterFile:
    document = read_toml(Path(path), "parameter file", "`heliostore fit` writes one.")
    version = document.get("format_version", FORMAT_VERSION)
    if type(version) is not int:
        raise InputError(f"{path}: format_version should be a whole number without quotes, not {version!r}.")
    if version != FORMAT_VERSION:
        raise InputError(
            f"{path} has format_version {version!r}, and this Heliostore reads version {FORMAT_VERSION}. "
            "Upgrade Heliostore, or fit again."
        )
    for key in document:
        if key not in _KEYS:
            raise InputError(f"{path}: {key!r} is not a key of a parameter file.{suggestion(key, _KEYS)}")
    model, table, fit = document.get("model"), document.get("parameters"), document.get("fit", {})
    if not (isinstance(model, str) and isinstance(table, dict) and isinstance(fit, dict)):
        raise InputError(f'{path} needs a line such as model = "tremblay" and a [parameters] table.')
    values: dict[str, float] = {}
    for name, value in flattened(table):
        if not isinstance(value, int | float) or not abs(value) <= sys.float_info.max:
            raise InputError(f"{path}: {name} should be a finite number, true or false, not {value!r}.")
        if name in values:
            raise InputError(f"{path} gives {name} twice. Keep one.")
        values[name] = value
    return ParameterFile(model, values, fit)


def flattened(value: Any, name: str = "", index: tuple[int, ...] = ()) -> Iterator[tuple[str, Any]]:
    """The scalars in nested tables and lists, under the names that an FMU gives them."""
    if isinstance(value, dict) and not index:
        for key, inner in value.items():
            yield from flattened(inner, f"{name}.{key}" if name else key)
    elif isinstance(value, list):
        for position, inner in enumerate(value, start=1):
            yield from flattened(inner, name, (*index, position))
    else:
        yield (f"{name}[{','.join(map(str, index))}]" if index else name), value


def _plain(value: Any) -> Any:
    """NumPy's scalars are not TOML's."""
    return value.item() if hasattr(value, "item") else value
