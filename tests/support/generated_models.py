"""Seeded, valid Modelica packages that nest redeclarations, modifiers, bindings, records and start values.

A package has up to three families of classes. The members of a family share a partial base, and each family
holds components of the one below. The variables enter linearly, so a model's answer is one linear solution.
"""

import random

FEATURES = ("record", "record part", "record class", "function", "conditional", "input", "state", "array")
FEATURES += ("outer",)
RECORD_FEATURES = {"r": "record", "s": "record part", "d": "record class"}
RECORDS = ("R0", "R1", "R2", "R3")
COMMON = """
  type Level = Real(start = 7, min = -1e9);
  type Mode = enumeration(low, middle, high);
  constant Real unit = 1.5;
  function f0 input Real x; input Real g = 2; output Real y; algorithm y := g*x; end f0;
  function f1 input Real x; input Real g = 3; output Real y; algorithm y := x + g; end f1;
  model Site parameter Real g = 2; Real w = 3*g + time; end Site;
  record Inner parameter Real q = 3; end Inner;
  connector Wire Real e[2]; flow Real i[2]; end Wire;
  connector Bus Wire wire; Real s; flow Real t; end Bus;
  model Hub Bus bus; equation bus.wire.e = {2, 3}; bus.s = 4; end Hub;
  model Tap parameter Real k = 1; Bus bus;
  equation bus.wire.i = {k, 2*k*bus.wire.e[2]}; bus.t = k + bus.s; end Tap;
"""


def generated_package(seed):
    """The text of the package `G<seed>`, whose model `Top` has the parameter `k`."""
    return _Writer(seed).package()


class _Writer:
    def __init__(self, seed):
        self.name, self.random = f"G{seed}", random.Random(seed)
        self.features = [feature for feature in FEATURES if self.chance(0.4)]
        self.parts = [[]] + [
            self.random.sample(["p", "p", "q", "m"], self.random.choice([1, 1, 2]))
            for _ in range(self.random.choice([1, 1, 2]))
        ]
        self.records = [name for name, feature in RECORD_FEATURES.items() if feature in self.features]
        self.swaps_functions = self.chance(0.3)
        self.has_inner = self.chance(0.25)
        self.has_site = [level > 0 and self.chance(0.5) for level in range(len(self.parts) - 1)] + [True]
        self.families = [[] for _ in self.parts]

    def chance(self, probability):
        return self.random.random() < probability

    def number(self):
        return str(self.random.randint(2, 99) / self.random.choice([1, 4])).removesuffix(".0")

    def value(self, names, may_read_records=False):
        """`names` are the parameters that may be read."""
        if not names or self.chance(0.4):
            return self.number()
        name = self.random.choice(names)
        if may_read_records and self.records and self.chance(0.3):
            name = f"{self.random.choice(self.records)}.{self.random.choice(['a', 'v[2]'])}"
        return self.random.choice([name, name, f"{name} + {self.number()}", f"unit*{name}", f"-{name}"])

    def joined(self, entries):
        return f"({', '.join(entries)})" if entries else ""

    def nested(self, name, entries):
        if len(entries) == 1 and not entries[0].startswith(("redeclare", "final")) and self.chance(0.3):
            return [f"{name}.{entries[0]}"]
        return [name + self.joined(entries)] if entries else []

    def fields(self, names):
        options = [f"a = {self.value(names)}", f"b = {self.value(names)}", f"q = {self.value(names)}"]
        options[2] = f"w({options[2]})" if self.has_inner else options[2]
        options.append(f"v = {{{self.value(names)}, {self.number()}}}")
        return self.random.sample(options, self.random.choice([0, 1, 1, 2]))

    def record_setting(self, name, names, may_pass):
        if self.chance(0.6):
            return self.nested(name, self.fields(names))
        if may_pass and self.chance(0.5):
            return [f"{name} = {self.random.choice([name, name, *self.records])}"]
        argument = f"a = {self.value(names)}" if self.chance(0.5) else ""
        return [f"{name} = {self.random.choice(RECORDS)}({argument})"]

    def modifiers(self, level, names, is_own=False, is_last=False):
        """For a member of a family. `is_own` is for an extends clause, where `names` are the class's own."""
        redeclare = "redeclare" if is_last and self.chance(0.7) else "redeclare replaceable"
        entries = []
        for key in dict.fromkeys(["k", "j", *self.features, *self.parts[level]]):
            if self.chance(0.6 if key in self.parts[level] else 0.3):
                entries += self.setting(key, level, names, is_own, is_last, redeclare)
        return self.random.sample(entries, len(entries))

    def setting(self, key, level, names, is_own, is_last, redeclare):
        may_pass = bool(names) and not is_own
        match key:
            case "k":
                return [f"k = {self.value([] if is_own else names, may_read_records=True)}"]
            case "j":
                final = "final " * (is_last and self.chance(0.2))
                return [f"{final}j = {self.value(names[:1] if is_own else names)}"]
            case "record":
                return self.record_setting("r", names, may_pass)
            case "record part" if self.chance(0.6):
                prefix = self.random.choice(["", "parameter "])
                return [
                    f"{redeclare} {prefix}{self.random.choice(RECORDS)} s{self.joined(self.fields(names))}"
                ]
            case "record part":
                return self.record_setting("s", names, may_pass)
            case "record class" if self.chance(0.6):
                fields = self.fields(names if self.chance(0.05) else [])
                return [f"{redeclare} record C = {self.random.choice(RECORDS)}{self.joined(fields)}"]
            case "record class":
                return self.record_setting("d", names, may_pass)
            case "function":
                return [f"{redeclare} function f = f{self.random.randint(0, 1)}"] * self.swaps_functions
            case "conditional":
                options = ["on = true", "on = false", "mode = Mode.low", "mode = Mode.high"]
                return [
                    self.random.choice(
                        options + ["on = on", "on = not on", f"on = k > {self.number()}"] * may_pass
                    )
                ]
            case "input":
                return [f"u = {self.value(names)} + time"]
            case "state":
                return self.nested(self.random.choice("xz"), [f"start = {self.value(names)}"])
            case "array":
                return [
                    self.random.choice(
                        [f"h = {{{self.value(names)}, 2}}", f"taps(each k = {self.value(names)})"]
                    )
                ]
            case "outer":
                return self.nested(
                    "site", [f"g = {self.value([] if is_own else names)}"] * self.has_site[level]
                )
            case "m" if self.chance(0.5):
                numbers = [f"{name} = {self.number()}" for name in "kj" if self.chance(0.4)]
                return [f"{redeclare} model M = {self.member(level - 1)}{self.joined(numbers)}"]
            case "p" if self.chance(0.6):
                kind, inner = self.member(level - 1), self.modifiers(level - 1, names, False, is_last)
                constraint = self.constraint(level - 1, names, 0.2 * ("replaceable" in redeclare))
                return [f"{redeclare} {kind} p{self.joined(inner)}{constraint}"]
        return self.nested(key, self.modifiers(level - 1, names, False, is_last))

    def member(self, level):
        return self.random.choice(self.families[level])

    def constraint(self, level, names, probability):
        entries = [f"{name} = {self.value(names)}" for name in "kj" if self.chance(0.4)]
        return f" constrainedby Base{level}{self.joined(entries)}" if self.chance(probability) else ""

    def base(self, level):
        names = ["k", "j"]
        declarations = {
            "record": (
                f"parameter {self.random.choice(RECORDS)} r{self.joined(self.fields(names))};",
                self.sum_of("r"),
            ),
            "record part": (
                f"replaceable parameter R1 s{self.joined(self.fields(names))} constrainedby R0;",
                self.sum_of("s"),
            ),
            "record class": (
                f"replaceable record C = R0{self.joined(self.fields([]))}; parameter C d;",
                self.sum_of("d"),
            ),
            "function": (
                "replaceable function f = f0;" * self.swaps_functions,
                "f(k)" if self.swaps_functions else f"f{level % 2}(k) + f1(x = j, g = 5)",
            ),
            "conditional": (
                "parameter Boolean on = true; parameter Mode mode = Mode.middle; Hub hub; "
                "Tap tap(k = j) if on; Tap other(k = k) if mode == Mode.high;",
                "hub.bus.t + 3*hub.bus.wire.i[2]",
            ),
            "input": ("input Real u = 2*k;", "u"),
            "state": (
                f"Real x(start = {self.value(names)}, fixed = true); Level z(fixed = true);",
                "x + 3*z",
            ),
            "array": ("parameter Real h[2] = {k, 3}; Tap taps[2](k = h); Hub node;", "node.bus.wire.i[1]"),
            "outer": (
                f"inner Site site(g = {self.number()});" if self.has_site[level] else "outer Site site;",
                "site.g + 2*site.w",
            ),
        }
        for part in dict.fromkeys(self.parts[level]):
            kind, modifiers = self.member(level - 1), self.joined(self.modifiers(level - 1, names))
            text = {
                "p": f"replaceable {kind} p{modifiers}{self.constraint(level - 1, names, 0.6)};",
                "q": f"{kind} q{modifiers};",
                "m": f"replaceable model M = {kind}(j = 6){self.constraint(level - 1, [], 0.5)}; "
                f"M m{modifiers};",
            }
            declarations[part] = text[part], f"{part}.y"
        equations = {
            "conditional": "connect(tap.bus, hub.bus); connect(hub.bus, other.bus);",
            "state": "der(x) = -x; der(z) = k;",
            "array": "for n in 1:2 loop connect(taps[n].bus, node.bus); end for;",
        }
        present = list(dict.fromkeys([*self.features, *self.parts[level]]))
        terms = " + ".join(["j", *(f"{n + 2}*({declarations[key][1]})" for n, key in enumerate(present))])
        lines = ["parameter Real k = 1, j = 2*k;", *(declarations[key][0] for key in present)]
        lines += [
            f"Real y, total = {terms};",
            "equation",
            *(equations[key] for key in present if key in equations),
        ]
        return f"  partial model Base{level}\n    " + "\n    ".join(lines) + f"\n  end Base{level};\n"

    def family(self, level):
        text = self.base(level)
        for index in range(4):
            name = f"M{level}{'abcd'[index]}"
            if index == 3:
                text += f"  model {name} = {self.member(level)}{self.joined(self.modifiers(level, []))};\n"
            else:
                modifiers = self.joined(self.modifiers(level, ["k", "j"], is_own=True))
                base = self.member(level) if index == 2 else f"Base{level}"
                equation = "" if index == 2 else f" equation y = total + {self.number()}*k;"
                text += f"  model {name} extends {base}{modifiers};{equation} end {name};\n"
            self.families[level].append(name)
        return text

    def package(self):
        text = f"package {self.name}{COMMON}"
        text += "  record R0 parameter Real a = 1, b = 2*a; parameter Real v[2] = {a, 5};"
        text += f" parameter {'Inner w' if self.has_inner else 'Real q = 3'}; end R0;\n"
        text += f"  record R1 extends R0{self.joined(self.fields([]))}; end R1;\n"
        text += f"  record R2 = R0{self.joined(self.fields([]))};\n"
        text += f"  record R3 extends R1{self.joined(self.fields([]))}; end R3;\n"
        text += "".join(self.family(level) for level in range(len(self.parts)))
        level = len(self.parts) - 1
        if self.chance(0.5):
            base = self.random.choice(self.families[level][: 4 if self.chance(0.1) else 3])
            body = f"extends {base}{self.joined(self.modifiers(level, ['k', 'j'], True, True))};"
        else:
            modifiers = self.modifiers(level, ["k", "j"], is_last=True)
            records = "".join(f"parameter R3 {name}(a = k); " for name in self.records)
            body = f"parameter Real k = 3, j = 4; parameter Boolean on = false; {records}"
            body += f"{self.member(level)} top{self.joined(modifiers)};"
        return f"{text}  model Top {body} end Top;\nend {self.name};\n"

    def sum_of(self, record):
        last = "w.q" if self.has_inner else "q"
        return f"{record}.a + 2*{record}.b + 3*{record}.v[1] + 5*{record}.v[2] + 7*{record}.{last}"
