"""Read the expressions and statements of the flat text that omc prints."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from heliostore.fmi.export.outline import Tokens

from ..symbolic import Unsupported
from .flat import Node, literal

Element = TypeVar("Element")

_LEVELS = (
    {"or": "Or"},
    {"and": "And"},
    {"<": "Lt", "<=": "Le", ">": "Gt", ">=": "Ge", "==": "Eq", "<>": "Neq"},
    {"+": "Add", "-": "Sub", ".+": "AddElem", ".-": "SubElem"},
    {"*": "Mul", "/": "Div", ".*": "MulElem", "./": "DivElem"},
    {"^": "Exp", ".^": "ExpElem"},
)
"""Binary operators, from the loosest to the tightest."""
_PREFIXES = {"not": ("Not", 2), "-": ("Minus", 4), "+": ("Plus", 4)}
"""Each with the level of its operand."""


class ExpressionReader(Tokens):
    def __init__(self, text: str) -> None:
        super().__init__(text, Path("OpenModelica's flat model"))
        self.functions: dict[str, Node] = {}
        self._function_names = set(re.findall(r"^(?:\w+ )*function ([\w.$']+)", text, re.MULTILINE))
        self._is_ascii = text.isascii()

    def refusal(self, what: str) -> Unsupported:
        line = self.text.splitlines()[self.line - 1]
        return Unsupported(what, f"`{line.strip()[:120]}`")

    def take(self, expected: str | None = None) -> str:
        if not self.peek() or expected not in (None, self.peek()):
            raise self.refusal(f"`{self.peek()}`")
        return super().take()

    def span(self, start: int) -> Node:
        """From an offset to the last word taken. Spans count bytes."""
        if self._is_ascii:
            return {"source": 0, "start": start, "end": self.end}
        first = len(self.text[:start].encode())
        return {"source": 0, "start": first, "end": first + len(self.text[start : self.end].encode())}

    def listed(self, read: Callable[[], Element], closing: str) -> list[Element]:
        elements = []
        while not self.accept(closing):
            elements.append(read())
            if self.peek() != closing:
                self.take(",")
        return elements

    def expression(self) -> Node:
        start = self.offset
        if self.accept("if", "elseif"):
            test, _, branch = self.expression(), self.take("then"), self.expression()
            if self.peek() != "elseif":
                self.take("else")
            return self._node("If", start, branches=[[test, branch]], else_branch=self.expression())
        parts = [self._binary(0)]
        while self.accept(":"):
            parts.append(self._binary(0))
        if len(parts) == 1:
            return parts[0]
        step = parts[1] if len(parts) == 3 else None
        return {"Range": {"start": parts[0], "step": step, "end": parts[-1], "span": self.span(start)}}

    def _node(self, tag: str, start: int, /, **fields: object) -> Node:
        return {tag: {**fields, "span": self.span(start)}}

    def _binary(self, lowest: int) -> Node:
        start = self.offset
        if self.peek() in _PREFIXES:
            operator, level = _PREFIXES[self.take()]
            left = self._node("Unary", start, op=operator, rhs=self._binary(max(level, lowest)))
        else:
            left = self._selection()
        while True:
            sign = self.peek() + self.peek(1) if self.peek() == "." else self.peek()
            level = next((k for k, operators in enumerate(_LEVELS) if sign in operators), -1)
            if level < lowest:
                return left
            self.accept("."), self.take()
            left = self._node("Binary", start, op=_LEVELS[level][sign], lhs=left, rhs=self._binary(level + 1))

    def _selection(self) -> Node:
        start, base = self.offset, self._primary()
        while True:
            if self.peek() == "[":
                base = self._node("Index", start, base=base, subscripts=self.subscripts())
            elif self.peek() == "." and self.peek(1).isidentifier():
                self.take()
                base = self._node("FieldAccess", start, base=base, field=self.take())
            else:
                return base

    def _primary(self) -> Node:
        start, word = self.offset, self.peek()
        if word.startswith('"'):
            return self._node("Literal", start, value={"String": self.string(joined=False)})
        if word in ("true", "false"):
            return self._node("Literal", start, value={"Boolean": self.take() == "true"})
        if word[:1].isdigit():
            return self._node("Literal", start, value={"Real": float(self.take())})
        if self.accept("("):
            elements = self.listed(self.expression, ")")
            return elements[0] if len(elements) == 1 else self._node("Tuple", start, elements=elements)
        if self.accept("{"):
            elements = self.listed(self._argument, "}")
            if len(elements) == 1 and elements[0].get("ArrayComprehension", {}).pop("is_bare", False):
                return elements[0]
            return self._node("Array", start, kind="Array", elements=elements)
        if self.accept("_"):
            return {"Empty": {}}
        name, subscripts = self.component()
        if self.accept("("):
            return self._call(name, start)
        return self._node("VarRef", start, name={"name": name}, subscripts=subscripts)

    def component(self) -> tuple[str, list[Node]]:
        """A name with the subscripts of its owners in it, and its own subscripts."""
        name = ""
        while True:
            if not re.match(r"[A-Za-z_$']", self.peek()):
                raise self.refusal(f"`{self.peek()}`")
            name += self.take()
            subscripts = self.subscripts()
            if self.peek() != "." or not re.match(r"[A-Za-z_$']", self.peek(1)):
                return name, subscripts
            name += f"{list(self.whole_numbers(subscripts))}".replace(" ", "") if subscripts else ""
            name += self.take()

    def whole_numbers(self, subscripts: list[Node]) -> tuple[int, ...]:
        if not all("Index" in subscript for subscript in subscripts):
            raise self.refusal("a subscript that is not a number")
        return tuple(subscript["Index"]["value"] for subscript in subscripts)

    def subscripts(self) -> list[Node]:
        return self.listed(self._subscript, "]") if self.accept("[") else []

    def _subscript(self) -> Node:
        if self.accept(":"):
            return {"Colon": {}}
        if self.peek().isdigit() and self.peek(1) in ",]":
            return {"Index": {"value": int(self.take())}}
        return {"Expr": {"expr": self.expression()}}

    def _argument(self) -> Node:
        start, value = self.offset, self.expression()
        if not self.accept("for"):
            return value
        return self._node("ArrayComprehension", start, expr=value, indices=[self._index()], is_bare=True)

    def _index(self) -> Node:
        name, _, values = self.take(), self.take("in"), self.expression()
        if self.peek() == ",":
            raise self.refusal("a loop over several indices")
        return {"ident": name, "range": values}

    def _call(self, name: str, start: int) -> Node:
        arguments = self.listed(self._argument, ")")
        if name == "String":
            return self._node("StringConversion", start, value=arguments[0])
        if name == "array" and arguments[0].get("ArrayComprehension", {}).pop("is_bare", False):
            return arguments[0]
        if name not in self._function_names:
            name = name.rpartition(".")[2]
            return self._node("BuiltinCall", start, function=name[0].upper() + name[1:], args=arguments)
        return self._node("FunctionCall", start, name={"name": name}, args=arguments)

    def block(self, read: Callable[[], Element]) -> list[Element]:
        """Equations or statements, up to the word that ends them."""
        endings, elements = ("end", "else", "elseif", "elsewhen", "equation", "algorithm", "initial"), []
        while self.peek() not in endings:
            elements.append(read())
            self.string(), self.take(";")
        return elements

    def branches(self, read: Callable[[], Element]) -> list[tuple[Node, list[Element]]]:
        """The clauses of an `if` or a `when`. That of `else` has the condition true."""
        keyword = self.peek()
        clauses: list[tuple[Node, list[Element]]] = []
        while self.accept(keyword if not clauses else f"else{keyword}"):
            test, _ = self.expression(), self.take("then")
            clauses.append((test, self.block(read)))
        if keyword == "if":
            clauses.append((literal("Boolean", True), self.block(read) if self.accept("else") else []))
        self.take("end"), self.take(keyword)
        return clauses

    def statement(self) -> Node:
        start, word = self.offset, self.peek()
        if word in ("if", "when"):
            blocks = [{"cond": test, "stmts": body} for test, body in self.branches(self.statement)]
            return {"If": {"cond_blocks": blocks}} if word == "if" else {"When": {"blocks": blocks}}
        if self.accept("for"):
            index, _, body = self._index(), self.take("loop"), self.block(self.statement)
            self.take("end"), self.take("for")
            return {"For": {"indices": [index], "equations": body}}
        if self.accept("while"):
            self.expression(), self.take("loop"), self.block(self.statement)
            self.take("end"), self.take("while")
            return self._node("While", start)
        if self.accept("break", "return"):
            return self._node(word.capitalize(), start)
        left = self.expression()
        if not self.accept(":="):
            return self.call_statement(left, [])
        right = self.expression()
        if "Tuple" in left:
            return self.call_statement(right, [self._target(output) for output in left["Tuple"]["elements"]])
        return {"Assignment": {"comp": self._target(left), "value": right}}

    def call_statement(self, call: Node, outputs: list[Node | None]) -> Node:
        ((kind, node),) = call.items()
        if kind not in ("BuiltinCall", "FunctionCall"):
            raise self.refusal("this statement")
        name = node["name"]["name"] if kind == "FunctionCall" else node["function"].lower()
        if name == "reinit":
            return {"Reinit": {"variable": self._target(node["args"][0]), "value": node["args"][1]}}
        return {"FunctionCall": {"comp": {"name": name}, "args": node["args"], "outputs": outputs}}

    def _target(self, expression: Node) -> Node | None:
        if "Empty" in expression:
            return None
        if "VarRef" not in expression:
            raise self.refusal("an assignment to a slice")
        node = expression["VarRef"]
        return {"parts": [{"ident": node["name"]["name"], "subs": node["subscripts"]}]}

    def element_name(self, expression: Node) -> str:
        """The full name of a variable, such as `cell[2].v[1]`."""
        if "VarRef" not in expression:
            raise self.refusal("an assignment to a slice")
        node = expression["VarRef"]
        index = ",".join(map(str, self.whole_numbers(node["subscripts"])))
        return f"{node['name']['name']}[{index}]" if index else node["name"]["name"]
