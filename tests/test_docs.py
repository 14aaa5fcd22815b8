"""What a reader can look up."""

import inspect
import re
import subprocess
import sys

import IPython
import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import tmtp_edu
from tests.helpers import ROOT, needs
from tmtp_edu import classroom, examples, paper, plots, solve, teaching, widgets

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


def test_a_question_mark_on_each_promised_attribute_gives_our_words():
    needs(IPython.version_info >= (8, 12), "IPython 8.12")
    army, first = examples.army(), examples.first()
    run, steps = paper.reproduce(), paper.Objective().prepare(army)
    tableau = run.tableaux[0]
    checked = teaching.check_working(first, [{"schedule": tableau_of(first).schedule}])
    things = [army, run, run.start, run.solution, run.solution.certificate, tableau, steps, checked]
    things += [tableau.schedule, tableau.multipliers[0], tableau.deltas[0, 3], checked.findings[0]]
    things += [solve(first, "total").certificate, tmtp_edu.check(army, tableau.schedule)]
    things += [tmtp_edu.trade_off(first)[0], tmtp_edu.speed_ups(army), paper.audit()]
    things += [widgets.stepper(run), widgets.editor(), widgets.workbench()]
    page = (ROOT / "docs/interface.md").read_text("utf-8")
    promised = set(re.findall(r"`(\w+)", page.partition("| Attributes |")[2].partition("\n\n")[0]))
    ours = "".join(path.read_text("utf-8") for path in ROOT.glob("tmtp_edu/**/*.py"))
    ours, seen = " ".join(ours.split()), set()
    shell = InteractiveShell(config=Config(HistoryManager={"enabled": False}))
    for thing in things:
        shell.user_ns["thing"] = thing
        for name in (x for x in promised if hasattr(thing, x)):
            words = " ".join(shell.object_inspect(f"thing.{name}")["docstring"].split())
            if words[:40] in ours and not words.startswith((type(thing).__doc__ or "?")[:20]):
                seen.add(name)
            else:
                # These are our own objects, which say what they are; or a sequence's method.
                is_ours = type(getattr(thing, name)).__module__.startswith("tmtp_edu")
                assert is_ours or (name == "count" and callable(thing.count)), (type(thing), name)
    assert promised - seen <= {
        "check",
        "check_working",
        "trade_off",
        "speed_ups",
        "Objective",
        "audit",
    }


def tableau_of(problem):
    return tmtp_edu.simplex(problem, "total").tableaux[0]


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
