"""Modelica's words, and the expressions and modifiers made of them."""

import re
from pathlib import Path
from typing import Any

from heliostore.errors import InputError
from heliostore.fmi.export.outline.elements import Call, Expression, Modifier

_TOKEN = re.compile(
    r"""(?://[^\n]*|/\*.*?\*/)
      | ( "[^"\\]*(?:\\.[^"\\]*)*" | '[^'\n]*' | \d+\.?\d*(?:[eE][-+]?\d+)? | \.\d+(?:[eE][-+]?\d+)?
        | [A-Za-z_]\w* | := | [<>=]= | <> | \S )""",
    re.DOTALL | re.VERBOSE,
)
_OPENING, _CLOSING = {"(", "[", "{"}, {")", "]", "}"}
_AFTER_EXPRESSION = {",", ";", "annotation", "constrainedby", *_CLOSING}
_OPERATOR_WORDS = {"if", "then", "else", "elseif", "and", "or", "not", "in"}
PREFIXES = {
    *("each", "final", "redeclare", "replaceable", "inner", "outer", "partial", "encapsulated", "expandable"),
    *("pure", "impure", "flow", "stream", "discrete", "parameter", "constant", "input", "output"),
}
KINDS = {"class", "model", "record", "block", "connector", "type", "package", "function", "operator"}


class Tokens:
    """A cursor over one file."""

    def __init__(self, text: str, file: Path) -> None:
        self.file = file
        self._text = text
        self._matches = [match for match in _TOKEN.finditer(text) if match[1]]
        self._words = [match[1] for match in self._matches]
        self._position = 0

    @property
    def line(self) -> int:
        offset = self._matches[self._position].start() if self.peek() else len(self._text)
        return self._text.count("\n", 0, offset) + 1

    def peek(self, ahead: int = 0) -> str:
        index = self._position + ahead
        return self._words[index] if index < len(self._words) else ""

    def take(self, expected: str | None = None) -> str:
        word = self.peek()
        if not word or expected not in (None, word):
            found = repr(word[:40]) if word else "the end of the file"
            raise InputError(f"{self.file}:{self.line}: expected {expected or 'more'!r}, found {found}.")
        self._position += 1
        return word

    def accept(self, *words: str) -> bool:
        found = self.peek() in words
        self._position += found
        return found

    def prefixes(self) -> set[str]:
        found = set()
        while self.peek() in PREFIXES:
            found.add(self.take())
        return found

    def name(self) -> str:
        """A dotted name, without its subscripts."""
        self.accept(".")
        parts = []
        while True:
            parts.append(self.take())
            if self.peek() == "[":
                self.skip()
            if self.peek(1) == "{" or not self.accept("."):
                return ".".join(parts)

    def skip(self) -> None:
        """Pass one word, or a whole bracket."""
        depth = 0
        while True:
            word = self.take()
            depth += (word in _OPENING) - (word in _CLOSING)
            if depth <= 0:
                return

    def string(self) -> str:
        """A string or a sum of strings; empty if there is none."""
        text = ""
        while self.peek().startswith('"'):
            text += re.sub(
                r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], self.take()[1:-1]
            )
            if self.peek(1).startswith('"'):
                self.accept("+")
        return text

    def annotation(self) -> Modifier:
        return self.modifier() if self.accept("annotation") else Modifier()

    def modifier(self) -> Modifier:
        modifier = Modifier()
        if self.accept("("):
            while not self.accept(")"):
                modifier = self._entry().over(modifier)
                self.accept(",")
        if self.accept("=", ":="):
            modifier.value = self.value()
        return modifier

    def _entry(self) -> Modifier:
        redeclares = self.prefixes() & {"redeclare", "replaceable"}
        if redeclares and self.accept(*KINDS):
            path, _, type_name = self.name(), self.take("="), self.name()
        elif redeclares:
            type_name, path = self.name(), self.name()
        else:
            type_name, path = None, self.name()
        entry = self.modifier()
        entry.redeclared_as = type_name
        while self.peek() not in (",", ")"):
            self.skip()
        for name in reversed(path.split(".")):
            entry = Modifier({name: entry})
        return entry

    def value(self) -> Any:
        """A literal as its Python value, a call as a `Call`, and anything else as an `Expression`."""
        start = self._position
        literal = self._literal()
        if literal is not None and self._ends_expression():
            return literal
        self._position = start
        self.skip()
        while not self._ends_expression():
            self.skip()
        return Expression(self._text[self._matches[start].start() : self._matches[self._position - 1].end()])

    def _ends_expression(self) -> bool:
        word, previous = self.peek(), self._words[self._position - 1]
        after_operand = previous not in _OPERATOR_WORDS and (
            previous[-1].isalnum() or previous[-1] in "_.\"')]}"
        )
        return word in _AFTER_EXPRESSION or (after_operand and (word == "if" or word.startswith('"')))

    def _literal(self) -> Any:
        word = self.peek()
        if word.startswith('"'):
            return self.string()
        if word in ("true", "false"):
            return self.take() == "true"
        if self.accept("{"):
            return self._arguments("}")[0]
        if word.isidentifier() and word not in _OPERATOR_WORDS and self.peek(1) == "(":
            self._position += 2
            return Call(word, *self._arguments(")"))
        sign = self.take() if word in ("-", "+") else ""
        return float(sign + self.take()) if re.match(r"\.?\d", self.peek()) else None

    def _arguments(self, closing: str) -> tuple[list[Any], dict[str, Any]]:
        positional, named = [], {}
        while not self.accept(closing):
            if self.peek(1) == "=":
                name, _ = self.take(), self.take()
                named[name] = self.value()
            else:
                positional.append(self.value())
            self.accept(",")
        return positional, named
