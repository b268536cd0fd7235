"""The library's classes that are worth exporting, and finding a class by the name that a user typed."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from heliostore.errors import InputError, suggestion
from heliostore.fmi.export.model import LIBRARY, STAND_IN, Model, checked_name
from heliostore.fmi.export.outline import Class, Library

PREFIX = f"{LIBRARY.name}."


class Catalogue(Library):
    """Heliostore and users' packages."""

    def __init__(self, packages: Sequence[Path] = ()) -> None:
        super().__init__([STAND_IN, LIBRARY, *packages])
        self.packages = tuple(package.absolute() for package in packages)

    def classes(self) -> list[Class]:
        return [found for name, root in self.roots.items() if name != "Modelica" for found in self.walk(root)]

    def fmus(self) -> list[Class]:
        """The systems, and the signal-only wrappers in the packages named Blocks."""
        packages = {
            found: found.name.rpartition(".")[0] for found in self.classes() if found.is_concrete_model
        }
        return [
            found
            for found, name in packages.items()
            if name == f"{PREFIX}Systems" or name.endswith(".Blocks")
        ]

    def examples(self) -> list[Class]:
        return [found for found in self.classes() if self.is_example(found)]

    def is_example(self, found: Class) -> bool:
        bases = (ancestor.name for ancestor in self.ancestry(found))
        return found.is_concrete_model and "Modelica.Icons.Example" in bases

    def named(self, name: str) -> Class:
        """The class of that name, with or without `Heliostore.` in front."""
        found = self.find(checked_name(name)) or self.find(PREFIX + name)
        if found is None:
            hint = suggestion(short_name(name), (short_name(known.name) for known in self.classes()))
            raise InputError(
                f"There is no class {name!r}.{hint} `heliostore models` lists the library's; "
                "--package loads your own."
            )
        return found

    def runnable(self, name: str) -> Class:
        """The class of that name, if an FMU can be made of it."""
        found = self.named(name)
        if not found.is_concrete_model:
            kind = f"partial {found.kind}" if "partial" in found.prefixes else found.kind
            raise InputError(
                f"{found.name} is a {kind}, which cannot be run. `heliostore models` lists what can."
            )
        if pins := self._pins(found):
            package = ".".join(found.name.split(".")[:2])
            wrappers = [short_name(fmu.name) for fmu in self.fmus() if fmu.name.startswith(f"{package}.")]
            raise InputError(
                f"{found.name} has the pins {', '.join(pins)}, and an FMU has signals only. "
                f"Wire it into a model of your own{', or take ' if wrappers else ''}{', '.join(wrappers)}."
            )
        return found

    def model(self, name: str, redeclare: Mapping[str, str] | None = None) -> Model:
        """What to export, from names as a user types them."""
        found = self.runnable(name)
        parts = list(self._replaceable(found)) if redeclare else []
        for path in redeclare or ():
            # What lies inside a part that is itself swapped is for the compiler to judge.
            if path not in parts and not any(path.startswith(f"{other}.") for other in redeclare or ()):
                raise InputError(
                    f"{found.name} has no replaceable part {path!r}. It has {', '.join(parts) or 'none'}."
                )
        classes = {path: self.named(choice).name for path, choice in (redeclare or {}).items()}
        return Model(found.name, self.packages, classes)

    def _replaceable(self, found: Class, holders: tuple[Class, ...] = ()) -> Iterator[str]:
        for name, part in self.components(found).items():
            if "replaceable" in part.prefixes:
                yield name
            if (declared := self.type_of(part)) and declared not in holders:
                yield from (f"{name}.{inner}" for inner in self._replaceable(declared, (*holders, declared)))

    def experiment(self, found: Class) -> dict[str, float]:
        """StopTime, Interval and Tolerance, as far as the class or its bases give them."""
        settings = (ancestor.annotation.at("experiment").entries.items() for ancestor in self.ancestry(found))
        return {
            key: entry.value
            for entries in settings
            for key, entry in entries
            if isinstance(entry.value, float)
        }

    def _pins(self, found: Class) -> list[str]:
        types = {
            name: self.type_of(c) for name, c in self.components(found).items() if "public" in c.prefixes
        }
        return [
            name
            for name, declared in types.items()
            if declared
            and any("flow" in variable.prefixes for variable in self.components(declared).values())
        ]


def short_name(name: str) -> str:
    return name.removeprefix(PREFIX)
