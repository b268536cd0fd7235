import pytest

from heliostore.errors import InputError
from heliostore.inputs.tables.measurands import column_for, with_units
from heliostore.inputs.tables.table import parse_table
from heliostore.inputs.tables.text import Text


def table_of(header):
    return parse_table(Text("log.csv", f"{header}\n" + "1;2;3\n" * 3))


@pytest.mark.parametrize(
    "header",
    [
        "I[A];U[V];T[°C]",
        "I_cell;V_cell;T_cell",
        "$I$ $[mA]$;$U_{stack}$ $[V]$;Stack temp",
        "Ch1 (A);Ch2 (mV);temperature",
        "I[A];U[V];T1[°C]",
        "Strom;Spannung;T_batt",
    ],
)
def test_quantities_are_found_by_name_symbol_or_unit(header):
    table = table_of(header)
    assert [column_for(table, name, table.names) for name in ("current", "v", "T")] == header.split(";")


def test_no_column_is_guessed_among_several():
    table = table_of("V_cell;V_stack;i (mA/cm2)")
    assert column_for(table, "voltage", table.names) is None


def test_a_stated_unit_overrides_the_header_s():
    table = table_of("I (A);U;T")
    assert with_units(table, {"I": "mA"}).units == {"I (A)": "ma"}
    with pytest.raises(InputError, match="'furlong' is unknown"):
        with_units(table, {"I": "furlong"})
