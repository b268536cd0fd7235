"""Every class passes real OpenModelica's checkModel."""

import re

import pytest

from heliostore.fmi.export.openmodelica.exporter import ask
from support.library import CLASSES

CHECKED = [name for name, found in CLASSES.items() if found.kind not in ("package", "type")]

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def replies(openmodelica, tmp_path_factory, request):
    """One omc checks all the classes that this run has selected."""
    names = [item.callspec.params["name"] for item in request.session.items if item.path == request.path]
    commands = [f"checkModel({CLASSES[name].name})" for name in names]
    return dict(zip(names, ask(commands, tmp_path_factory.mktemp("omc")), strict=True))


@pytest.mark.parametrize("name", CHECKED)
def test_check_model_passes_with_no_warnings(name, replies):
    reply = replies[name]
    assert not re.search("(Warning|Error): ", reply.messages), reply.messages
    assert "completed successfully" in reply.value
    if CLASSES[name].is_concrete_model:
        equations, variables = re.search(r"has (\d+) equation\(s\) and (\d+) variable", reply.value).groups()
        assert equations == variables
