import pandas as pd

from support.reports import example


def test_the_file_is_the_one_that_pandas_writes_from_the_table(tmp_path):
    result = example("offgrid-home").run({"years": 4})
    result.save(tmp_path / "direct", report=False)
    result.timeseries["remark"] = "a, b"
    result.save(tmp_path / "edited", report=False)
    direct, edited = (pd.read_csv(tmp_path / name / "timeseries.csv") for name in ("direct", "edited"))
    assert set(edited.pop("remark")) == {"a, b"}
    pd.testing.assert_frame_equal(direct, edited, check_exact=True)
