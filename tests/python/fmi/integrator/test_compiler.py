import pytest

from heliostore.fmi import integrator


@pytest.mark.parametrize(
    ("setting", "command"),
    [
        (r"C:\msys64\bin\gcc.exe -m64", [r"C:\msys64\bin\gcc.exe", "-m64"]),
        (r'"C:\Program Files\LLVM\bin\clang.exe" -w', [r"C:\Program Files\LLVM\bin\clang.exe", "-w"]),
        ("ccache gcc", ["ccache", "gcc"]),
    ],
)
def test_cc_is_split_into_words_and_keeps_a_windows_path(setting, command, monkeypatch):
    monkeypatch.setenv("CC", setting)
    assert integrator.compiler(integrator.host_platform()) == command


def test_a_compiler_whose_path_has_spaces_needs_no_quotes(tmp_path, monkeypatch):
    (tmp_path / "my cc").touch(0o755)
    monkeypatch.setenv("CC", str(tmp_path / "my cc"))
    assert integrator.compiler(integrator.host_platform()) == [str(tmp_path / "my cc")]


@pytest.mark.parametrize(("platform", "is_passed"), [("win64", False), ("linux64", True)])
def test_position_independent_code_is_not_asked_of_windows(platform, is_passed):
    assert ("-fPIC" in integrator.flags(platform)) == is_passed
