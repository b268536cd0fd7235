"""Classes by name, read from their files when first asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from heliostore.fmi.export.outline.elements import Class, Component, Modifier
from heliostore.fmi.export.outline.parser import parse_file


class Library:
    def __init__(self, packages: Iterable[Path]) -> None:
        """Each package is a `.mo` file or a folder that holds a `package.mo`."""
        files = (package / "package.mo" if package.is_dir() else package for package in packages)
        self.roots = {root.name: root for file in files for root in parse_file(file)}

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
        if package.file.name != "package.mo" or package.kind != "package":
            return list(package.classes)
        folder = package.file.parent
        stored = {file.stem for file in folder.glob("*.mo") if file.stem != "package"}
        stored |= {file.parent.name for file in folder.glob("*/package.mo")}
        order = folder / "package.order"
        listed = order.read_text(encoding="utf-8-sig", errors="replace").split() if order.is_file() else []
        names = dict.fromkeys([*listed, *package.classes, *sorted(stored)])
        return [name for name in names if name in stored or name in package.classes]

    def resolve(self, name: str, scope: Class) -> Class | None:
        """The class that `name` means where `scope` is written; None for built-in and unknown types."""
        first, *rest = name.split(".")
        parts = scope.name.split(".")
        for depth in range(len(parts), 0, -1):
            enclosing = self.find(".".join(parts[:depth]))
            if enclosing and (found := self._member(enclosing, first) or self._imported(enclosing, first)):
                return self._descend(found, rest)
        return self.find(name)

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
                if change.redeclared_as and (new := self.resolve(change.redeclared_as, owner)):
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
            found = found and self._member(found, name)
        return found

    def _member(self, package: Class, name: str) -> Class | None:
        if name not in package.classes and package.file.name == "package.mo":
            for file in (package.file.with_name(f"{name}.mo"), package.file.parent / name / "package.mo"):
                if name != "package" and file.is_file():
                    for member in parse_file(file, package.name):
                        if member.name == f"{package.name}.{name}":
                            package.classes[name] = member
        return package.classes.get(name)

    def _imported(self, scope: Class, name: str) -> Class | None:
        whole_packages = (f"{key[:-1]}{name}" for key in scope.imports if key.endswith("*"))
        candidates = [scope.imports[name]] if name in scope.imports else whole_packages
        return next(filter(None, map(self.find, candidates)), None)
