"""The C files of an FMU. One binary serves FMI 2.0 and 3.0; the sources in an FMU serve its own version."""

from pathlib import Path

from heliostore.fmi import integrator

_OWN = Path(__file__).parent / "c"
_SHARED = (_OWN / "component.c", _OWN / "settings.c", _OWN / "newton.c", *integrator.INTEGRATOR_SOURCES)
RUNTIME_SOURCES = (_OWN / "fmi2.c", _OWN / "fmi3.c", _OWN / "notebook.c", *_SHARED)
RUNTIME_HEADERS = (*sorted(_OWN.glob("*.h")), _OWN / "instance.c", *integrator.HEADERS)
WHOLE = "all.c"


def whole_source(identifier: str, version: int) -> str:
    """The one file that an importer compiles. Nothing but the standard's functions is visible outside it."""
    prefix = f"FMI{version}_FUNCTION_PREFIX"
    includes = ("model.c", *(source.name for source in _SHARED), f"fmi{version}.c")
    return "\n".join(
        [
            f"/* The whole FMU. For a shared library, define FMI{version}_OVERRIDE_FUNCTION_PREFIX. */",
            f"#if !defined({prefix}) && !defined(FMI2_OVERRIDE_FUNCTION_PREFIX) \\",
            "    && !defined(FMI3_OVERRIDE_FUNCTION_PREFIX) && !defined(DISABLE_PREFIX)",
            f"#define {prefix} {identifier}_",
            "#endif",
            "#define INTERNAL static",
            "#define MODEL_LINKAGE static\n",
            *(f'#include "{name}"' for name in includes),
            "",
        ]
    )
