"""What an exported package remembers of its export, so that a user's edits can be told and kept."""

import hashlib
import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from heliostore.errors import InputError

FILE = Path("Resources", "export.json")
FORMAT_VERSION = 1


@dataclass(frozen=True)
class ExportRecord:
    values: Mapping[str, float]
    """The parameters that the scenario gave, element by element."""
    defaults: Mapping[str, float]
    """What the library has for each of them."""
    classes: Mapping[str, str]
    files: Mapping[str, str]
    """The digest of each file, by its path in the package."""

    def changes(
        self, values: Mapping[str, float], classes: Mapping[str, str], is_whole: bool
    ) -> dict[str, float]:
        """What a scenario now gives otherwise. The rest is in the class, and may have been edited.

        If it `is_whole`, and describes every part, then any value that it no longer gives is the library's.
        """
        same = tuple(f"{path}." for path, modelica in classes.items() if self.classes.get(path) == modelica)
        swapped = tuple(
            f"{path}." for path, modelica in classes.items() if self.classes.get(path) != modelica
        )
        left_out = {
            name: value
            for name, value in self.defaults.items()
            if name not in values and (name.startswith(same) or (is_whole and not name.startswith(swapped)))
        }
        if tables := [name for name in left_out if name.endswith("]") and not name.startswith(same)]:
            raise InputError(
                f"The scenario no longer gives the table {tables[0].partition('[')[0]}, which was exported. "
                "Put it back, or export the changed scenario again."
            )
        wanted = left_out | {**values}
        return {
            name: value
            for name, value in wanted.items()
            if name.startswith(swapped)
            or not math.isclose(value, self.values.get(name, math.nan), rel_tol=1e-12)
        }

    def text(self) -> str:
        return json.dumps({"format_version": FORMAT_VERSION, **asdict(self)}, indent=1) + "\n"


def digest(content: str | bytes) -> str:
    """Git and editors change line ends, which is no edit."""
    raw = content.encode() if isinstance(content, str) else content
    return hashlib.sha256(raw.replace(b"\r\n", b"\n")).hexdigest()


def start_of(variable: Any) -> float:
    return float({"true": 1, "false": 0}.get(variable.start, variable.start or 0))


def root_of(path: str) -> Path:
    return Path(path).parent if Path(path).name == "package.mo" else Path(path)


def read_record(packages: Iterable[Path]) -> ExportRecord | None:
    for file in (package / FILE for package in packages):
        if file.is_file():
            try:
                stored: dict[str, Any] = json.loads(file.read_bytes())
                version = stored.pop("format_version")
                if version <= FORMAT_VERSION:
                    return ExportRecord(*(dict(stored[field.name]) for field in fields(ExportRecord)))
            except (OSError, ValueError, KeyError, TypeError, AttributeError):
                raise InputError(
                    f"{file} is damaged. Restore it, or delete it: the scenario's values then replace yours."
                ) from None
            raise InputError(f"{file} has format_version {version}. Upgrade Heliostore.")
    return None


def edited_files(package: Path) -> list[str]:
    """Those that an export did not write as they are. Results that a simulation left do not count."""
    written, unedited = _written(package), unedited_files(package)
    return sorted(
        name
        for name, file in _present(package).items()
        if file not in unedited and (name in written or not written or file.suffix == ".mo")
    )


def unedited_files(package: Path) -> list[Path]:
    """Those that are still as an export wrote them."""
    written = _written(package)
    return [
        file
        for name, file in _present(package).items()
        if name in written and written[name] == digest(file.read_bytes())
    ]


def _present(package: Path) -> dict[str, Path]:
    return {file.relative_to(package).as_posix(): file for file in package.rglob("*") if file.is_file()}


def _written(package: Path) -> Mapping[str, str]:
    try:
        record = read_record([package])
    except InputError:
        record = None
    return record.files if record else {}
