import json
import tomllib

import jsonschema
import pytest

from heliostore.cli import main
from heliostore.files import bundled
from heliostore.simulation.scenario.schema import json_schema
from support.key_pages import files, meaning, tables

EXAMPLES = {file.stem: tomllib.loads(file.read_text("utf-8")) for file in bundled("examples").glob("*.toml")}


def test_the_reference_is_current():
    stale = [file.name for file, text in files().items() if file.read_text(encoding="utf-8") != text]
    assert stale == [], "run scripts/keys.py"


def test_every_key_says_what_it_means():
    silent = [
        f"{name}.{key}"
        for name, table, keys in tables()
        for key, field in keys.items()
        if not meaning(table, key, field)
    ]
    assert silent == []


@pytest.mark.parametrize("name", sorted(EXAMPLES))
def test_the_schema_takes_each_example(name):
    jsonschema.Draft7Validator(json_schema()).validate(EXAMPLES[name])


@pytest.mark.parametrize(
    "mistake", [{"pv": {"tlit": 30}}, {"battery": {"soc_min": 20}}, {"controller": {"type": "mpt"}}]
)
def test_the_schema_finds_a_mistake(mistake, capsys):
    assert main(["schema"]) == 0
    schema = json.loads(capsys.readouterr().out)
    assert not jsonschema.Draft7Validator(schema).is_valid(EXAMPLES["cabin"] | mistake)
