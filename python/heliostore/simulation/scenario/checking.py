"""From tables to a checked scenario, or to a message in the words of the file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from heliostore.errors import InputError
from heliostore.files.messages import explain

FORMAT_VERSION = 1

Checked = TypeVar("Checked", bound=BaseModel)


def check_format_version(document: Mapping[str, Any], origin: str) -> None:
    version = document.get("format_version", FORMAT_VERSION)
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            f"{origin} has format_version {version}, and this Heliostore reads up to {FORMAT_VERSION}. "
            "Upgrade Heliostore."
        )


def checked(kind: type[Checked], document: dict[str, Any], folder: Path, origin: str) -> Checked:
    check_format_version(document, origin)
    try:
        return kind.model_validate(document, context={"folder": folder})
    except ValidationError as error:
        raise InputError(explain(error, kind, origin)) from None
    except RecursionError:
        raise InputError(f"{origin} has tables nested far too deeply.") from None
