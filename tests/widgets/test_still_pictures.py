"""nbval runs a cell again, and compares its picture with the one that the notebook saved."""

import random
import re
from html import unescape
from unittest.mock import Mock

import pytest

from tests.helpers import EVERYTHING
from tmtp_edu import examples, paper
from tmtp_edu.teaching import question
from tmtp_edu.widgets import drill, editor, explorer, practice, quiz, stepper, workbench

CELLS = {
    "quiz": lambda: quiz("first-multipliers", "a.json"),
    "own": lambda: quiz(question("q", "?", {"a": 1, "b": 2}, hints="Count."), "a.json"),
    "practice": lambda: practice(examples.first(), "total", ask=EVERYTHING, keep="p.json"),
    "drill": lambda: drill("paper-delta", "drills"),
    "slip": lambda: drill("find-the-slip", "drills"),
    "editor": lambda: editor(keep="e.json"),
    "workbench": lambda: workbench(keep="w.json"),
    "explorer": lambda: explorer(examples.army()),
}


def shown(widget):
    """The notebook's copy of its picture, which follows each renewal."""
    saved = widget._still_bundle()
    widget._pictures.append(Mock(update=lambda bundle, raw: saved.clear() or saved.update(bundle)))
    return saved


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", CELLS)
@pytest.mark.slow
def test_after_any_use_the_picture_is_what_the_cell_gives_again(name, seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng, widget = random.Random(seed), CELLS[name]()
    saved = shown(widget)
    for _ in range(60 if name == "workbench" else 20):
        drawn = widget.view["html"]
        boxes = re.findall(r'<input type="(?:text|range)" name="(?!file)(.*?)"', drawn)
        typed = rng.sample(boxes, min(len(boxes), rng.choice([0, 0, 1])))
        fields = {unescape(box): rng.choice("1256") for box in typed}
        action = rng.choice(["edit", *re.findall(r'data-action="(?!remove \d)(.*?)"', drawn)])
        widget._receive(widget, {"action": action, "fields": fields}, [b""])
        widget._renew_pictures(widget, {"still": True}, [])
        assert saved == CELLS[name]()._still_bundle(), action


def test_a_stepper_keeps_the_picture_that_its_cell_drew():
    widget = stepper(paper.reproduce())
    widget.step = 4
    saved = shown(widget)
    widget.step, widget.delta = 9, "sum"
    widget._renew_pictures(widget, {"still": True}, [])
    assert "Table 2: loop" in saved["text/plain"]
