import pytest

from heliostore.validation.suites import all_suites

SUITES = all_suites()


@pytest.mark.parametrize("name", SUITES)
def test_every_check_is_within_its_tolerance(name):
    if SUITES[name].needs:
        pytest.importorskip(SUITES[name].needs)
    checks = list(SUITES[name].run())
    assert checks
    assert [check for check in checks if check.failed] == []
