"""Reading a TOML file as an editor may have saved it."""

import codecs
import tomllib
from pathlib import Path
from typing import Any

from heliostore.errors import InputError

MAX_BYTES = 1_000_000


def read_toml(path: Path, kind: str, remedy: str) -> dict[str, Any]:
    """`kind` names what the file should be, and `remedy` says how to get one."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no {kind} at {path}. {remedy}") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES:,} bytes. Give a {kind}, not a data file.")
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
        return tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8 text. Save the file as UTF-8.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{path} is not valid TOML: {error}. Put text in straight quotes, Windows paths in "
            "single quotes, and write numbers with a decimal point and no unit."
        ) from None
