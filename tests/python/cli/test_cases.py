import pytest

from heliostore import InputError
from heliostore.cli.cases import parse_vary, read_cases


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("2:10:5", [2, 4, 6, 8, 10]),
        ("0.1:0.4:4", [0.1, 0.2, 0.3, 0.4]),
        ("1:-1:3", [1, 0, -1]),
        ("1e-7:3e-7:3", [1e-7, 2e-7, 3e-7]),
        ("5:5:1", [5]),
        ("4", [4]),
        ("ciemat, kibam", ["ciemat", "kibam"]),
        ("pvlib:miami,pvlib:sand-point", ["pvlib:miami", "pvlib:sand-point"]),
        ('true,"a,b",[1,2],{x=1,y=2},Sam\'s', [True, "a,b", [1, 2], {"x": 1, "y": 2}, "Sam's"]),
    ],
)
def test_values_to_vary(text, values):
    parsed = parse_vary([f"key={text}"])["key"]
    assert parsed == values
    assert list(map(type, parsed)) == list(map(type, values))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["key"], "NAME=VALUE"),
        (["key=1:5"], "START:STOP:COUNT"),
        (["key=0,5:1,5:3"], "START:STOP:COUNT"),
        (["key=0:1:0.1"], "not the step"),
        (["key=1:5:1"], "not the step"),
        (["key=0:1e999:3"], "--vary key"),
        (["key=0:1:1e12"], "1,000,000 cases"),
        (["key=1,,2"], "empty value"),
        (["key=1", "key=2"], "twice"),
    ],
)
def test_a_malformed_option_is_explained(options, message):
    with pytest.raises(InputError, match=message):
        parse_vary(options)


@pytest.mark.parametrize(
    "content",
    [
        b"battery.model,battery.initial_soc,years\nkibam,0.5,2\nideal,,1\n",
        "Trials\r\n\r\nBattery.Model;battery.initial_soc;years;\r\nkibam;0,5;2;\r\n;;;\r\nideal;;1".encode(
            "utf-16"
        ),
        b'\xef\xbb\xbf"battery.model"\t"battery.initial_soc"\tyears\n# first\nkibam\t.5\t2.0\n ideal\t\t1\n',
    ],
)
def test_a_table_of_cases_however_it_was_saved(tmp_path, content):
    (tmp_path / "cases.csv").write_bytes(content)
    assert read_cases(tmp_path / "cases.csv") == [
        {"battery.model": "kibam", "battery.initial_soc": 0.5, "years": 2},
        {"battery.model": "ideal", "years": 1},
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("modules,size\n1,2\n", "needs a header"),
        ("pv.tilt,pv.tilt\n1,2\n", "two columns"),
        ("pv.tilt,pv.losses\n1,0,5\n", "line 2 has a value in a column with no key"),
        ("load.daily_wh;pv.tilt\n1,200;3\n", "line 2: the comma"),
        ("load.daily_wh;pv.tilt\n1.200;3\n", "line 2: the point"),
    ],
)
def test_a_doubtful_table_is_refused(tmp_path, content, message):
    (tmp_path / "cases.csv").write_text(content)
    with pytest.raises(InputError, match=message):
        read_cases(tmp_path / "cases.csv")


def test_a_row_of_units_and_one_of_totals_are_no_cases(tmp_path, capsys):
    path = tmp_path / "cases.csv"
    path.write_text(
        "pv.tilt,battery.model,battery.capacity_ah\ndeg,,Ah\n20,ciemat,100\n30,kibam,200\nTotal,,300\n"
    )
    assert [case["battery.capacity_ah"] for case in read_cases(path)] == [100, 200]
    assert capsys.readouterr().err.count("is no case") == 2
