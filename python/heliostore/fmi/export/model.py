"""What to export: a Modelica class, the packages that hold it, and its structural choices."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from heliostore.errors import InputError
from heliostore.files import bundled
from heliostore.fmi.export.outline import Expression, Modifier

LIBRARY = bundled("modelica") / "Heliostore"
STAND_IN = Path(__file__).parent / "builtin" / "msl" / "Modelica.mo"
"""The few classes of the Modelica Standard Library that the library needs."""
USE_OPENMODELICA = "OpenModelica takes more of the language: install it, or try --exporter openmodelica."
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*(\.[A-Za-z_][A-Za-z0-9_]*)*")


class Refusal(InputError):
    """The built-in exporter cannot take a model that may well be valid."""

    def __init__(self, name: str, reason: str) -> None:
        super().__init__(name, reason)
        self.name, self.reason = name, reason

    def __str__(self) -> str:
        return f"The built-in exporter cannot export {self.name}: {self.reason}. {USE_OPENMODELICA}"


def checked_name(name: str) -> str:
    """Only plain dotted names may reach Modelica text or an omc script."""
    if not _NAME.fullmatch(name):
        raise InputError(
            f"{name!r} is not a Modelica name. Use letters, digits and underscores, joined by dots."
        )
    return name


def modelica_files(*packages: Path) -> list[Path]:
    """Every source file of these `.mo` files and package folders."""
    return [file for root in packages for file in (sorted(root.rglob("*.mo")) if root.is_dir() else [root])]


def resource_files(*packages: Path) -> list[Path]:
    """What lies in the folders named Resources, inside a package's folder or beside its file."""
    folders = [
        f
        for root in packages
        for f in (root.rglob("Resources") if root.is_dir() else [root.with_name("Resources")])
    ]
    return sorted(file for folder in folders for file in folder.rglob("*") if file.is_file())


@dataclass(frozen=True)
class Model:
    """A class to export. Numeric parameters do not belong here: they are set on the FMU."""

    name: str
    packages: tuple[Path, ...] = ()
    """Users' `.mo` files or package folders, loaded beside the library."""
    redeclare: Mapping[str, str] = field(default_factory=dict)
    """Replaceable component, by dotted path, to the class that takes its place."""
    structure: Mapping[str, bool | int | float] = field(default_factory=dict)
    """Parameters that fix array sizes or select components."""
    inputs: Mapping[str, str] = field(default_factory=dict, kw_only=True)
    """An `input` variable, by dotted path, to a new input of the FMU that feeds it."""
    text: str = field(default="", repr=False, kw_only=True)
    """The class `identifier` itself, where Heliostore writes it from the library's classes."""

    def __post_init__(self) -> None:
        for name in (
            self.name,
            *self.redeclare,
            *self.redeclare.values(),
            *self.structure,
            *self.inputs.keys(),
            *self.inputs.values(),
        ):
            checked_name(name)
        object.__setattr__(self, "packages", tuple(map(_package_root, self.packages)))

    @property
    def identifier(self) -> str:
        """The FMU's model identifier, and the name of the class in `source`."""
        return self.name.replace(".", "_") if "." in self.name else f"{self.name}_fmu"

    def source(self) -> str:
        """A top-level class that extends the model with its structural choices."""
        return self.text or self.extended_with(self.choices())

    def extended_with(self, modifier: Modifier) -> str:
        extends = f"{self.name}{modifier.source()}"
        inputs = "".join(f"  input Real {name};\n" for name in dict.fromkeys(self.inputs.values()))
        return f"model {self.identifier}\n  extends {extends};\n{inputs}end {self.identifier};\n"

    def choices(self) -> Modifier:
        values = {path: _literal(path, value) for path, value in self.structure.items()} | dict(self.inputs)
        tree = Modifier()
        for path in sorted({*self.redeclare, *values}):
            entry = tree
            for name in path.split("."):
                entry = entry.entries.setdefault(name, Modifier())
            entry.redeclared_as = self.redeclare.get(path)
            if path in values:
                entry.value, entry.text = Expression(values[path]), values[path]
        return tree


def _package_root(path: Path) -> Path:
    path = Path(path).resolve()
    if not (path / "package.mo" if path.is_dir() else path).is_file():
        raise InputError(f"{path} is not a Modelica package. Name a .mo file, or a folder with a package.mo.")
    return path.parent if path.name == "package.mo" else path


def _literal(name: str, value: bool | int | float) -> str:
    if isinstance(value, list):
        return f"{{{', '.join(_literal(name, element) for element in value)}}}"
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, true or false, not {value!r}.")
    return str(value)
