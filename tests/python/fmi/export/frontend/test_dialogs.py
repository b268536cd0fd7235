"""Every choice that a dialog of the library offers works without omc, and gives the model that omc makes."""

import zlib
from functools import cache

import casadi as ca
import pytest

from heliostore.fmi.export.builtin.frontend import forms, with_omc, with_rumoca
from heliostore.fmi.export.builtin.hybrid import Role
from heliostore.fmi.export.builtin.translation import translate
from heliostore.fmi.export.model import Model
from support.dialogs import choices
from support.flat_models import evaluator, flat_texts
from support.library import CATALOGUE

CHOICES = choices(CATALOGUE)
BATCHES = 8


def written(numbers, folder):
    """A model for each of these choices, as a user's file."""
    texts = {f"Choice{n}": f"model Choice{n} {CHOICES[n]} end Choice{n};\n" for n in numbers}
    for name, text in texts.items():
        (folder / f"{name}.mo").write_text(text)
    return {n: Model(f"Choice{n}", (folder / f"Choice{n}.mo",)) for n in numbers}


def essence(flat):
    """The parameters and start values, which of them can be set, and the equations at one point."""
    model = translate(flat, "Choice")

    @cache
    def arbitrary(name):
        return ca.SX(0.5 + zlib.crc32(name.encode()) / 2**32)

    unknowns = [v.name for v in model.with_role(Role.UNKNOWN, Role.INPUT, Role.FREE)]
    point = {v.name: v.start for v in model.variables.values()} | {"time": ca.SX(0.3), "initial()": ca.SX(0)}
    point |= {name: arbitrary(name) for name in (*unknowns, *(d.name() for d in model.derivatives.values()))}
    point |= {relation.symbol.name(): relation.left > relation.right for relation in model.relations}
    held = (*model.latches.values(), *model.timers, *model.samples)
    point |= {part.symbol.name(): ca.SX(0) for part in held} | dict.fromkeys(model.tables, ca.SX(1))
    value = evaluator(point)
    # Connections may be written in any order, and they alone are sums of variables.
    residuals = [e.residual for e in model.equations if not is_sum(e.residual)]
    return (
        {v.name: value(v.start) for v in model.variables.values() if v.role is not Role.CONSTANT},
        sorted(number for residual in residuals if (number := abs(value(residual))) < 1e300),
        {v.name for v in model.with_role(Role.PARAMETER)},
    )


def is_sum(expression):
    parts = [expression.dep(k) for k in range(expression.n_dep())]
    return not parts or (expression.op() in (ca.OP_ADD, ca.OP_SUB, ca.OP_NEG) and all(map(is_sum, parts)))


def test_no_two_functions_of_the_library_are_called_by_one_name():
    forms.check_calls(CATALOGUE, CATALOGUE.classes())


@pytest.mark.parametrize("number", range(0, len(CHOICES), len(CHOICES) // 5))
def test_a_sample_is_taken_without_omc(number, tmp_path):
    assert translate(with_rumoca.flatten(written([number], tmp_path)[number]), "Choice").variables


@pytest.mark.slow
@pytest.mark.parametrize("batch", range(BATCHES))
def test_each_choice_gives_the_model_of_omc(batch, openmodelica, tmp_path):
    models = written(range(batch, len(CHOICES), BATCHES), tmp_path)
    sources = {model.identifier: model.source() for model in models.values()}
    texts = flat_texts(sources, [model.packages[0] for model in models.values()], with_library=True)
    rejected = [CHOICES[number] for number, model in models.items() if not texts[model.identifier]]
    for number, model in models.items():
        if CHOICES[number] in rejected:
            continue
        values, equations, settable = essence(with_rumoca.flatten(model))
        their_values, their_equations, their_settable = essence(with_omc.read(texts[model.identifier]))
        assert values == pytest.approx(their_values, rel=1e-12, nan_ok=True), CHOICES[number]
        assert equations == pytest.approx(their_equations, rel=1e-6), CHOICES[number]
        assert settable <= their_settable, CHOICES[number]
    assert rejected == [], "omc rejects these choices"
