import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heliostore.cli import main

KEY_POINTS = (
    "G,T,isc,voc,imp,vmp\n1000,25,9.1,40.2,8.6,32.5\n200,15,1.8,38.9,1.7,33.1\n600,50,5.5,36.1,5.1,29.4\n"
)
FILES = {
    "battery --model traction --cells 1 --capacity-ah 2": "time,current,voltage,temperature\n"
    + "".join(f"{600 * k},{k and -1},{4.1 - 0.1 * k:.2f},20\n" for k in range(9)),
    "pv": KEY_POINTS,
    "pv --irradiance 1000 --temperature-c 25": "V,I\n0,5\n5,4.99\n10,4.97\n15,4.8\n17,4.4\n19,3\n21,0\n",
    "stack --cells 50 --area-cm2 100": "I,U\n1,44.4\n5,40.7\n10,38.2\n20,34.6\n30,31.5\n40,28.4\n",
}
DAMAGE = st.sampled_from(["", ",", ";", '"', "\n", "-", "0", "99999", "1e400", "nan", "x", ":", "#", "."])
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), DAMAGE), min_size=1, max_size=3)


@pytest.mark.parametrize("command", FILES)
@settings(max_examples=12)
@given(edits=EDITS)
def test_a_damaged_file_gives_a_fit_or_a_message(tmp_path_factory, command, edits):
    content, folder = FILES[command], tmp_path_factory.mktemp("fit")
    for place, length, text in edits:
        start = int(place * len(content))
        content = content[:start] + text + content[start + length :]
    (folder / "data.csv").write_text(content)
    arguments = [str(folder / "data.csv"), "--starts", "1", "--json", "--out", str(folder)]
    assert main(["fit", *command.split(), *arguments]) in (0, 2)
