"""Variables that are equal, or each other's negative, share one start value."""

from collections import defaultdict

import casadi as ca

from .hybrid import HybridModel, Role, Variable
from .symbolic import split_linear

Aliases = dict[str, list[tuple[str, float]]]


def share_start_values(model: HybridModel) -> None:
    """Any one of a set may become the state or the iteration variable, so each takes the best start value."""
    aliases = _aliases(model)
    seen: set[str] = set()
    for first in aliases:
        if first in seen:
            continue
        signs = _signs(first, aliases)
        seen.update(signs)
        members = [variable for name, variable in model.variables.items() if name in signs]
        given = [variable for variable in members if _has_start(variable)]
        if not given:
            continue
        # As in Modelica, the value that is set nearest to the top counts.
        best = min(given, key=lambda v: (not v.fixed, v.start_is_of_type, v.name.count(".")))
        for variable in members:
            is_weaker = not _has_start(variable) or (variable.start_is_of_type and not best.start_is_of_type)
            if is_weaker and not variable.fixed:
                variable.start = signs[variable.name] * signs[best.name] * best.start


def _has_start(variable: Variable) -> bool:
    return variable.has_start or variable.fixed or not variable.start.is_zero()


def _aliases(model: HybridModel) -> Aliases:
    aliases: Aliases = defaultdict(list)
    for equation in model.equations:
        symbols = ca.symvar(equation.residual)
        if len(symbols) != 2 or not all(_is_continuous(model.variables.get(s.name())) for s in symbols):
            continue
        first = split_linear(equation.residual, symbols[0])
        second = first and split_linear(first[1], symbols[1])
        if not (
            first and second and first[0].is_constant() and second[0].is_constant() and second[1].is_zero()
        ):
            continue
        if abs(float(first[0])) == abs(float(second[0])) > 0:
            sign, (a, b) = -float(first[0]) / float(second[0]), (symbol.name() for symbol in symbols)
            aliases[a].append((b, sign))
            aliases[b].append((a, sign))
    return dict(aliases)


def _is_continuous(variable: Variable | None) -> bool:
    return variable is not None and variable.role is Role.UNKNOWN and not variable.discrete


def _signs(first: str, aliases: Aliases) -> dict[str, float]:
    signs, pending = {first: 1.0}, [first]
    while pending:
        name = pending.pop()
        for other, sign in aliases[name]:
            if other not in signs:
                signs[other] = sign * signs[name]
                pending.append(other)
    return signs
