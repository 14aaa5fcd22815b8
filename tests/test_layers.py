"""The design of the library, as its imports show it."""

import ast
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from importlib import import_module
from importlib.util import resolve_name

import pytest
from IPython.core.completer import IPCompleter, provisionalcompleter

import tmtp_edu
from tests.helpers import ROOT

LAYERS = [
    *["model", "network", "method", "examples", "paper", "display", "large", "answers", "files"],
    *["plots", "teaching", "widgets", "classroom", "web", "course", "commands", "cli"],
]
PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.glob("tmtp_edu/**/*.py")
}
TREES = {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in PATHS.items()}


def imported(tree, package):
    """The library's modules that this code imports: at any depth, by any form of import."""
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names |= {x if (x := f"{base}.{a.name}") in PATHS else base for a in node.names}
    return names & PATHS.keys()


IMPORTS = {
    name: imported(TREES[name], ".".join(path.relative_to(ROOT).parts[:-1]))
    for name, path in PATHS.items()
}


def layer(module):
    """The package's own front door comes after every layer."""
    part = [*module.split("."), ""][1]
    return LAYERS.index(part) if part in LAYERS else len(LAYERS)


@pytest.mark.parametrize(
    "code",
    [
        "import tmtp_edu.display.export",
        "from tmtp_edu.display import export",
        "from ..display.export import save",
        "def draw():\n    from ..display import export",
    ],
)
def test_every_form_of_import_is_seen(code):
    assert imported(ast.parse(code), "tmtp_edu.model") == {"tmtp_edu.display.export"}


def test_each_layer_imports_only_those_before_it():
    upward = {(a, b) for a in IMPORTS for b in IMPORTS[a] if layer(b) > layer(a)}
    assert upward == {
        ("tmtp_edu.model.drawable", "tmtp_edu.display.export"),
        ("tmtp_edu.model.drawable", "tmtp_edu.files.formats"),
    }


SHOW_THE_PAPER = """
import sys
from tmtp_edu import examples, paper
from tmtp_edu.widgets import stepper
run = paper.reproduce()
widget = stepper(run)
for widget.step in range(widget.count):
    widget.question = "line 0 1"
    assert "did not work" not in widget.caption + widget.explanation and repr(widget)
for thing in (examples.army(), run, *run.tableaux, run.solution, paper.audit()):
    repr(thing), thing._repr_html_(), thing._repr_latex_(), thing.to_html()
print(*(name for name in sys.modules if name.startswith("tmtp_edu.")))
"""


def test_showing_the_paper_loads_no_add_on():
    loaded = subprocess.check_output([sys.executable, "-c", SHOW_THE_PAPER], text=True).split()
    beyond = {name for name in loaded if layer(name) > LAYERS.index("display")}
    stepper = {"widgets", "widgets.base", "widgets.stepping", "old_pickles"}
    assert beyond == {f"tmtp_edu.{name}" for name in stepper}


@pytest.mark.parametrize("package", [tmtp_edu, tmtp_edu.widgets], ids=lambda x: x.__name__)
def test_names_that_load_on_first_use_are_completed_and_typed(package):
    completer = IPCompleter(namespace={"package": package})
    with provisionalcompleter():
        offered = {x.text.split(".")[-1] for x in completer.completions("package.", 8)}
    typed = imported_names(ast.parse(PATHS[package.__name__].with_suffix(".pyi").read_text()))
    for name in package.__all__:
        assert name in offered and name in typed
        assert getattr(package, name).__name__.endswith(name)
    assert not hasattr(package, "nothing")


@pytest.mark.parametrize("use_jedi", [True, False])
@pytest.mark.parametrize("name", ["", ".paper", ".teaching", ".widgets", ".examples", ".plots"])
def test_completion_offers_only_public_names(name, use_jedi, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # IPython 7 also completes the names of files.
    package = import_module(f"tmtp_edu{name}")
    completer = IPCompleter(namespace={"package": package}, use_jedi=use_jedi)
    with provisionalcompleter():
        offered = {x.text.split(".")[-1] for x in completer.completions("package.", 8)}
    parts = set() if name else {"classroom", "plots", "teaching", "widgets"}
    assert {x for x in offered if x[0] != "_"} == {*package.__all__, *parts}


def imported_names(tree):
    return {node.name for node in ast.walk(tree) if isinstance(node, ast.alias)}


def test_no_files_import_each_other_in_a_circle():
    graph = IMPORTS | {"tmtp_edu.model.drawable": set()}
    assert set(TopologicalSorter(graph).static_order()) == set(PATHS)


def test_no_two_classes_have_one_name():
    nodes = (node for tree in TREES.values() for node in ast.walk(tree))
    names = Counter(node.name.strip("_") for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name in names if names[name] > 1] == ["Digit"]  # and its stand-in for pickles
