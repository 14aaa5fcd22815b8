"""A user presses all that is drawn. Each button must do something, and each action have one."""

import re
from collections import Counter
from random import Random

import pytest

from tests.classroom.test_whose_work import BETA, CLASS, GAMMA, LINK, own
from tests.helpers import DATA, Screen, send
from tests.helpers.classes import gradebook, stamp
from tmtp_edu import Problem, classroom, widgets
from tmtp_edu.files.saving import zipped
from tmtp_edu.teaching.practice.state import ASKABLE
from tmtp_edu.widgets.editing import Editor
from tmtp_edu.widgets.practising import PracticeWidget

NO_BUTTON = {"upload", "too-large", "paste"}
TAKING_AWAY = "remove", "cancel", "undo"
# They lead on, to where the other buttons are.
ONWARD = "hand-over", "go-on", "start"
PROBLEMS = [b"1 2 x\n3 4 5 6\n7", (DATA / "files/square-order-unstated.txt").read_bytes()]
TIMES = Problem([[9, 4], [5, 8]], [6, 5], [4, 7], standard=[[3, 4], [4, 2]])
FILES = {
    "": PROBLEMS,
    "roster": [b"Alpha One\nBeta Two\n"],
    "gradebook": [gradebook("moodle worksheet", CLASS)],
    "work": [zipped({stamp("moodle", BETA) + "a.json": own(GAMMA)})],
}
TEXTS = {
    "site": "http://localhost/",
    "link": LINK.fragment(),
    "column": "4",
    "sources": "2",
    "destinations": "3",
    "pivots": "1",
    "actual": "A1:B1",
    "0:x₁₁": "1",
    "actual 0 0": "5",
}
# Each with those of its actions that are not for it to show.
WIDGETS = {
    "editor": (widgets.editor, ()),
    "workbench": (widgets.workbench, {*PracticeWidget.actions} - {*Editor.actions}),
    "paper": (lambda: widgets.practice(TIMES, "paper", ask=ASKABLE), {"dummy", "cost"}),
    "total": (
        lambda: widgets.practice(TIMES.replace(demand=[4, 3]), "total", ask=ASKABLE),
        {"bounds", "classes", "totals", "reading"},
    ),
    "drill": (lambda: widgets.drill("long-loop"), PracticeWidget.actions),
    "slip": (lambda: widgets.drill("find-the-slip"), ()),
    "quiz": (lambda: widgets.quiz("first-pivot"), ()),
    "desk": (classroom.desk, ()),
}


def seen(widget):
    """The words, the boxes' texts and the buttons on the screen, each with how often it shows."""
    drawn = widget.view["error"] + widget.view["html"]
    texts = re.findall('name="[^"]*"[^>]*value="[^"]*"|value="[^"]*"', drawn)
    return Counter([*re.sub("<[^>]*>", " ", drawn).split(), *texts, *Screen(drawn).presses])


def kind_of(press):
    """Buttons that differ only in a number or a code are of one kind."""
    return " ".join(word for word in press.split() if re.fullmatch("[a-z][a-z-]*", word))


@pytest.mark.parametrize("name", WIDGETS)
def test_every_button_does_something(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tmtp_edu.classroom.desk_half.SLICE_SECONDS", 99)  # whatever the speed
    random = Random(0)
    make, elsewhere = WIDGETS[name]
    widget = make()
    sent = []
    widget.send = lambda *message: sent.append(message)
    tried = Counter()
    worked = set()
    unseen = {*widget.actions} - {*elsewhere} - NO_BUTTON
    for _ in range(400):
        screen = Screen(widget.view["html"])
        fresh = [x for x in screen.presses if kind_of(x) not in worked and tried[kind_of(x)] < 3]
        if not (fresh or unseen) and tried.keys() <= worked:
            return
        onward = [x for x in screen.presses if x in ONWARD and random.random() < 0.9]
        if not fresh and "go-on" not in screen.presses:
            fill_in(widget, random)
            screen = Screen(widget.view["html"])
        choices = [x for x in fresh or onward if x in screen.presses] or list(screen.presses)
        press = random.choice(choices)
        before = seen(widget)
        sent.clear()
        send(widget, press)
        after = seen(widget)
        tried[kind_of(press)] += 1
        # Any press may clear a message, so most must also bring something new.
        if sent or after - before or (before - after and press.split()[0] in TAKING_AWAY):
            worked.add(kind_of(press))
            unseen.discard(press.split()[0])
    raise AssertionError(f"These did nothing: {tried.keys() - worked}. Never pressed: {unseen}")


def fill_in(widget, random):
    for purpose in sorted(Screen(widget.view["html"]).pickers & FILES.keys()):
        if random.random() < 0.2:
            send(widget, f"upload a.csv {purpose}", random.choice(FILES[purpose]))
    boxes = Screen(widget.view["html"]).boxes & TEXTS.keys()
    send(widget, "edit", **{name: TEXTS[name] for name in sorted(boxes)})
