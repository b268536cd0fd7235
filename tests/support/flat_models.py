"""The values of models at the start, from omc and from our front ends, with no C compiler."""

import re
import tempfile
from pathlib import Path

import casadi as ca
import numpy as np

from heliostore.fmi.export.builtin.hybrid import Role
from heliostore.fmi.export.builtin.sorting import solve_initialisation
from heliostore.fmi.export.openmodelica.exporter import FLAT_FLAGS, ask
from heliostore.fmi.export.openmodelica.session import quoted, send


def flat_texts(sources, packages, with_library=False):
    """One omc flattens each of these classes, which are given by name and text. A failure gives no text."""
    commands = [f"loadFile({quoted(package)})" for package in packages]
    commands += [
        f"setCommandLineOptions({quoted(FLAT_FLAGS)})",
        f"loadString({quoted(''.join(sources.values()))})",
    ]
    commands += [f'writeFile("{name}.txt", instantiateModel({name}))' for name in sources]
    with tempfile.TemporaryDirectory() as folder:
        (ask if with_library else send)(commands, Path(folder))
        return {name: Path(folder, f"{name}.txt").read_text(encoding="utf-8") for name in sources}


def solve_flat_text(text, settings):
    """Solve omc's flat text of a generated model, which is linear. None of the exporter's code helps."""
    head, _, body = text.replace("/*Real*/", "").partition("class ")
    functions = dict(re.findall(r"^function (\S+)\n.*?y := (.*?);", head, re.M | re.S))
    bindings = dict(re.findall(r"parameter Real (\S+) = (.*);", body)) | {
        k: str(v) for k, v in settings.items()
    }
    variables = re.findall(r"^  (?:final |input )*Real ([\w.\[\]]+)(?:\((.*?)\))?(?: = (.*))?;$", body, re.M)
    names = [name for name, _, _ in variables]
    equations = [(name, value) for name, _, value in variables if value]
    equations += [
        (name, start[1]) for name, given, _ in variables if (start := re.search(r"start = ([^,]*)", given))
    ]
    equations += re.findall(r"^  (?!der)(.*) = (.*);$", body.partition("\nequation\n")[2], re.M)
    points = np.vstack([np.zeros(len(names)), np.eye(len(names))])
    known = dict(zip(names, points.T, strict=True)) | {"time": 0}

    def named(name):
        if name in functions:
            return lambda x, g: eval(functions[name], {"x": x, "g": g})
        return known[name] if name in known else value(bindings[name])

    def value(expression):
        code = re.sub(r"(?<![\w.])[A-Za-z][\w.\[\]]*", lambda name: f"named({name[0]!r})", expression)
        return eval(code, {"named": named})

    rows = np.array([value(f"{left} - ({right})") for left, right in equations])
    return dict(zip(names, np.linalg.solve(rows[:, 1:] - rows[:, :1], -rows[:, 0]).tolist(), strict=True))


def initial_values(model, settings):
    """Of a translated model that has no algebraic loop, with some parameters set."""
    solution = solve_initialisation(model)
    assert not solution.loops
    parameters = {
        v.name: ca.SX(settings.get(v.name, v.start)) for v in model.with_role(Role.PARAMETER, Role.INPUT)
    }
    value = evaluator(parameters | solution.definitions | {"time": ca.SX(0)})
    return {v.name: value(v.value) for v in model.with_role(Role.UNKNOWN, Role.INPUT)}


def evaluator(definitions):
    """A function from an expression to its number."""
    known = {}

    def value(expression):
        if expression.is_constant():
            return float(expression)
        symbols = ca.symvar(expression)
        for symbol in symbols:
            if symbol.name() not in known:
                known[symbol.name()] = value(definitions[symbol.name()])
        numbers = ca.SX([known[symbol.name()] for symbol in symbols])
        return float(ca.evalf(ca.substitute(expression, ca.vertcat(*symbols), numbers)))

    return value
