import errno

import pytest

from heliostore import InputError
from heliostore.files import write_files


def test_a_full_disk_leaves_every_earlier_file_whole(tmp_path):
    first, second = tmp_path / "first.txt", tmp_path / "second.txt"
    write_files({first: "old", second: b"old"})

    def fills_the_disk(scratch):
        scratch.write_text("ne")
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(InputError, match=r"second\.txt: No space left"):
        write_files({first: "new", second: fills_the_disk})
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {
        "first.txt": "old",
        "second.txt": "old",
    }
