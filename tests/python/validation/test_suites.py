import pytest

from heliostore.validation.suites import all_suites

SUITES = all_suites()
SLOW = (
    "dispatch.shop",
    "dispatch.home",
    "electronics.time_scales",
    "batteries_unfitted.any_size",
)


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW)) for name in SUITES]
)
def test_every_check_is_within_its_tolerance(name):
    if SUITES[name].needs:
        pytest.importorskip(SUITES[name].needs)
    checks = list(SUITES[name].run())
    assert checks
    assert [check for check in checks if check.failed] == []
