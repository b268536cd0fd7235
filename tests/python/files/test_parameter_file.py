import numpy as np
import pytest

from heliostore.errors import InputError
from heliostore.files.parameter_file import ParameterFile, read_parameter_file

HEAD = 'model = "rc"\n[parameters]\n'


def read(folder, text, encoding="utf-8"):
    path = folder / "fit.toml"
    path.write_bytes(text.encode(encoding))
    return read_parameter_file(path)


def test_what_is_written_reads_back(tmp_path):
    values = {"cells": np.int64(6), "data.ocv[3]": np.float64(1 / 3), "data.managed": True}
    file = ParameterFile("nonlinear-dynamic", values, {"rmse_v": 0.01, "files": ['a "b".csv']})
    assert read(tmp_path, file.to_toml()) == file


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_dotted_keys_lists_and_windows_habits(tmp_path, encoding):
    text = (HEAD + "data.R = 1e-3\ndata.table = [[1, 2], [3, 4]]\n").replace("\n", "\r\n")
    assert read(tmp_path, text, encoding).values == {
        "data.R": 1e-3,
        "data.table[1,1]": 1,
        "data.table[1,2]": 2,
        "data.table[2,1]": 3,
        "data.table[2,2]": 4,
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format_version = 2\n" + HEAD, "Upgrade Heliostore"),
        ('format_version = "1"\n' + HEAD, "without quotes"),
        ('modle = "rc"', "Did you mean 'model'"),
        ('model = "rc"', r"\[parameters\] table"),
        (HEAD + "R = nan", "finite number"),
        (HEAD + "R = 1" + "0" * 400, "finite number"),
        (HEAD + 'R = "3 mOhm"', "finite number"),
        (HEAD + "R = 0,003", "not valid TOML"),
        (HEAD + 'data.R = 1\n"data.R" = 2', "twice"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)
