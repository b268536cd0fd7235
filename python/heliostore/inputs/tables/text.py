"""The text of a file, whatever wrote it. A workbook comes out as tab-separated lines."""

import codecs
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from heliostore.errors import InputError, suggestion
from heliostore.inputs.limits import MAX_COLUMNS, MAX_FILE_BYTES, MAX_ROWS

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Text:
    source: str  # what messages call the file
    content: str
    is_workbook: bool = False


def read_text(path: Path, sheet: str | None = None) -> Text:
    data = _read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return Text(path.name, _workbook_text(data, path.name, sheet), is_workbook=True)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path.name} is an old or encrypted workbook. Save it as .xlsx or CSV.")
    content = _decode(data).replace("\r\n", "\n").replace("\r", "\n").rstrip("\0\x1a")
    if "\0" in content:
        raise InputError(f"{path.name} is not a text file. Unpack it, or export it as CSV or .xlsx.")
    if not content.strip():
        raise InputError(f"{path.name} is empty. Export or download it again.")
    _check_rows(content.count("\n"), path.name)
    return Text(path.name, content)


def _read_bytes(path: Path) -> bytes:
    try:
        if not path.exists():
            beside = [other.name for other in path.parent.iterdir()] if path.parent.is_dir() else []
            raise InputError(f"There is no file {path}.{suggestion(path.name, beside) or ' Check the path.'}")
        if not path.is_file():
            raise InputError(f"{path} is not a file. Name the file itself.")
        _check_size(path.stat().st_size, path.name)
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}.") from error


def _check_size(size: int, source: str) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"{source} holds {size / 1e6:,.0f} MB; the limit is {MAX_FILE_BYTES / 1e6:.0f} MB. "
            "Remove the columns or years that are not needed."
        )


def _check_rows(count: int, source: str) -> None:
    if count > MAX_ROWS:
        raise InputError(f"{source} has more than {MAX_ROWS:,} rows. Use a shorter period or a longer step.")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKED_ENCODINGS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    for zeros, encoding in ((data[1:200:2], "utf-16-le"), (data[0:200:2], "utf-16-be")):
        if zeros.count(0) > 0.8 * len(zeros):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        # Digits and separators are the same in every code page; only a name could come out wrong.
        return data.decode("cp1252", errors="replace")


def _workbook_text(data: bytes, source: str, sheet: str | None) -> str:
    try:
        import openpyxl
    except ImportError:
        raise InputError(f"Reading {source} needs openpyxl: pip install 'heliostore[xlsx]'.") from None

    lines: list[str] = []
    try:
        _check_size(sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()), source)
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                raise InputError(f"{source} has no sheet {sheet!r}. It has {', '.join(book.sheetnames)}.")
            for page in book.worksheets if sheet is None else [book[sheet]]:
                page.reset_dimensions()  # some writers state them wrongly
                lines.clear()
                for row in page.iter_rows(values_only=True):
                    lines.append("\t".join(map(_cell_text, row[: MAX_COLUMNS + 1])).rstrip("\t"))
                    _check_rows(len(lines), source)
                if sum(bool(re.search(r"(?:^|\t)-?\d", line)) for line in lines[:1000]) > 2:
                    break  # a cover sheet has no rows of numbers
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(
            f"{source} is not a readable .xlsx workbook ({error}). Unpack it, or save it again."
        ) from error
    return "\n".join(lines)


def _cell_text(value: object) -> str:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return "" if value is None else " ".join(str(value).replace('"', "'").split())
