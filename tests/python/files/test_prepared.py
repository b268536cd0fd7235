import os
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from heliostore.files import fingerprints
from heliostore.files import prepared as module
from heliostore.files.fingerprints import fingerprint, program_fingerprint
from heliostore.files.prepared import prepared
from heliostore.inputs.sections import LoadSection
from heliostore.inputs.weather.plane import Plane


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("HELIOSTORE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(module, "_PROGRAM", "one program")
    monkeypatch.setattr(module, "program_fingerprint", lambda: module._PROGRAM)
    return tmp_path / "cache"


@pytest.fixture
def load(tmp_path):
    (tmp_path / "load.csv").write_text("100")
    return LoadSection(file=str(tmp_path / "load.csv"))


def read(section):
    """The file's text, and something that tells one reading from another."""
    with open(section.file) as file:  # noqa: PTH123
        return file.read(), os.urandom(8)


def test_a_value_is_made_once(load):
    assert prepared(read, load) == prepared(read, load)


def test_a_changed_file_of_the_same_size_and_time_is_read_again(load, tmp_path):
    prepared(read, load)
    before = (tmp_path / "load.csv").stat()
    (tmp_path / "load.csv").write_text("200")
    os.utime(load.file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert prepared(read, load)[0] == "200"


def test_a_file_that_changes_while_it_is_read_leaves_nothing_under_its_old_content(load, tmp_path):
    changes = ["200"]

    def read_late(section):
        if changes:
            (tmp_path / "load.csv").write_text(changes.pop())
        return read(section)

    prepared(read_late, load)
    (tmp_path / "load.csv").write_text("100")
    assert prepared(read_late, load)[0] == "100"


def test_a_missing_file_is_not_served_from_the_cache(load, tmp_path):
    prepared(read, load)
    (tmp_path / "load.csv").unlink()
    with pytest.raises(FileNotFoundError):
        prepared(read, load)


def test_another_program_has_its_own_values(load, monkeypatch):
    first = prepared(read, load)
    monkeypatch.setattr(module, "_PROGRAM", "another")
    assert prepared(read, load) != first


def test_the_program_is_its_version_its_library_and_the_installed_packages(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprints, "bundled", lambda _: tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path, str(tmp_path)])
    changes = [
        lambda: None,
        lambda: (tmp_path / "Cell.mo").write_text("R = 1"),
        lambda: (tmp_path / "Cell.mo").write_text("R = 2"),
        lambda: (tmp_path / "pvlib-1.0.dist-info").mkdir(),
        lambda: (tmp_path / "pvlib-1.0.dist-info").rename(tmp_path / "pvlib-1.1.dist-info"),
        lambda: monkeypatch.setattr(fingerprints, "__version__", "99"),
    ]
    seen = {(change(), program_fingerprint())[1] for change in changes}
    assert len(seen) == len(changes)
    assert program_fingerprint() in seen


def test_values_that_differ_have_different_fingerprints():
    long = np.zeros(5000)
    values = [
        *(None, "None", 1, 1.0, True, "1", ("a", "b"), ("ab",), (("a",), "b"), (("a", "b"),), {"a": "b"}),
        *(long, long.reshape(2, -1), long.astype(int), np.where(np.arange(5000) == 2500, 1e-300, long)),
        *(Plane(30), Plane(30 + 1e-12), replace(Plane(30), horizon=((0, 5),))),
        *(LoadSection(daily_wh=1), LoadSection(daily_wh=2), LoadSection(daily_wh=1, scale=1)),
    ]
    assert len(set(map(fingerprint, values))) == len(values)


def test_what_has_no_fingerprint_is_not_kept(cache):
    assert [prepared(sum, pd.Series([n, 1])) for n in (1, 2)] == [2, 3]
    assert not cache.exists()


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda whole: whole[:-3], lambda whole: whole.replace(b"\x03100", b"\x03900")]
)
def test_a_damaged_entry_is_made_again_and_mended(load, cache, damage):
    first = prepared(read, load)
    (entry,) = cache.glob("prepared/*/value")
    entry.write_bytes(damage(entry.read_bytes()))
    again = prepared(read, load)
    assert again[0] == "100"
    assert first != again == prepared(read, load)


@pytest.mark.skipif(not hasattr(os, "getuid"), reason="files have no numbered owner here")
def test_another_users_entry_is_not_opened(load, monkeypatch):
    first, other = prepared(read, load), os.getuid() + 1
    monkeypatch.setattr(os, "getuid", lambda: other)
    assert prepared(read, load) != first


def test_a_cache_that_cannot_be_written_is_done_without(load, cache):
    cache.write_text("a file in the folder's place")
    assert prepared(read, load)[0] == "100"


def test_runs_side_by_side_each_get_a_whole_value(cache):
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda _: prepared(np.arange, 200_000), range(24)))
    assert all(np.array_equal(result, np.arange(200_000)) for result in results)
    assert [file.name for file in cache.glob("prepared/*/*")] == ["value"]


def test_a_full_cache_drops_the_value_that_went_unused_for_longest(cache, monkeypatch):
    monkeypatch.setenv("HELIOSTORE_CACHE_LIMIT_MB", "1.5")
    used, unused = (prepared(os.urandom, size) for size in (1_000_000, 1_000_001))
    for entry in cache.glob("prepared/*"):
        os.utime(entry, (0, entry.stat().st_mtime - 60))
    prepared(os.urandom, 1_000_000)
    (cache / "surveyed").unlink(missing_ok=True)
    prepared(os.urandom, 1)
    assert prepared(os.urandom, 1_000_000) == used
    assert prepared(os.urandom, 1_000_001) != unused
