"""Students share a computer, and no move reaches another's file."""

import json
import re
from random import Random

import pytest

from tests.helpers import EVERYTHING
from tests.helpers.course_site import solve
from tmtp_edu import examples
from tmtp_edu.classroom.class_link import ClassLink
from tmtp_edu.files.links import Task
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.work_file import WORK

PROBLEM = examples.first()
CLASS = "worksheet.html" + ClassLink("total", "northwest", problem=PROBLEM).fragment()


def sheet(stem, student):
    own = {"student": student, "stem": stem, "rule": 2}
    return "worksheet.html" + Task(PROBLEM, "total", "northwest", sheet=own).fragment()


def action(tab, words):
    return re.search(f'data-action="([^"]*)">[^<]*{words}', tab.text)[1]


def signed_in(browser, student_id, name, link=CLASS):
    tab = browser.open(link)
    tab.press("start", id=student_id, name=name)
    return tab


def moves(tab):
    return json.loads(tab.sent("download")[1])["moves"]


def test_work_loaded_under_a_mistyped_id_says_whose_it_is_and_opens(new_browser):
    home = signed_in(new_browser(), "s24", "Alpha One")
    home.press("hand-over")
    browser = new_browser()
    tab = signed_in(browser, "s42", "Alpha One")
    said = tab.load("25-12-2026.json", home.sent("download")[1])
    assert "It is the worksheet of Alpha One, ID s24" in said and "Go on with it" in said
    assert moves(browser.open(tab.links[0])) == [["hand-over"]] and not moves(tab)
    assert moves(signed_in(browser, "S24", "alpha one")) == [["hand-over"]]


@pytest.mark.parametrize("name, appears", [("25-12-2026.json", True), ("02-b-5c7f.json", False)])
def test_only_an_old_file_goes_by_its_name(browser, name, appears):
    (old := Practice(PROBLEM, "total", ask=EVERYTHING)).hint()
    tab = browser.open(sheet("01-a", "A"))
    said = tab.load(name, WORK.written(old.kept()))
    assert ("Go on with it" not in said) == bool(moves(tab)) == appears
    assert bool(moves(browser.open(sheet("02-b", "B")))) != appears


@pytest.mark.parametrize("choice, kept, count", [("It is mine", 1, 1), ("It is not mine", 0, 2)])
def test_an_id_with_work_under_another_name_asks_first(browser, choice, kept, count):
    signed_in(browser, "s24", "Alpha One").press("hint")
    before = dict(browser.storage)
    tab = signed_in(browser, "s24", "Beta Two")
    assert "in the name of Alpha One" in tab.text and browser.storage == before
    tab.press("back"), tab.press("start")
    tab.press(action(tab, choice))
    assert "Beta Two, ID s24" in tab.text and len(moves(tab)) == kept
    assert len(browser.storage) == count


def test_each_row_of_my_work_has_its_own_title_and_opens_its_own_work(browser):
    other = "worksheet.html" + ClassLink("total", "vogel", problem=PROBLEM).fragment()
    for count, (link, who) in enumerate([(CLASS, "A"), (other, "A"), (CLASS, "B")]):
        tab = signed_in(browser, who, who, link)
        for _ in range(count):
            tab.press("hand-over")
    bench = browser.open("solve.html" + Task(PROBLEM, "total", "northwest").fragment())
    bench.press("edit", actual_0_0="4")
    mine = browser.open("mine")
    linked, *titles = re.findall('href=".*?">(.*?)</a>', mine.text)
    assert linked == "A problem from a link" and len(set(titles)) == 3
    assert sorted(len(moves(browser.open(x))) for x in mine.links[1:]) == [0, 1, 2]


def test_a_finished_sheet_leads_with_the_file_to_hand_in(browser):
    tab = browser.open(sheet("01-a", "A"))
    tab.load("a.json", WORK.written(solve(Practice(PROBLEM, "total", ask=EVERYTHING)).kept()))
    assert re.findall('data-action="(.*?)"', tab.text)[0] == "download"
    assert tab.text.count(">Download") == 1


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_no_move_reaches_another_students_file(new_browser, seed):
    """Each student always tries one wrong cell of their own, which so signs their work."""
    random = Random(seed)
    browsers = [new_browser(), new_browser()]
    students = {
        (0, 1): ("s1", "Alpha One"),
        (0, 2): ("s2", "Beta Two"),
        (1, 0): ("s2", "Gamma Three"),
        (1, 1): sheet("01", "学生甲"),
        (1, 2): sheet("01", "学生乙"),
        (2, 0): sheet("02-delta", "Delta"),
    }

    def opened(browser, cell):
        if isinstance(students[cell], str):
            return browser.open(students[cell])
        tab = signed_in(browser, *students[cell])
        if "Is it yours?" in tab.text:
            tab.press("start-apart")
        return tab

    tabs, copies, begun = [], [], set()
    for _ in range(70):
        browser, cell = random.choice(browsers), random.choice(list(students))
        tabs.append((opened(browser, cell), cell))
        tab, cell = random.choice(tabs[-5:])
        tab.ask({})
        if copies and random.random() < 0.5:
            tab = random.choice([tab, browser.open("mine")])
            content = random.choice(copies)
            if random.random() < 0.5:
                tab.press("paste-work")
                tab.press("load-pasted", pasted=content.decode())
            else:
                tab.load(random.choice(["25-12-2026.json", *tab.browser.storage]), content)
        else:
            tab.press("cell {} {}".format(*cell)), tab.press("hand-over"), tab.press("undo")
            copies.append(tab.sent("download")[1])
            begun.add((tab.browser, cell))
    for browser in browsers:
        for cell in students:
            chosen = {tuple(x[1]) for x in moves(opened(browser, cell)) if x[0] == "choose"}
            assert chosen == {cell} if (browser, cell) in begun else chosen <= {cell}
        for text in browser.storage.values():
            assert len({str(x) for x in json.loads(text)["moves"] if x[0] == "choose"}) <= 1
