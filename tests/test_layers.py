"""The design of the library, as its imports show it."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.helpers import ROOT

LAYERS = [
    *["model", "network", "method", "examples", "paper", "large", "answers", "files", "display"],
    *["plots", "teaching", "widgets", "classroom", "course", "commands", "cli"],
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
    assert upward == {("tmtp_edu.model.drawable", "tmtp_edu.display.export")}


def test_no_files_import_each_other_in_a_circle():
    graph = IMPORTS | {"tmtp_edu.model.drawable": set()}
    assert set(TopologicalSorter(graph).static_order()) == set(PATHS)


def test_no_two_classes_have_one_name():
    nodes = (node for tree in TREES.values() for node in ast.walk(tree))
    names = Counter(node.name.strip("_") for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name in names if names[name] > 1] == ["Digit"]  # and its stand-in for pickles
