"""Fitted values as a Modelica record, for OMEdit."""

import re
from collections import defaultdict
from collections.abc import Mapping

from heliostore.errors import InputError


def check_record_name(name: str) -> None:
    # Modelica's keywords are all in lower case.
    if not re.fullmatch(r"[A-Z][A-Za-z0-9_]{0,63}", name) or name in (
        "Heliostore",
        "Modelica",
        "Real",
        "Integer",
        "Boolean",
        "String",
    ):
        raise InputError(
            f"{name!r} cannot name a Modelica record. Use a capital, then letters and digits: MyBattery."
        )


def record_text(name: str, base: str, values: Mapping[str, float]) -> str:
    """`values` are named as in a parameter file, with each array whole and in order."""
    check_record_name(name)
    fields: dict[str, list[str]] = defaultdict(list)
    for key, value in values.items():
        literal = str(value).lower() if isinstance(value, bool) else f"{value:.10g}"
        fields[key.removeprefix("data.").partition("[")[0]].append(literal)
    modifiers = ",\n".join(
        f"    {field} = {literals[0] if len(literals) == 1 else '{' + ', '.join(literals) + '}'}"
        for field, literals in fields.items()
    )
    return f'record {name} "Fitted by Heliostore"\n  extends {base}(\n{modifiers});\nend {name};\n'
