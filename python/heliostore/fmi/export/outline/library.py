"""Classes by name, read from their files when first asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from heliostore.fmi.export.outline.elements import Class, Component, Modifier
from heliostore.fmi.export.outline.parser import parse_file, parse_text


class Library:
    def __init__(self, packages: Iterable[Path]) -> None:
        """Each package is a `.mo` file or a folder that holds a `package.mo`."""
        files = (package / "package.mo" if package.is_dir() else package for package in packages)
        self.roots = {root.name: root for file in files for root in parse_file(file)}
        self._listings: dict[Class, set[str]] = {}
        self._bases: dict[Class, list[Class]] = {}

    def add(self, text: str, file: Path) -> Class:
        """Read a class that is in no file."""
        classes = parse_text(text, file)
        self.roots.update({found.name: found for found in classes})
        return classes[-1]

    def find(self, name: str) -> Class | None:
        first, *rest = name.split(".")
        return self._descend(self.roots.get(first), rest)

    def walk(self, package: Class) -> Iterator[Class]:
        """The class and all the classes inside it, in the order of their packages."""
        yield package
        for name in self.member_names(package):
            if member := self._member(package, name):
                yield from self.walk(member)

    def member_names(self, package: Class) -> list[str]:
        if not (stored := self._stored(package)):
            return list(package.classes)
        order = package.file.with_name("package.order")
        listed = order.read_text(encoding="utf-8-sig", errors="replace").split() if order.is_file() else []
        names = dict.fromkeys([*listed, *package.classes, *sorted(stored)])
        return [name for name in names if name in stored or name in package.classes]

    def resolve(self, name: str, scope: Class) -> Class | None:
        """The class that `name` means where `scope` is written; None for built-in and unknown types."""
        first, *rest = name.split(".")
        for enclosing in self.enclosing(scope):
            if found := self._own_or_inherited(enclosing, first) or self._imported(enclosing, first):
                return self._descend(found, rest)
        return self.find(name)

    def enclosing(self, inner: Class) -> list[Class]:
        """The class and those around it, from the inside out."""
        outer = self.find(inner.name.rpartition(".")[0])
        return [inner, *(self.enclosing(outer) if outer else [])]

    def ancestry(self, child: Class) -> list[Class]:
        """Everything that a class extends, bases first, and then the class itself."""
        return [ancestor for ancestor, _ in self._inheritance(child, Modifier(), ())]

    def components(self, owner: Class) -> dict[str, Component]:
        """A class's components, inherited ones included, with what its `extends` clauses change in them."""
        found: dict[str, Component] = {}
        for ancestor, outer in self._inheritance(owner, Modifier(), ()):
            for component in ancestor.components:
                change = outer.at(component.name)
                component = replace(component, modifier=change.over(component.modifier))
                if change.redeclared_as and (
                    new := self.resolve(change.redeclared_as, change.scope or owner)
                ):
                    component = replace(component, type_name=new.name)
                found[component.name] = component
        return found

    def type_of(self, component: Component) -> Class | None:
        return self.resolve(component.type_name, component.owner)

    def attributes(self, component: Component) -> Modifier:
        """The component's modifier on top of those of its type: its unit, bounds and start value."""
        declared = self.type_of(component)
        inherited = self._inheritance(declared, component.modifier, ()) if declared else []
        if not inherited:
            return component.modifier
        root, modifier = inherited[0]
        return modifier.over(root.bases[0][1]) if root.bases else modifier

    def _inheritance(
        self, child: Class, outer: Modifier, descendants: tuple[Class, ...]
    ) -> list[tuple[Class, Modifier]]:
        line = []
        for name, modifier in child.bases:
            base = self.resolve(name, child)
            if base and base not in (child, *descendants):
                line += self._inheritance(base, outer.over(modifier), (child, *descendants))
        return [*line, (child, outer)]

    def _descend(self, found: Class | None, names: list[str]) -> Class | None:
        for name in names:
            found = found and self._own_or_inherited(found, name)
        return found

    def _own_or_inherited(self, owner: Class, name: str) -> Class | None:
        if found := self._member(owner, name):
            return found
        if owner not in self._bases:
            self._bases[owner] = []  # the name of a base is not looked up in the bases
            bases = filter(None, (self.resolve(base, owner) for base, _ in owner.bases))
            self._bases[owner] = [ancestor for base in bases for ancestor in reversed(self.ancestry(base))]
        return next(filter(None, (self._member(base, name) for base in self._bases[owner])), None)

    def _member(self, package: Class, name: str) -> Class | None:
        if name not in package.classes and name in self._stored(package):
            for file in (package.file.with_name(f"{name}.mo"), package.file.parent / name / "package.mo"):
                if file.is_file():
                    for member in parse_file(file, package.name):
                        if member.name == f"{package.name}.{name}":
                            package.classes[name] = member
        return package.classes.get(name)

    def _stored(self, package: Class) -> set[str]:
        """The members that have a file or a folder of their own."""
        if package not in self._listings:
            folder = package.file.parent
            has_folder = package.file.name == "package.mo" and package.kind == "package"
            has_folder &= not any(package.file == outer.file for outer in self.enclosing(package)[1:])
            files = [*folder.glob("*.mo"), *folder.glob("*/package.mo")] if has_folder else []
            names = {file.stem if file.parent == folder else file.parent.name for file in files}
            self._listings[package] = names - {"package"}
        return self._listings[package]

    def _imported(self, scope: Class, name: str) -> Class | None:
        whole_packages = (f"{key[:-1]}{name}" for key in scope.imports if key.endswith("*"))
        candidates = [scope.imports[name]] if name in scope.imports else whole_packages
        return next(filter(None, map(self.find, candidates)), None)
