"""What a reader can look up."""

import inspect
import re
import subprocess
import sys

import pytest

import tmtp_edu
from tests.helpers import ROOT
from tmtp_edu import classroom, paper, plots, teaching, widgets

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (tmtp_edu, classroom, paper, plots, teaching, widgets)
    for name in module.__all__
    if not inspect.ismodule(getattr(module, name))
}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_is_listed_and_has_an_example(name):
    assert re.search(rf":: {name}$", (ROOT / "docs/reference.md").read_text("utf-8"), re.M)
    assert f"`{name.split('.')[-1]}`" in (ROOT / "docs/interface.md").read_text("utf-8")
    assert ">>>" in PUBLIC[name].__doc__ or issubclass(PUBLIC[name], Exception)


def test_every_member_of_a_tableau_has_a_docstring():
    members = vars(type(paper.reproduce().tableaux[0])).items()
    described = {name: x.__doc__ for name, x in members if hasattr(x, "__get__") and name[0] != "_"}
    assert "entering" in described and all(described.values())


def test_every_package_names_a_file_to_begin_with():
    for path in ROOT.glob("tmtp_edu/**/__init__.py"):
        assert re.search(r"\w\.py", path.read_text("utf-8").split('"""')[1]), path


@pytest.mark.slow
def test_the_readmes_commands_run_as_printed_or_say_which_file_is_yours(tmp_path):
    lines = re.findall(r"(?m)^\.venv/bin/tmtp (.*)", (ROOT / "README.md").read_text("utf-8"))
    assert len(lines) == 4
    for line in lines:
        if "your own zip" not in line:
            command = f'"{sys.executable}" -m tmtp_edu {line.partition(" #")[0]}'
            subprocess.run(command, shell=True, cwd=tmp_path, check=True, capture_output=True)
