import os
import time

from heliostore.files.eviction import make_room


def test_the_longest_unused_entries_go_first_and_recent_ones_never(tmp_path, monkeypatch):
    monkeypatch.setenv("HELIOSTORE_CACHE", str(tmp_path))
    for name, days in {"fmus/old": 9, "native/older": 20, "unpacked/week": 7, "fmus/today": 0}.items():
        (tmp_path / name).mkdir(parents=True)
        (tmp_path / name / "file").write_bytes(bytes(1000))
        os.utime(tmp_path / name, (time.time() - 86400 * days,) * 2)
    for limit, left in (("0.0025", {"week", "today"}), ("0", {"today"})):
        monkeypatch.setenv("HELIOSTORE_CACHE_LIMIT_MB", limit)
        (tmp_path / "surveyed").unlink(missing_ok=True)
        make_room()
        assert {entry.name for entry in tmp_path.glob("*/*")} == left
