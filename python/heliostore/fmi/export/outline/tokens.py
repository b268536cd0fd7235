"""Modelica's words, and the expressions and modifiers made of them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from heliostore.errors import InputError
from heliostore.fmi.export.outline.elements import CLASS_KINDS, Call, Class, Expression, Modifier

_TOKEN = re.compile(
    r"""(?://[^\n]*|/\*.*?\*/)
      | ( "[^"\\]*(?:\\.[^"\\]*)*" | '[^'\n]*' | \d+\.?\d*(?:[eE][-+]?\d+)? | \.\d+(?:[eE][-+]?\d+)?
        | [A-Za-z_$][\w$]* | := | [<>=]= | <> | \S )""",
    re.DOTALL | re.VERBOSE,
)
_OPENING, _CLOSING = {"(", "[", "{"}, {")", "]", "}"}
_AFTER_EXPRESSION = {",", ";", "annotation", "constrainedby", *_CLOSING}
_OPERATOR_WORDS = {"if", "then", "else", "elseif", "and", "or", "not", "in"}
PREFIXES = {
    *("each", "final", "redeclare", "replaceable", "inner", "outer", "partial", "encapsulated", "expandable"),
    *("pure", "impure", "flow", "stream", "discrete", "parameter", "constant", "input", "output"),
}


class Tokens:
    """A cursor over one file."""

    def __init__(self, text: str, file: Path) -> None:
        self.file = file
        self.text = text
        self.scope: Class | None = None
        """The class that is being read."""
        self._matches = [match for match in _TOKEN.finditer(text) if match[1]]
        self._words = [match[1] for match in self._matches]
        self._position = 0

    @property
    def line(self) -> int:
        return self.text.count("\n", 0, self.offset) + 1

    @property
    def offset(self) -> int:
        """Where the next word starts."""
        return self._matches[self._position].start() if self.peek() else len(self.text)

    @property
    def end(self) -> int:
        """Where the last word ended."""
        return self._matches[self._position - 1].end()

    def since(self, offset: int) -> str:
        return self.text[offset : self.end]

    def words(self) -> Iterator[tuple[str, int]]:
        """The dotted names and keywords that are left, with their offsets, but for those in annotations."""
        while word := self.peek():
            offset = self.offset
            if self.accept("annotation"):
                self.skip()
            elif self.take().isidentifier() or word.startswith("'"):
                while self.peek() == "." and self.peek(1).isidentifier():
                    word += self.take() + self.take()
                yield word, offset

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

    def name(self, pass_subscripts: bool = True) -> str:
        """A dotted name. Its subscripts are passed over."""
        self.accept(".")
        parts = []
        while True:
            parts.append(self.take())
            if self.peek() == "[" and pass_subscripts:
                self.skip()
            if self.peek(1) == "{" or not self.accept("."):
                return ".".join(parts)

    def bracket(self) -> str:
        """The text of the subscripts that follow, if any do."""
        start = self.offset
        if self.peek() == "[":
            self.skip()
        return self.since(start)

    def skip(self) -> None:
        """Pass one word, or a whole bracket."""
        depth = 0
        while True:
            word = self.take()
            depth += (word in _OPENING) - (word in _CLOSING)
            if depth <= 0:
                return

    def string(self, joined: bool = True) -> str:
        """A string or a sum of strings; empty if there is none."""
        text = ""
        while self.peek().startswith('"'):
            text += re.sub(
                r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], self.take()[1:-1]
            )
            if not joined:
                break
            if self.peek(1).startswith('"'):
                self.accept("+")
        return text

    def annotation(self) -> Modifier:
        return self.modifier() if self.accept("annotation") else Modifier()

    def modifier(self) -> Modifier:
        modifier = Modifier(scope=self.scope, offset=self.offset)
        if self.accept("("):
            while not self.accept(")"):
                modifier = self._entry().over(modifier)
                self.accept(",")
        if self.accept("=", ":="):
            start = self.offset
            modifier.value, modifier.text = self.value(), self.since(start)
        return modifier

    def _entry(self) -> Modifier:
        start, prefixes, type_name = self.offset, self.prefixes(), None
        if not prefixes & {"redeclare", "replaceable"}:
            path = self.name()
        elif self.peek() in CLASS_KINDS:
            prefixes.add(self.take())
            path, _, prefixes, type_name = (
                self.name(),
                self.take("="),
                prefixes | self.prefixes(),
                self.name(),
            )
        else:
            type_name, path = self.name(), self.name()
        if "[" in self.since(start):
            prefixes.add("[")
        if "." in path:
            prefixes.add(".")
        entry = self.modifier()
        entry.redeclared_as, entry.prefixes = type_name, frozenset(prefixes)
        while self.peek() not in (",", ")"):
            if self.accept("constrainedby"):
                _, entry.constraint = self.name(), self.modifier()
            else:
                self.skip()
        for name in reversed(path.split(".")):
            entry = Modifier(
                {name: entry}, prefixes=entry.prefixes & {"each"}, scope=self.scope, offset=start
            )
        return replace(entry, prefixes=frozenset())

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
        return Expression(self.since(self._matches[start].start()))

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
