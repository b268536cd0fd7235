"""Decide which equation gives which unknown, and tear the loops."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import casadi as ca
from casadi import SX

from .hybrid import Equation, HybridModel, Role, Variable
from .symbolic import Unsupported, split_linear, symbols_in


@dataclass
class Loop:
    """Iterate on `unknowns` until `residuals` vanish."""

    unknowns: list[Variable]
    residuals: list[SX]
    inner: list[str]
    """The loop's other variables, which follow explicitly from the unknowns."""
    origin: str


@dataclass
class Solution:
    definitions: dict[str, SX] = field(default_factory=dict)
    """Explicit expressions for symbols, each after those that it uses."""
    loops: list[Loop] = field(default_factory=list)


def solve_simulation(model: HybridModel) -> Solution:
    """Find derivatives and algebraic variables from the states."""
    unknowns = [v for v in model.with_role(Role.UNKNOWN) if v.name not in model.derivatives]
    unknowns += _derivatives(model)
    missing, surplus = _unmatched(model.equations, unknowns)
    if surplus or missing:
        raise Unsupported(
            "a model that needs index reduction or is structurally singular"
            + "".join(f"; nothing is left to solve for in {equation.origin}" for equation in surplus[:3])
            + "".join(f"; no equation gives {variable.name}" for variable in missing[:3])
        )
    return _solve(model, model.equations, unknowns)


def solve_initialisation(model: HybridModel) -> Solution:
    """Find states, free parameters and the `pre` values that initial equations give."""
    equations, unknowns = list(model.equations), _derivatives(model)
    for equation in model.initial_equations:
        equations.append(_on_previous_value(model, equation, unknowns))
    variables = model.with_role(Role.UNKNOWN, Role.FREE)
    equations += [_at_start(v) for v in variables if v.fixed and not v.discrete]
    # Matching keeps earlier unknowns matched, so what remains are states, and they take their start values.
    unknowns += sorted(variables, key=lambda variable: variable.name in model.derivatives)
    missing, surplus = _unmatched(equations, unknowns)
    if surplus:
        raise Unsupported(f"too many initial conditions; remove one, such as {surplus[0].origin}")
    for variable in missing:
        if variable.name not in model.derivatives:
            raise Unsupported(f"too few initial conditions; add one for {variable.name}")
    return _solve(model, equations + [_at_start(variable) for variable in missing], unknowns)


def _auxiliary(symbol: SX, nominal: SX) -> Variable:
    return Variable(symbol.name(), "Real", Role.UNKNOWN, symbol, SX(0), nominal)


def _derivatives(model: HybridModel) -> list[Variable]:
    return [_auxiliary(symbol, model.variables[name].nominal) for name, symbol in model.derivatives.items()]


def _at_start(variable: Variable) -> Equation:
    return Equation(variable.value - variable.start, f"the start value of {variable.name}")


def _on_previous_value(model: HybridModel, equation: Equation, unknowns: list[Variable]) -> Equation:
    """An initial equation for a discrete variable sets its `pre` value, which joins the unknowns."""
    names, taken = symbols_in(equation.residual), {unknown.name for unknown in unknowns}
    for name in names:
        latch = model.latches.get(name.removeprefix("pre(").removesuffix(")"))
        if not latch or not latch.discrete or latch.symbol.name() in taken:
            continue
        line = split_linear(equation.residual, latch.value if name == latch.name else latch.symbol)
        if line and line[0].is_constant():
            unknowns.append(_auxiliary(latch.symbol, SX(1)))
            return Equation(line[0] * latch.symbol + line[1], equation.origin)
    return equation


def _incidence(equations: list[Equation], unknowns: list[Variable]) -> list[list[int]]:
    column = {unknown.name: k for k, unknown in enumerate(unknowns)}
    return [[column[name] for name in symbols_in(e.residual) if name in column] for e in equations]


def _unmatched(equations: list[Equation], unknowns: list[Variable]) -> tuple[list[Variable], list[Equation]]:
    rows_of: list[list[int]] = [[] for _ in unknowns]
    for row, columns in enumerate(_incidence(equations, unknowns)):
        for column in columns:
            rows_of[column].append(row)
    owner: dict[int, int] = {}

    def augment(column: int, seen: set[int]) -> bool:
        for row in sorted(rows_of[column], key=owner.__contains__):
            if row not in seen:
                seen.add(row)
                if row not in owner or augment(owner[row], seen):
                    owner[row] = column
                    return True
        return False

    missing = [unknown for column, unknown in enumerate(unknowns) if not augment(column, set())]
    return missing, [equation for row, equation in enumerate(equations) if row not in owner]


def _solve(model: HybridModel, equations: list[Equation], unknowns: list[Variable]) -> Solution:
    bound = model.with_role(Role.CALCULATED, Role.STRUCTURAL, Role.CONSTANT)
    solution = Solution({v.name: v.start for v in bound if v.value.is_symbolic()})
    if not equations:
        return solution
    entries = [
        (row, column) for row, columns in enumerate(_incidence(equations, unknowns)) for column in columns
    ]
    pattern = ca.Sparsity.triplet(len(equations), len(unknowns), *map(list, zip(*entries, strict=True)))
    count, rows, columns, row_starts, column_starts, *_ = pattern.btf()
    for block in range(count):
        block_equations = [equations[k] for k in rows[row_starts[block] : row_starts[block + 1]]]
        block_unknowns = [
            unknowns[k] for k in sorted(columns[column_starts[block] : column_starts[block + 1]])
        ]
        line = len(block_unknowns) == 1 and split_linear(block_equations[0].residual, block_unknowns[0].value)
        if line:
            solution.definitions[block_unknowns[0].name] = -line[1] / line[0]
        else:
            _Tearing(block_equations, block_unknowns).add_to(solution)
    return solution


class _Tearing:
    """Pick few iteration variables from which a block's other unknowns follow explicitly."""

    def __init__(self, equations: list[Equation], unknowns: list[Variable]) -> None:
        for unknown in unknowns:
            if unknown.discrete:
                raise Unsupported(
                    f"an algebraic loop through the discrete variable {unknown.name}; use pre()"
                )
        self.equations, self.unknowns = equations, unknowns
        self.incidence = _incidence(equations, unknowns)
        self.explicit: dict[tuple[int, int], SX] = {}
        for row, columns in enumerate(self.incidence):
            for column in columns:
                line = split_linear(equations[row].residual, unknowns[column].value)
                # Dividing by a variable, or by a parameter that may be set to zero, is not safe.
                if line and line[0].is_constant() and not line[0].is_zero():
                    self.explicit[row, column] = -line[1] / line[0]

    def follow(self, torn: Iterable[int]) -> dict[int, int]:
        """The unknowns that follow from the torn ones, in order, each with its equation."""
        known: set[int] = set(torn)
        assigned: dict[int, int] = {}
        open_rows = list(range(len(self.equations)))
        progress = True
        while progress:
            progress = False
            for row in open_rows:
                left = [column for column in self.incidence[row] if column not in known]
                if len(left) == 1 and (row, left[0]) in self.explicit:
                    assigned[left[0]] = row
                    known.add(left[0])
                    progress = True
            open_rows = [row for row in open_rows if not known.issuperset(self.incidence[row])]
        return assigned

    def choose(self) -> list[int]:
        def merit(column: int) -> tuple[int, bool, bool]:
            unknown = self.unknowns[column]
            return (
                len(self.follow([*torn, column])),
                not unknown.nominal.is_one(),
                not unknown.start.is_zero(),
            )

        torn: list[int] = []
        while rest := sorted(set(range(len(self.unknowns))) - set(torn) - set(self.follow(torn))):
            torn.append(max(rest, key=merit))
        for column in list(torn):
            others = [other for other in torn if other != column]
            if others and len(others) + len(self.follow(others)) == len(self.unknowns):
                torn = others
        return torn

    def add_to(self, solution: Solution) -> None:
        torn = self.choose()
        assigned = self.follow(torn)
        inner = {self.unknowns[column].name: self.explicit[row, column] for column, row in assigned.items()}
        remaining = [equation for row, equation in enumerate(self.equations) if row not in assigned.values()]
        unknowns = [self.unknowns[column] for column in torn]
        origin = f"{', '.join(v.name for v in unknowns)} from {' and '.join(e.origin for e in remaining[:3])}"
        solution.loops.append(
            Loop(unknowns, [equation.residual for equation in remaining], list(inner), origin)
        )
        solution.definitions.update(inner)
