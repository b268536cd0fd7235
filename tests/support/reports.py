"""A result of every kind that the report tells apart."""

import html
import re
from functools import cache

import heliostore
from heliostore.files import bundled

HOSTILE = '<script>document.title = "run"</script> $\\frac{$ & "<img src=x>' + "W" * 90
SAND_POINT = {"weather.file": "pvlib:sand-point"}
KINDS = {
    "off-grid": ("offgrid-home", {}),
    "ageing": ("offgrid-home", SAND_POINT | {"years": 12}),
    "generator": ("offgrid-home", SAND_POINT | {"generator.rated_w": 500}),
    "hostile": ("offgrid-home", {"name": HOSTILE, "economics.currency": "$<i>^{$"}),
    "grid": ("grid-home", {}),
    "hydrogen": ("hydrogen-hybrid", {}),
    "plant": ("grid-plant", {}),
}


@cache
def example(name):
    return heliostore.prepare(bundled("examples") / f"{name}.toml")


@cache
def result_of(kind):
    name, changes = KINDS[kind]
    return example(name).run(changes)


def text_of(page):
    """What a reader sees, with single plain spaces."""
    return " ".join(html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", page, flags=re.DOTALL)).split())


def verdict_of(page):
    return text_of(re.search(r'<section class="verdict.*?</section>', page, re.DOTALL)[0])
