"""Nothing that a student did is destroyed, or out of reach."""

import json

import pytest

from tests.helpers import DATA, EVERYTHING, Screen
from tests.helpers.course_site import solve
from tmtp_edu import Prices, examples, paper, read
from tmtp_edu.files.reader.from_link import task_in
from tmtp_edu.teaching import Practice, exercise, question
from tmtp_edu.teaching.practice.work_file import WORK
from tmtp_edu.widgets import quiz

LINKS = json.loads((DATA / "links-version-1.json").read_text())
SHEET = "worksheet.html" + LINKS["worksheet"]
BENCH = "notebooks/solve.html" + LINKS["workbench"]


def work(start="northwest"):
    return Practice(examples.first(), "total", start, ask=EVERYTHING)


def file_of(practice):
    return WORK.written(practice.kept())


def test_the_storage_of_release_1_1_opens_and_is_all_listed(browser):
    stored = json.loads((DATA / "browser-storage-version-1.json").read_text("utf-8"))
    browser.storage |= stored
    mine = browser.open("mine")
    assert browser.storage == stored
    assert len(mine.links) == len(stored) and all(name in mine.text for name in stored)
    for address in mine.links:
        if "#exercise" not in address:
            assert "not opened" not in browser.open(address).text, address
    assert len(browser.open(SHEET).widget.practice.moves) == 5
    assert len(browser.open("index.html").widget.practice.moves) == 5  # It had been set aside.
    assert browser.open("quiz").widget.feedback
    assert browser.open("notebooks/revision.html").widget.number == 2
    bench = browser.open("notebooks/solve.html")
    assert bench.widget.problem.actual[0][0] == 17 and "next cell to fill" in bench.text
    assert sorted(browser.storage.values()) == sorted(stored.values())
    assert "1 solve finished; 1 solve under way" in browser.open("map").text


@pytest.mark.parametrize("name", ["x (1).json", "x.json.txt", "../front-page.json", "answers.json"])
def test_a_file_of_any_name_opens_on_its_own_page(browser, name):
    (twin := work()).hand_over()
    mine = browser.open("mine")
    assert "Loaded" in mine.load(name, file_of(twin))
    assert mine.links == ["index.html#work-front-page"]
    assert browser.open("index.html").widget.practice.moves == twin.moves
    assert list(browser.storage) == ["front-page.json"]


def test_other_work_under_a_lessons_name_is_kept_apart(browser):
    (twin := work("vogel")).hint()
    browser.storage["front-page.json"] = file_of(twin).decode()
    assert not browser.open("index.html").widget.practice.moves
    (address,) = browser.open("mine").links
    assert browser.open(address).widget.practice.moves == twin.moves


@pytest.mark.parametrize("better_is_loaded", [False, True])
def test_of_two_diverged_copies_the_better_opens_and_the_other_can(browser, better_is_loaded):
    (worse := work("vogel")).hand_over()
    copies = [solve(work("vogel")), worse]
    sheet = browser.open(SHEET)
    for copy in copies[::-1] if better_is_loaded else copies:
        sheet.load("01-student-1-5c7f (1).json", file_of(copy))
    assert sheet.sent("download") == (
        {"download": "01-student-1-5c7f.json", "type": "application/json"},
        WORK.written(copies[0].kept() | {"link": task_in(SHEET).fragment()}),
    )
    (address,) = browser.open(SHEET).links
    other = browser.open(address)
    assert other.widget.practice.moves == worse.moves
    other.press("hint")
    assert len(browser.open(address).widget.practice.moves) == 2
    assert browser.open(SHEET).widget.practice.stage == "done"


def test_a_copy_that_goes_on_replaces_one_that_it_holds(browser):
    twin, mine = work(), browser.open("mine")
    twin.hint()
    earlier = file_of(twin)
    twin.hand_over()
    for content in (earlier, file_of(twin)):
        mine.load("week.json", content)
    assert "here already" in mine.load("week.json", earlier)
    assert [json.loads(x)["moves"] for x in browser.storage.values()] == [twin.kept()["moves"]]


def test_two_students_with_one_problem_share_no_work(browser):
    browser.open(SHEET).press("hint")
    task = task_in(SHEET)
    other = task._replace(sheet=task.sheet | {"stem": "02-student-2"})
    tab = browser.open("worksheet.html" + other.fragment())
    assert not tab.widget.practice.moves and not tab.links
    tab.press("hand-over")
    opened = [browser.open(x).widget.practice.moves[0].kind for x in browser.open("mine").links]
    assert opened == ["hint", "hand-over"]


@pytest.mark.parametrize(
    "objective, start",
    [
        (paper.Objective(merge=False), "northwest"),
        ("total", {(0, 0): 15, (1, 1): 18, (1, 2): 12}),
        ("total", {(0, 0): 15, (0, 2): "ε", (1, 1): 18, (1, 2): 12}),
    ],
)
def test_a_solve_from_jupyter_opens_by_its_content_alone(browser, objective, start):
    problem = examples.Problem([[12, 9, 14], [10, 13, 8]], [15, 30], [15, 18, 12])
    twin = Practice(problem, objective, start, method="stepping-stone")
    twin.choose((0, 1)), twin.hand_over()
    (mine := browser.open("mine")).load("a.json", file_of(twin))
    assert browser.open(mine.links[0]).widget.practice.state.position == twin.state.position


def test_a_solve_with_its_own_prices_is_kept_and_says_where_it_opens(browser):
    (twin := Practice(examples.first(), Prices([[1, 2, 3]] * 3))).hint()
    mine = browser.open("mine")
    assert "only its own notebook" in mine.load("a.json", file_of(twin)) and not mine.links


def test_loading_answers_drops_none_that_was_typed(new_browser):
    here, there = new_browser(), new_browser()
    right = exercise("first-pivot").filled_boxes()
    here.open("quiz").press("edit", **{next(iter(right)): "my guess"})
    there.open("quiz").press("check", **right)
    mine = here.open("mine")
    for _ in range(2):
        mine.load("answers (1).json", there.storage["answers.json"].encode())
    assert here.open("quiz").widget.feedback and len(here.storage) == 2
    assert "my guess" in here.open(mine.links[1]).text


def test_clearing_can_be_undone_until_it_is_erased(browser):
    tutor = browser.open("index.html")
    tutor.press("hand-over")
    before = dict(browser.storage)
    mine = browser.open("mine")
    mine.press("delete")
    assert "The start" in tutor.ask({})
    browser.open("mine").press("undo")
    assert browser.storage == before and "the multipliers" in tutor.ask({})
    mine.ask({}), mine.press("delete"), mine.press("erase")
    assert not browser.storage and "The start" in tutor.press("edit") and not browser.storage


def test_undo_keeps_what_was_done_since_the_clearing(browser):
    browser.open("index.html").press("hand-over")
    browser.open("mine").press("delete")
    browser.open("index.html").press("hint")
    browser.open("mine").press("undo")
    assert sorted(json.loads(x)["moves"] for x in browser.storage.values()) == [
        [["hand-over"]],
        [["hint"]],
    ]


@pytest.mark.parametrize("way", ["download", "copy"])
def test_all_work_goes_to_another_browser(new_browser, way):
    here, there = new_browser(), new_browser()
    drill = here.open("notebooks/revision.html")
    for action in ("another", "another", "hint", "previous", "cell 0 0"):
        drill.press(action)
    drill.press("edit", number="1 2")
    message, content = here.open("mine").sent(way)
    mine = there.open("mine")
    if way == "copy":
        text = message["copy"].replace('"', "”")
        lines = "\n> ".join(text[k : k + 70] for k in range(0, len(text), 70))
        mine.press("paste-work")
        mine.press("load-pasted", pasted=f"Here it is:\n> {lines}\nSent from my phone")
    else:
        mine.load("my-work.zip", content)
    assert there.storage.keys() == here.storage.keys()
    again = there.open("notebooks/revision.html")
    assert "Problem 2" in again.text and 'value="1 2"' in again.text


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\xff\xfe",
        b"[]",
        b'{"format": []}',
        b'{"format": "tmtp_edu.practice", "version": 99}',
        b'{"format": "tmtp_edu.practice", "version": 2, "problem": {}}',
        b'{"format": "tmtp_edu.workbench", "version": 1}',
        b'{"format": "tmtp_edu.answers", "version": 1, "answers": 3}',
        b'{"format": "tmtp_edu.bundle", "version": 1, "files": 3}',
    ],
)
def test_what_is_not_work_is_not_loaded(browser, content):
    mine = browser.open("mine")
    mine.load("<b>.json", content)
    assert "Not loaded: &lt;b&gt;.json" in mine.view["html"] and not browser.storage


def test_with_storage_refused_nothing_is_called_kept_or_loaded(browser):
    assert "Every move is kept" in browser.open(SHEET).text
    browser.stores = False
    sheet = browser.open(SHEET)
    assert "not being kept" in sheet.press("hand-over") and "Every move" not in sheet.text
    assert "Loaded" not in browser.open("mine").load("a.json", sheet.sent("download")[1])
    browser.stores = True
    sheet.press("hint")
    assert len(browser.open(SHEET).widget.practice.moves) == 2


def test_a_press_in_a_tab_that_is_behind_is_not_played(browser):
    first, second = browser.open("index.html"), browser.open("index.html")
    first.press("hand-over")
    assert "another tab" in second.press("hand-over")
    assert "another tab" not in second.press("hint")
    assert json.loads(*browser.storage.values())["moves"] == [["hand-over"], ["hint"]]


def test_two_tabs_that_write_at_once_both_keep_their_work(browser):
    first, second = browser.open("index.html"), browser.open("index.html")
    first.press("cell 0 0", meanwhile=lambda: second.press("hint"))
    kept = sorted(json.loads(x)["moves"] for x in browser.storage.values())
    assert kept == [[["choose", [0, 0]]], [["hint"]]] and first.links


def test_a_linked_problem_keeps_half_typed_edits_and_its_link_still_opens_it(browser):
    bench = browser.open(BENCH)
    bench.press("edit", actual_0_0="4:")
    (sent,) = [x["content"] for x in bench.replies if x["method"] == "custom"]
    assert 'value="4:"' in browser.open(BENCH, sent["edits"]).text
    assert 'value="4:"' not in browser.open(BENCH).text
    assert 'value="4:"' in browser.open(*browser.open("mine").links).text


def test_a_stored_bundle_opens_with_its_bookmark_its_code_and_its_working(browser):
    bundle = (DATA / "bundle-version-1.json").read_bytes()
    assert "None of that code has been run" in browser.open("mine").load("x.txt", bundle)
    assert "Problem 3" in browser.open("notebooks/revision.html").text
    assert "should be 133, and not 134" in browser.open("notebooks/solve.html").text
    browser.open("mine").load("x.txt", bundle.replace(b"examples.army()", b"None"))
    (edit,) = json.loads(browser.storage["code/2-plain-numbers.json"])["cells"].values()
    assert (edit["text"], edit["earlier"]) == ("first = examples.army()", ["x = 1", "first = None"])


def test_stored_links_of_version_2_open(browser):
    links = json.loads((DATA / "links-version-2.json").read_text())
    assert "should be 133, and not 134" in browser.open(f"solve.html{links['working']}").text
    bench = browser.open(f"solve.html{links['bounds']}")
    assert "1.333" in bench.press("working")
    bench.press("grid"), bench.press("tutor"), bench.press("hint")
    assert "only its own notebook" not in browser.open("mine").text


def test_a_right_answer_in_python_and_a_found_slip_count_on_the_map(new_browser):
    browser = new_browser()
    tab = browser.open("quiz")
    assert "✓ Right" in tab.ask({"solved": exercise("first-pivot").label})
    tab.ask({"solved": "no such label"})
    drill = browser.open("notebooks/slips.html")
    for press in [x for x in Screen(drill.view["html"]).presses if x.startswith("blame")] * 2:
        drill.press(press)
    assert drill.widget.practice.stage == "start"
    drill.press("another")
    there = new_browser()
    there.open("notebooks/slips.html").press("another")
    there.open("mine").load("my-work.zip", browser.open("mine").sent("download")[1])
    for each in browser, there:
        assert "1 of" in each.open("map").text and "1 slip found" in each.open("map").text


def test_all_that_release_1_3_adds_to_its_formats_opens(browser, tmp_path):
    stored = json.loads((DATA / "additions-1.3.json").read_text("utf-8"))
    mine = browser.open("mine")
    assert "Not loaded" not in mine.load("x.txt", json.dumps(stored["bundle"]).encode())
    assert "1 slip found" in browser.open("map").text
    assert len(browser.open(SHEET).widget.practice.moves) == 1
    for address in ("notebooks/solve.html", "solve.html" + stored["link"]):
        assert "Your score is 100" in browser.open(address).text
    assert read(json.dumps(stored["problem"])).actual[0][2] == -3
    (tmp_path / "a.json").write_text(json.dumps(stored["answers"]))
    assert quiz(question("theta", "Find θ.", 5), keep=tmp_path / "a.json").feedback
