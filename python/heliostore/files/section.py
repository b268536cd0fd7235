"""The base of every table in a scenario file."""

from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError, ValidationInfo, model_validator

BUNDLED_PREFIX = "pvlib:"
_NUMBERS = (int, float, int | None, float | None)


class Section(BaseModel):
    """Immutable and closed: an unknown key is refused. Validators raise `ValueError` with the fix."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")  # a validator on every field would double the time to start
    @classmethod
    def _no_boolean_for_a_number(cls, table: Any) -> Any:
        has_boolean = isinstance(table, dict) and bool in map(type, table.values())
        for name, field in cls.model_fields.items() if has_boolean else ():
            key = field.alias or name
            if isinstance(value := table.get(key), bool) and field.annotation in _NUMBERS:
                reason = {"error": ValueError("should be a number")}
                raise ValidationError.from_exception_data(
                    cls.__name__, [{"type": "value_error", "loc": (key,), "input": value, "ctx": reason}]
                )
        return table

    def superseded_by(self, key: str) -> tuple[str, ...]:
        """The keys that give way when an override sets `key`, because they say the same thing otherwise."""
        return ()


def _beside_the_scenario(name: str, info: ValidationInfo) -> str:
    if name.startswith(BUNDLED_PREFIX):
        return name
    if not name.strip() or "\0" in name:
        raise ValueError("should be the path of a file")
    folder = (info.context or {}).get("folder") or Path.cwd()
    return ResolvedPath(folder / Path(name).expanduser())


class ResolvedPath(str):
    """An absolute path that is made relative again when its scenario is written out."""

    def __fspath__(self) -> str:
        return str(self)


FilePath = Annotated[str, AfterValidator(_beside_the_scenario)]
"""A path in a scenario. It is taken from the scenario's folder and held as an absolute one."""


def given(section: BaseModel) -> dict[str, Any]:
    """The keys that were written in a table, in their declared order; inner tables stay as they are."""
    written = section.model_fields_set
    return {
        field.alias or name: getattr(section, name)
        for name, field in type(section).model_fields.items()
        if name in written
    }


def are_written_alike(one: Any, other: Any) -> bool:
    """Whether two equal values were given the same keys in every table that they hold.

    `==` overlooks that, but a key that was written may mean more than its default.
    """
    if one is other:
        return True
    if isinstance(one, BaseModel):
        keys = one.model_fields_set
        return keys == other.model_fields_set and all(
            are_written_alike(getattr(one, key), getattr(other, key)) for key in keys
        )
    return not isinstance(one, tuple | list) or all(map(are_written_alike, one, other))
