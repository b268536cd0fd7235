import pytest

from heliostore.inputs.loads.reading import load_demand
from heliostore.inputs.sections import LoadSection, WeatherSection
from heliostore.inputs.weather.reading import load_weather


@pytest.fixture(scope="session")
def weather():
    """The year 2001, which starts on a Monday, in UTC-5."""
    return load_weather(WeatherSection(file="pvlib:greensboro"))


@pytest.fixture
def demand(tmp_path, weather):
    def from_content(content, weather=weather, **keys):
        text = content if isinstance(content, str) else content.rename_axis("time").to_csv()
        (tmp_path / "load.csv").write_text(text, encoding="utf-8")
        return load_demand(LoadSection(file=str(tmp_path / "load.csv"), **keys), weather)

    return from_content
