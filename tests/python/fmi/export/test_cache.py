import os
import subprocess
import sys
import time

import pytest

from heliostore import Fmu, InputError, Model, build_fmu

BUILD = "import sys, heliostore as h; print(h.build_fmu(h.Model('Line', packages=(sys.argv[1],))))"


def write_line(folder, slope):
    (folder / "Line.mo").write_text(f"model Line output Real y = {slope}*time; end Line;")
    return folder / "Line.mo"


def slope_of(path):
    return Fmu(path).simulate([0, 1])["y"][-1]


def watched_compiler(folder, action):
    """The environment of a build whose compiler first runs a shell command."""
    script = folder / "watched-cc"
    script.write_text(f'#!/bin/sh\ncase "$*" in *model.c*) {action};; esac\nexec cc "$@"\n')
    script.chmod(0o755)
    return {**os.environ, "CC": str(script)}


@pytest.fixture
def unique():
    """A slope that no earlier run has left in the cache."""
    return time.time_ns() % 10**12


def test_the_key_is_the_content(tmp_path, unique, monkeypatch):
    first = build_fmu(Model("Line", packages=(write_line(tmp_path, unique),)))
    edited = build_fmu(Model("Line", packages=(write_line(tmp_path, unique + 1),)))
    assert (slope_of(first), slope_of(edited)) == (unique, unique + 1)
    monkeypatch.setenv("CC", "false")
    assert build_fmu(Model("Line", packages=(write_line(tmp_path, unique),))) == first


def test_concurrent_builds_compile_once(tmp_path, unique):
    environment = watched_compiler(tmp_path, f"echo compiled >> {tmp_path}/log; sleep 1")
    command = [sys.executable, "-c", BUILD, write_line(tmp_path, unique)]
    builds = [subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) for _ in range(3)]
    (path,) = {build.communicate()[0].strip() for build in builds}
    assert slope_of(path) == unique
    assert (tmp_path / "log").read_text() == "compiled\n"


def test_a_killed_build_leaves_nothing_in_the_way(tmp_path, unique):
    file = write_line(tmp_path, unique)
    environment = watched_compiler(tmp_path, "kill -9 $PPID; exit 1")
    build = subprocess.Popen([sys.executable, "-c", BUILD, file], env=environment)
    assert build.wait() == -9
    assert slope_of(build_fmu(Model("Line", packages=(file,)))) == unique


def test_a_missing_compiler_is_explained(tmp_path, unique, monkeypatch):
    monkeypatch.setenv("CC", "no-such-compiler")
    with pytest.raises(InputError, match="Cannot run the C compiler no-such-compiler"):
        build_fmu(Model("Line", packages=(write_line(tmp_path, unique),)))
