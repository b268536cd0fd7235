"""The pages as headless Chromium lays them out, in frames as wide as a phone and a desktop."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

import heliostore
from heliostore.report import render_report
from support.reports import KINDS, result_of
from support.studies import fortnight

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
WIDTHS = (340, 700, 1200)
MEASURE = """
onload = () => {
  const faults = {}, axes = [[".x", "span", "left", "right"], [".plot", "b", "top", "bottom"]];
  for (const frame of document.querySelectorAll("iframe")) {
    const page = frame.contentDocument, found = faults[frame.name] = [];
    const all = (query, root = page) => [...root.querySelectorAll(query)];
    if (!page.title.endsWith("Heliostore")) found.push("a script ran, or the page is missing");
    if (page.documentElement.scrollWidth > frame.clientWidth) found.push("wider than the screen");
    if (!page.images.length) found.push("no charts");
    for (const image of page.images)
      if (!image.naturalWidth || image.width < 120 || image.height < 60)
        found.push("not drawn: " + image.alt);
    for (const [axis, labels, start, end] of axes)
      for (const row of all(axis)) {
        const boxes = all(labels, row).map(label => label.getBoundingClientRect()).filter(box => box.width);
        boxes.sort((a, b) => a[start] - b[start]);
        const card = row.closest("section").getBoundingClientRect();
        if (boxes.some((box, n) => n && box[start] < boxes[n - 1][end] - 3))
          found.push("overlap: " + row.innerText);
        if (boxes.some(box => box.left < card.left || box.right > card.right))
          found.push("outside: " + row.innerText);
      }
  }
  document.body.textContent = JSON.stringify(faults);
};
"""

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


def faults_in(pages, folder):
    frames = [
        f'<iframe name="{name} at {width}" width="{width}" srcdoc="{html.escape(page)}"></iframe>'
        for name, page in pages.items()
        for width in WIDTHS
    ]
    harness = folder / "harness.html"
    harness.write_text(f'<meta charset="utf-8"><script>{MEASURE}</script>{"".join(frames)}', encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    options = [*FLAGS.split(), *as_root, "--hide-scrollbars", f"--user-data-dir={folder / 'profile'}"]
    shown = subprocess.run(
        [CHROMIUM, *options, "--dump-dom", harness.as_uri()], capture_output=True, timeout=300, check=True
    )
    faults = json.loads(html.unescape(re.search(r"<body>(.*)</body>", shown.stdout.decode(), re.DOTALL)[1]))
    assert len(faults) == len(frames)
    return {name: found for name, found in faults.items() if found}


@pytest.mark.slow
def test_every_kind_of_report_fits_narrow_and_wide_screens(tmp_path):
    pages = {kind: render_report(result_of(kind)) for kind in KINDS}
    pages["two weeks"] = render_report(heliostore.run(fortnight(tmp_path)))
    assert faults_in(pages, tmp_path) == {}


@pytest.mark.slow
def test_the_pages_of_studies_fit_too(tmp_path):
    simulation = heliostore.prepare(fortnight(tmp_path))
    studies = {
        "size": heliostore.size(simulation),
        "grid": heliostore.sweep(simulation, {"pv.parallel": range(-1, 8), "pv.losses": [0, 0.1, 0.2]}),
        "names": heliostore.sweep(simulation, {"name": [f"A long name, number {n}" for n in range(30)]}),
    }
    pages = {name: study.save(tmp_path)[-1].read_text(encoding="utf-8") for name, study in studies.items()}
    assert faults_in(pages, tmp_path) == {}
