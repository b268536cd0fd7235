import stat
import zipfile
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from heliostore.errors import InputError
from heliostore.fmi.runtime import archive
from heliostore.fmi.runtime.archive import binary_path, unpack
from heliostore.fmi.runtime.description import read_description


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("HELIOSTORE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def pack(path, members=(), description="<a/>"):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as file:
        if description:
            file.writestr("modelDescription.xml", description)
        for name, content in dict(members).items():
            file.writestr(name, content)
    return path


def test_folder_follows_content_not_name(tmp_path):
    first = unpack(pack(tmp_path / "a.fmu", {"resources/x": "1"}))
    (tmp_path / "a.fmu").rename(tmp_path / "b.fmu")
    assert unpack(tmp_path / "b.fmu") == first
    second = unpack(pack(tmp_path / "b.fmu", {"resources/x": "2"}))
    assert [(folder / "resources/x").read_text() for folder in (first, second)] == ["1", "2"]


def test_concurrent_runs_each_see_every_file(tmp_path, cache):
    fmu = pack(tmp_path / "a.fmu", {f"resources/{n}": "x" for n in range(200)})
    with ThreadPoolExecutor(6) as pool:
        counts = set(pool.map(lambda _: len(list(unpack(fmu).glob("resources/*"))), range(6)))
    assert counts == {200}
    assert len(list((cache / "unpacked").iterdir())) == 1


def test_an_interrupted_run_leaves_nothing_behind(tmp_path, cache, monkeypatch):
    def interrupted(self, folder):
        self.extract("modelDescription.xml", folder)
        raise KeyboardInterrupt

    fmu = pack(tmp_path / "a.fmu", {"resources/x": "1"})
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(zipfile.ZipFile, "extractall", interrupted)
        unpack(fmu)
    assert list((cache / "unpacked").iterdir()) == []


def test_files_that_were_cleaned_away_come_back(tmp_path):
    fmu = pack(tmp_path / "a.fmu", {"resources/x": "1"})
    (unpack(fmu) / "modelDescription.xml").unlink()
    assert (unpack(fmu) / "modelDescription.xml").read_text() == "<a/>"


@pytest.mark.parametrize("name", ["../out", "a/../../out", "/out", "..\\out", "C:/out", "C:out"])
def test_paths_outside_the_folder_are_refused(name, tmp_path, cache):
    with pytest.raises(InputError, match="outside the FMU's folder"):
        unpack(pack(tmp_path / "a.fmu", {name: "x"}))
    assert not cache.exists()


def test_links_are_refused(tmp_path):
    link = zipfile.ZipInfo("resources/link")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    with pytest.raises(InputError, match="is a link"):
        unpack(pack(tmp_path / "a.fmu", {link: "elsewhere"}))


@pytest.mark.parametrize(("limit", "value"), [("MAX_UNPACKED_BYTES", 9_999), ("MAX_MEMBERS", 1)])
def test_oversized_fmus_are_refused_before_unpacking(limit, value, tmp_path, cache, monkeypatch):
    monkeypatch.setattr(archive, limit, value)
    with pytest.raises(InputError, match="the limits are"):
        unpack(pack(tmp_path / "a.fmu", {"resources/x": "0" * 10_000}))
    assert not cache.exists()


def test_every_damaged_byte_gives_a_message_or_does_no_harm(tmp_path):
    whole = pack(tmp_path / "a.fmu", description="<a>text</a>").read_bytes()
    flipped = [whole[:n] + bytes([whole[n] ^ 0xFF]) + whole[n + 1 :] for n in range(len(whole))]
    for damaged in [b"", whole[:-30], *flipped]:
        (tmp_path / "a.fmu").write_bytes(damaged)
        try:
            folder = unpack(tmp_path / "a.fmu")
        except InputError as error:
            assert "a.fmu" in str(error)
        else:
            assert (folder / "modelDescription.xml").read_text() == "<a>text</a>"


def test_other_things_than_fmus_are_named(tmp_path):
    with pytest.raises(InputError, match=r"no modelDescription\.xml"):
        unpack(pack(tmp_path / "a.fmu", {"readme": "x"}, description=None))
    with pytest.raises(InputError, match="not a file"):
        unpack(tmp_path)
    with pytest.raises(InputError, match="No such file"):
        unpack(tmp_path / "absent.fmu")
    with pytest.raises(InputError, match=r"damaged modelDescription\.xml"):
        read_description(tmp_path / "a.fmu", unpack(pack(tmp_path / "a.fmu")))


def test_an_fmu_for_another_platform_says_what_it_has(tmp_path):
    folder = unpack(pack(tmp_path / "a.fmu", {"binaries/win32/Pump.dll": "x"}))
    description = SimpleNamespace(fmiVersion="2.0", modelName="Pump")
    with pytest.raises(InputError, match=r"no binary for this machine.*it has win32"):
        binary_path(folder, description, "Pump")
    with pytest.raises(InputError, match="outside its folder"):
        binary_path(folder, description, "../Pump")
