import os

from heliostore.parts.battery.cell import choose_cell


def test_a_parameter_file_of_the_same_size_and_time_is_read_again(tmp_path):
    file = tmp_path / "cell.toml"
    for ohms in (0.002, 0.003):
        file.write_text(f'model = "tremblay"\n[parameters]\ndata.R = {ohms}\n')
        os.utime(file, (0, 0))
        assert choose_cell(None, None, None, str(file)).data["R"] == ohms
