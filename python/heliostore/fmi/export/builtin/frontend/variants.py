"""Take redeclarations out of a model before Rumoca sees it.

Rumoca drops many redeclarations, the modifiers after `constrainedby`,
and a record's binding where a field is modified further in. So a class that one of these touches gets a
variant: a sibling in which the chosen class is simply declared, and the modifiers that lose are left out.
Which lose is as omc has it. Numbers in nested modifiers move to the declaration too, since Rumoca lets
a nested modifier leak to a namesake further in.
"""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from heliostore.fmi.export.outline import Class, Clause, Component, Library, Modifier, Tokens, words

from . import forms
from .scopes import Modifiers
from .usage import class_named

Layers = list[Modifier]
"""The modifiers of one element, the outermost first. They are copies, and settling them changes them."""
Edit = tuple[Clause, str, Modifier]

_DEEPEST = 60
_CONSTRUCTOR = re.compile(r"([\w.]+)\s*\(\s*(\)|\w+\s*=[^=].*\))", re.DOTALL)


@dataclass
class _Instance:
    """What the classes that make up one component share."""

    path: tuple[str, ...] = ()
    ancestors: int = 0
    choices: dict[Class, tuple[Class | None, Modifier]] = field(default_factory=dict)
    """What each replaceable class stands for here."""
    varied: set[Class] = field(default_factory=set)
    members: list[forms.Member] = field(default_factory=list)


class Variants:
    def __init__(self, library: Library, known: Modifiers) -> None:
        """`known` are the values that take the place of some bindings."""
        self._library, self._known = library, known
        self._names: dict[tuple[Class, str], str] = {}
        self.references: dict[tuple[str, ...], Modifier] = {}
        """The components that are bound to a plain name, by their paths without subscripts."""
        self.distant: dict[tuple[str, ...], Modifier] = {}
        """Those that are set from outside their component."""
        self.shared: set[str] = set()
        """The names of the `outer` components."""
        self.sources: list[tuple[Path, str]] = []
        """The text of each variant, with the file of its original, whose line numbers it keeps."""

    def of(self, top: Class) -> str:
        """The name to instantiate: that of the class, or of its variant."""
        return self._variant(top, [], _Instance())

    def _variant(self, original: Class, layers: Layers, instance: _Instance) -> str:
        if len(instance.path) + instance.ancestors > _DEEPEST or original in instance.varied:
            raise forms.refusal(
                f"{original.name} inside itself, or inherited twice with redeclarations", original
            )
        edits = []
        for local in original.classes.values():
            if _chain(layers, local.name.rpartition(".")[2]) or "replaceable" in local.prefixes:
                edits.append(self._local_class(local, layers, instance))
        for clause in original.base_clauses:
            base, modifier = self._class(clause, original), clause.modifier.copy(len(instance.path))
            forms.check_base(self._library, base, original)
            same = replace(instance, ancestors=instance.ancestors + 1)
            name = self._variant(base, [*layers, modifier], same) if base else None
            edits.append((clause, self._written(name, clause, original), modifier))
        edits += [self._component(component, layers, instance) for component in original.components]
        calls = self._replaceable_calls(original, instance)
        if not calls and all(_is_unchanged(*edit) for edit in edits):
            return original.name
        instance.varied.add(original)
        return self._sibling(original, edits, calls)

    def _replaceable_calls(self, original: Class, instance: _Instance) -> dict[str, str]:
        """Rumoca takes all functions of one name for the same, so these are called by the chosen one's."""
        return {
            word: self._full_name(chosen.name, original, words(original)[word])
            for local, (chosen, _) in instance.choices.items()
            if chosen
            and local.kind == "function"
            and (word := local.name.rpartition(".")[2]) in words(original)
            if self._library.resolve(word, original) is local
        }

    def _local_class(self, local: Class, layers: Layers, instance: _Instance) -> Edit:
        chain = _chain(layers, local.name.rpartition(".")[2])
        forms.check_replaceable_class(local, chain)
        (clause,) = local.base_clauses
        chosen, live = self._settle([*chain, clause.modifier.copy(len(instance.path))], clause, local)
        merged = Modifier()
        for layer in live:
            merged = merged.over(layer).copy(len(instance.path))
            layer.entries, layer.constraint = {}, None
        instance.choices[local] = chosen, merged
        return clause, self._written(chosen.name if chosen else None, clause, local), merged

    def _component(self, component: Component, layers: Layers, instance: _Instance) -> Edit:
        assert component.clause
        clause, modifier = component.clause, component.clause.modifier.copy(len(instance.path))
        chain = _chain(layers, component.name)
        if "outer" in component.prefixes:
            self.shared.add(component.name)
        forms.check_redeclarations(component, chain)
        chosen, live = self._settle([*chain, modifier], clause, component.owner)
        of_class = Modifier()
        if chosen and "replaceable" in chosen.prefixes:
            if chosen not in instance.choices:
                raise forms.refusal(
                    f"the replaceable {chosen.name} of another class", component.owner, clause.start
                )
            chosen, shared = instance.choices[chosen]
            of_class = shared.copy(0)
            live.append(of_class)
        forms.check_instance(self._library, component, chosen, live)
        path, binding = (*instance.path, component.name), next((m for m in live if m.value is not None), None)
        if binding and path in self._known:
            binding.value, binding.text = self._known[path].value, self._known[path].text
        if binding and re.fullmatch(r"[A-Za-z_][\w.]*", binding.text):
            self.references[path] = replace(binding)
        if binding and len(path) - binding.depth > 1:
            self.distant[path] = replace(binding)
        if binding and chosen and chosen.kind == "record":
            chosen = self._bind_record(component, chosen, binding, live)
        inner = _Instance(path)
        name = self._variant(chosen, live, inner) if chosen else None
        forms.check_namesakes(inner.members)
        numbers = _take_numbers(chain) if component.owner.kind not in ("record", "connector") else Modifier()
        instance.members.append(forms.Member(component, chain, live, inner.members))
        forms.check_merging(instance.members[-1])
        modifier = numbers.over(modifier.constrained().over(of_class))
        return clause, self._written(name, clause, component.owner), modifier

    def _settle(self, chain: Layers, clause: Clause, owner: Class) -> tuple[Class | None, Layers]:
        """The class that wins, and the modifiers that hold. The last of the chain is the declaration's."""
        chosen, is_replaced, is_constrained, live = self._class(clause, owner), False, False, []
        for layer in chain:
            if is_replaced and (layer is not chain[-1] or layer.constraint):
                layer.entries, layer.value, layer.text = {}, None, ""
            elif layer.redeclared_as and layer.scope:
                chosen, is_replaced = (
                    class_named(self._library, layer.redeclared_as, layer.scope, layer.offset),
                    True,
                )
                forms.check_choice(layer, chosen)
            if is_constrained and layer is not chain[-1]:
                layer.constraint = None
            layer.redeclared_as = None
            is_constrained |= bool(layer.constraint and layer.constraint.entries)
            live += [layer, layer.constraint] if layer.constraint else [layer]
        return chosen, live

    def _bind_record(self, component: Component, record: Class, binding: Modifier, layers: Layers) -> Class:
        """`data = Data.LFP(R = 1)` becomes `Data.LFP data(R = 1)`. Returns the class to declare."""
        assert binding.scope
        inner = layers[[layer is binding for layer in layers].index(True) + 1 :]
        for layer in inner:
            self._unbind(record, layer)
        call = _CONSTRUCTOR.fullmatch(binding.text)
        made = self._library.resolve(call[1], binding.scope) if call else None
        if not made or made.kind != "record" or "replaceable" in made.prefixes:
            forms.check_record_binding(self._library, component, record, binding)
            return record
        tokens = Tokens(binding.text, binding.scope.file)
        tokens.scope, _ = binding.scope, tokens.name()
        arguments = tokens.modifier().copy(binding.depth).entries
        if tokens.peek():
            raise forms.refusal(f"this binding of the record {component.name}", binding.scope, binding.offset)
        binding.entries = {name: replace(entry, offset=binding.offset) for name, entry in arguments.items()}
        binding.value, binding.text = None, ""
        return made

    def _unbind(self, kind: Class | None, modifier: Modifier) -> None:
        """A binding of a whole record wins over the fields that are set further in."""
        modifier.value, modifier.text = None, ""
        if kind and kind.kind == "record":
            for name, member in self._library.components(kind).items():
                self._unbind(self._library.type_of(member), modifier.at(name))

    def _class(self, clause: Clause, scope: Class) -> Class | None:
        return class_named(self._library, clause.class_name, scope, clause.start)

    def _written(self, name: str | None, clause: Clause, scope: Class) -> str:
        """How to name a class in the clause."""
        as_written = self._class(clause, scope)
        if not name or (as_written and name == as_written.name):
            return clause.class_name
        return self._full_name(name, scope, clause.start)

    def _full_name(self, name: str, scope: Class, offset: int) -> str:
        root = name.partition(".")[0]
        if self._library.resolve(root, scope) is not self._library.find(root):
            raise forms.refusal(f"a class that hides {root} by having its name", scope, offset)
        return name

    def _sibling(self, original: Class, edits: list[Edit], calls: dict[str, str]) -> str:
        position, end = original.extent
        body = ""
        for clause, name, modifier in sorted(edits, key=lambda edit: edit[0].start):
            text = f"{clause.before}{name}{clause.between}{modifier.constrained().source()}{clause.after}"
            missing = original.text.count("\n", clause.start, clause.end) - text.count("\n")
            body += original.text[position : clause.start] + text + "\n" * missing
            position = clause.end
        body += original.text[position:end]
        for word, function in calls.items():
            body = re.sub(rf"(?<![\w.]){word}(?=\s*\()", function, body)
        if (original, body) not in self._names:
            self._names[original, body] = self._write(original, body, f"__{len(self._names) + 1}")
        return self._names[original, body]

    def _write(self, original: Class, body: str, suffix: str) -> str:
        """Add a variant to the sources. Returns its name."""
        within, _, name = original.name.rpartition(".")
        renamed = re.sub(rf"(?<=\s){name}\b", name + suffix, body, count=1)
        text = (
            f"{'partial ' * ('partial' in original.prefixes)}{renamed}{'' if original.is_short else suffix};"
        )
        path = [name + suffix]
        # A file can add a class only to a package, so one from inside a model goes into an heir of it.
        while (host := self._library.find(within)) and host.kind != "package":
            within, _, name = within.rpartition(".")
            imports = "".join(
                f"import {full}; " if key.endswith("*") else f"import {key} = {full}; "
                for key, full in host.imports.items()
            )
            text = f"{host.kind} {name}{suffix} {imports}extends {host.name}; {text} end {name}{suffix};"
            path.insert(0, name + suffix)
        self.sources.append((original.file, f"within {within};" + "\n" * (original.line - 1) + f"{text}\n"))
        return ".".join(filter(None, [within, *path]))


def _chain(layers: Layers, name: str) -> Layers:
    return [layer.entries[name] for layer in layers if name in layer.entries]


def _take_numbers(chain: Layers) -> Modifier:
    """Take the members that are set to a number out of a component's outer modifiers, for its declaration."""
    numbers, settled = Modifier(), set()
    for layer in (part for outer in chain for part in (outer, outer.constraint) if part):
        for name, entry in layer.entries.items():
            if entry.value is None:
                continue
            if name not in settled and forms.is_literal(entry.value):
                numbers.entries[name] = replace(entry, entries={}, constraint=None)
            if name in settled or name in numbers.entries:
                entry.value, entry.text = None, ""
            settled.add(name)
    return numbers


def _is_unchanged(clause: Clause, name: str, modifier: Modifier) -> bool:
    """Whether Rumoca, which ignores what follows `constrainedby`, reads the same from the original."""
    written = replace(clause.modifier, constraint=None)
    return (
        name == clause.class_name
        and modifier.constrained().source() == written.source()
        and not _has_path(written)
    )


def _has_path(modifier: Modifier) -> bool:
    """Rumoca cannot always resolve `x.start = 1`, so it gets `x(start = 1)`."""
    return any("." in entry.prefixes or _has_path(entry) for entry in modifier.entries.values())
