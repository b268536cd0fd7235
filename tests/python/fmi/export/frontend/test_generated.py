"""Generated models give omc's answer or are refused. `python THIS_FILE` stores omc's answers anew."""

import json
import tempfile
from collections import Counter
from pathlib import Path

import pytest

from heliostore.fmi.export.builtin.frontend import with_omc, with_rumoca
from heliostore.fmi.export.builtin.hybrid import Role
from heliostore.fmi.export.builtin.symbolic import Unsupported
from heliostore.fmi.export.builtin.translation import translate
from heliostore.fmi.export.model import Model, Refusal
from support.flat_models import flat_texts, initial_values, solve_flat_text
from support.generated_models import generated_package

STORED = Path(__file__).with_name("generated_answers.json")
STORED_SEEDS = range(60)
OTHER_K = 0.375


def model_for(seed, folder):
    (folder / f"G{seed}.mo").write_text(generated_package(seed))
    return Model(f"G{seed}.Top", (folder / f"G{seed}.mo",))


def texts_of_omc(models):
    texts = flat_texts(
        {model.identifier: model.source() for model in models}, [m.packages[0] for m in models]
    )
    return {model.name: texts[model.identifier] for model in models}


def answers_in(texts):
    """For each model, its variables as it is written, and with another `k`."""
    return {
        name: [solve_flat_text(texts[name], settings) for settings in ({}, {"k": OTHER_K})] for name in texts
    }


def verdict(flatten, answers):
    try:
        model = translate(flatten(), "Top")
    except (Unsupported, Refusal):
        return "refused"
    trials = [{}, {"k": OTHER_K}] if model.variables["k"].role is Role.PARAMETER else [{}]
    for settings, expected in zip(trials, answers, strict=False):
        found = initial_values(model, settings)
        if {name: found.get(name) for name in expected} != pytest.approx(expected, rel=1e-9, abs=1e-9):
            return "wrong"
    return "right"


def test_without_omc_the_stored_answers_are_given(tmp_path):
    stored, verdicts = json.loads(STORED.read_text()), {}
    for seed in STORED_SEEDS:
        model = model_for(seed, tmp_path)
        verdicts[seed] = verdict(lambda model=model: with_rumoca.flatten(model), stored[model.name])
    assert [seed for seed in verdicts if verdicts[seed] == "wrong"] == []
    assert Counter(verdicts.values())["right"] >= 45


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 1000, 100))
def test_both_front_ends_agree_with_omc(first, openmodelica, tmp_path):
    models = [model_for(seed, tmp_path) for seed in range(first, first + 100)]
    texts = texts_of_omc(models)
    answers = answers_in(texts)
    by_omc = {m.name: verdict(lambda m=m: with_omc.read(texts[m.name]), answers[m.name]) for m in models}
    by_rumoca = {m.name: verdict(lambda m=m: with_rumoca.flatten(m), answers[m.name]) for m in models}
    print("omc", Counter(by_omc.values()), "Rumoca", Counter(by_rumoca.values()))
    assert [name for name in by_omc if by_omc[name] != "right"] == []
    assert [name for name in by_rumoca if by_rumoca[name] == "wrong"] == []


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        answers = answers_in(texts_of_omc([model_for(seed, Path(scratch)) for seed in STORED_SEEDS]))
    sums = {
        name: [
            {key: round(value, 10) for key, value in trial.items() if key.endswith("y")} for trial in trials
        ]
        for name, trials in answers.items()
    }
    STORED.write_text("{\n" + ",\n".join(f'"{name}": {json.dumps(sums[name])}' for name in sums) + "\n}\n")
