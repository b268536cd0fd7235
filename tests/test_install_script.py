import runpy
from types import SimpleNamespace

import pytest


@pytest.fixture(scope="module")
def script(root):
    return SimpleNamespace(**runpy.run_path(str(root / "scripts" / "install.py")))


def test_uv_gets_the_settings_that_pip_would_obey(script):
    listing = r""":env:.index-url='file:///nearest'
download.cert='not for installing'
global.find-links='\n/one\n/two'
global.index-url='file:///furthest'
global.timeout='5'
install.constraint='/pins.txt'
install.quiet='1'
install.timeout='9'
"""
    assert script.uv_variables(script.pip_settings(listing)) == {
        "UV_DEFAULT_INDEX": "file:///nearest",
        "UV_FIND_LINKS": "/one,/two",
        "UV_CONSTRAINT": "/pins.txt",
        "UV_HTTP_TIMEOUT": "9",
        "UV_INDEX_STRATEGY": "unsafe-best-match",
    }


@pytest.mark.parametrize("name", ["no-index", "require-hashes", "client-cert", "only-binary"])
def test_a_setting_that_uv_would_not_hear_of_leaves_the_work_to_pip(script, name):
    assert script.uv_variables({name: "1"}) is None
