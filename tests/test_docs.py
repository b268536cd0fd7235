"""The manual's commands and snippets run, and its links lead somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import heliostore
from heliostore.cli import main

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), ROOT / "fmus" / "README.md"]
BLOCK = re.compile(
    r"(?:<!-- (not run|slow|file): (.*?) -->\n)?^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL
)


def blocks(page):
    return [block for block in BLOCK.findall(page.read_text(encoding="utf-8")) if block[0] != "not run"]


def run_commands(text):
    for line in text.replace("\\\n", " ").splitlines():
        words = shlex.split(line.removeprefix("$ "), comments=True)
        if words[:1] == ["heliostore"] and not {"|", ">", "&&"} & set(words):
            assert main(words[1:]) == 0, line
        elif words:
            path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
            shell = f'heliostore() {{ python -m heliostore "$@"; }}; {line.removeprefix("$ ")}'
            subprocess.run(shell, shell=True, check=True, env=os.environ | {"PATH": path})


def cases():
    for page in PAGES:
        if page.exists() and blocks(page):
            name = str(page.relative_to(ROOT))
            yield pytest.param(page, False, id=name)
            if any(block[0] == "slow" for block in blocks(page)):
                yield pytest.param(page, True, id=f"{name}, slow blocks too", marks=pytest.mark.slow)


@pytest.mark.parametrize(("page", "slow_too"), list(cases()))
def test_every_block_of_a_page_runs(page, slow_too, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    for mark, detail, language, text in blocks(page):
        if mark == "slow" and not slow_too:
            continue
        if mark == "file":
            Path(detail).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language in ("console", "sh"):
            run_commands(text)
        elif language == "toml" and "weather" in tomllib.loads(text):
            Path("snippet.toml").write_text(text, encoding="utf-8")
            heliostore.load_scenario("snippet.toml")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    pages = [page.relative_to(ROOT).as_posix() for page in ROOT.glob("docs/**/*.md")]
    assert [page for page in pages if page not in readme] == []


def test_the_api_page_covers_every_public_name():
    page = (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8")
    assert [name for name in heliostore.__all__ if not re.search(rf"`{name}\b", page)] == []
    assert all(getattr(heliostore, name) for name in heliostore.__all__)
