"""A student who does random things to a worksheet, against a plain model of what must remain.

CLUMSY_STEPS and CLUMSY_SEED in the environment make the run longer, or another.
"""

import json
import os
from pathlib import Path
from random import Random

from playwright.sync_api import Locator, expect

from tests.helpers import EVERYTHING
from tests.site.student import downloaded, fill_in, tap_twice
from tmtp_edu import cli, read
from tmtp_edu.files.reader.from_link import task_in
from tmtp_edu.teaching import Practice, generate
from tmtp_edu.teaching.practice.moves import Move, best_move, play
from tmtp_edu.teaching.practice.work_file import WORK
from tools.site_driver import opened, started

PAUSE = 1300  # After so many milliseconds, a press is a new one.


class Student:
    """The model is `meant`, which gets only the moves that were meant, and what is `typed`."""

    def __init__(self, context, links: list[str], tmp_path: Path, seed: int) -> None:
        link, *self.classmates = links
        self.context, self.link, self.tmp_path, self.random = context, link, tmp_path, Random(seed)
        self.tabs = [opened(context, link), opened(context, link)]
        self.mine = opened(context, link.partition("worksheet.html")[0] + "my-work.html")
        self.meant = self.replayed([])
        self.typed: dict[str, str] = {}
        self.rejected: Move | None = None
        self.reply = ""  # the rejection or the hint that must be showing
        self.downloads: list[list[Move]] = []
        self.other_copies = 0

    def replayed(self, moves: list[Move]) -> Practice:
        work = Practice(read(self.link), "total", ask=EVERYTHING)
        for move in moves:
            work.make(move)
        return work

    def file_of(self, work: Practice) -> bytes:
        return WORK.written(work.kept() | {"link": task_in(self.link).fragment()})

    @property
    def widget(self) -> Locator:
        return self.tabs[0].locator(".tmtp-widget")

    def tap(self, target: Locator, gaps: tuple[int, ...] = (0, 60, 300, 800)) -> None:
        """Once, or twice on one spot of the screen."""
        page = target.page
        target.evaluate("(x) => x.scrollIntoView({ block: 'center', behavior: 'instant' })")
        box = target.bounding_box()
        spot = box["x"] + box["width"] / 2, box["y"] + min(box["height"] / 2, 12)
        if gap := self.random.choice(gaps):
            tap_twice(page, *spot, gap)
        else:
            page.touchscreen.tap(*spot)
        page.wait_for_timeout(PAUSE)

    def make(self, move: Move) -> None:
        target = self.widget.locator("button.primary")
        if move.kind == "choose":
            target = self.widget.locator("[data-action='cell {} {}']".format(*move.value))
        elif move.value is not None:
            fill_in(self.widget, move)
        self.tap(target)
        self.typed = {}
        if move != self.rejected:
            feedback = self.meant.make(move)
            self.rejected = None if feedback else move
        self.reply = "Not yet" if self.rejected else ""

    def right_move(self) -> None:
        if self.meant.stage != "done":
            self.make(best_move(self.meant.state))

    def wrong_move(self) -> None:
        state = self.meant.state
        if state.stage == "done":
            return
        move = best_move(state)
        if isinstance(move.value, dict):
            move = Move(move.kind, move.value | {list(move.value)[-1]: "777"})
        elif move.kind == "give":
            move = Move("give", "777")
        else:
            move = Move("choose", (self.random.randrange(3), self.random.randrange(4)))
        is_a_repeat = state.path[-1:] == (move.value,) or state.path[:1] == (move.value,)
        last = [x for x in self.meant.moves if x.kind != "hint"][-1:]
        if is_a_repeat or (last == [move] and not self.rejected):
            return
        if (outcome := play(state, move)) and outcome[0].verdict == "wrong":
            self.make(move)

    def hint(self) -> None:
        if self.meant.stage != "done":
            self.tap(self.widget.locator("[data-action=hint]"), (0, 60, 300))
            self.meant.hint()
            self.reply = "Hint."

    def undo(self) -> None:
        if self.meant.referee.can_undo:
            self.tap(self.widget.locator("[data-action=undo]"), (0, 60, 300))
            self.meant.undo()
            self.typed, self.rejected, self.reply = {}, None, ""

    def type_something(self) -> None:
        for box in self.widget.locator("[data-stage] input").all()[-1:]:
            box.fill("")
            box.press_sequentially(text := str(self.random.randrange(1000, 9999)))
            self.typed[box.get_attribute("name")] = text
            if self.random.random() < 0.5:
                self.reload()

    def start_afresh_by_accident(self) -> None:
        if self.meant.referee.can_undo:
            self.tap(self.widget.locator("[data-action=afresh]"))
            if self.random.random() < 0.5:
                self.reload()
            self.tap(self.widget.locator("[data-action=undo]"), (0, 60, 300))
            self.typed, self.reply = {}, ""

    def reload(self) -> None:
        self.tabs[0].reload()
        started(self.tabs[0])

    def change_tabs(self) -> None:
        self.tabs.reverse()
        self.tabs[0].bring_to_front()
        self.tabs[0].wait_for_timeout(PAUSE)

    def download(self) -> Path:
        path = downloaded(self.widget.get_by_text("Download my work"), self.tmp_path / "in")
        assert path.read_bytes() == self.file_of(self.meant)
        self.downloads.append(list(self.meant.moves))
        self.tabs[0].wait_for_timeout(PAUSE)
        return path

    def load_an_earlier_copy(self) -> None:
        """As it was, or gone on with elsewhere in a way that earns nothing."""
        if not self.downloads:
            return
        moves = self.random.choice(self.downloads)
        if moves and self.random.random() < 0.5:
            self.other_copies += 1
            moves = [Move("give", f"copy {self.other_copies}"), *moves[: len(moves) // 2]]
        path = self.tmp_path / self.random.choice(["x (1).json", "x.json.txt"])
        path.write_bytes(self.file_of(self.replayed(moves)))
        self.mine.locator("[type=file]").set_input_files(path)
        self.mine.wait_for_timeout(PAUSE)

    def share_the_computer(self) -> None:
        """A classmate has the same problem. Each brings their work to the other's sheet."""
        theirs = opened(self.context, self.random.choice(self.classmates))
        sheet = theirs.locator(".tmtp-widget")
        self.tap(sheet.locator("[data-action=hand-over]"), (0,))
        self.tap(sheet.locator("[data-action=undo]"), (0,))
        their_file = downloaded(sheet.get_by_text("Download my work"), self.tmp_path / "others")
        self.tabs[0].bring_to_front()
        our_file = self.download()
        for widget, file in ((sheet, our_file), (self.widget, their_file)):
            widget.page.bring_to_front()
            if self.random.random() < 0.5:
                name = self.random.choice(["25-12-2026.json", our_file.name, their_file.name])
                upload = {"name": name, "mimeType": "text/plain", "buffer": file.read_bytes()}
                widget.locator("[type=file]").set_input_files(upload)
            else:
                self.tap(widget.get_by_text("Paste work"), (0,))
                widget.get_by_label("Pasted work").fill(file.read_text("utf-8"))
                self.tap(widget.get_by_text("Load this"), (0,))
            expect(widget).to_contain_text("It is the worksheet of Student")
        theirs.bring_to_front()
        again = downloaded(sheet.get_by_text("Download my work"), self.tmp_path / "others")
        moves = json.loads(again.read_bytes())["moves"]
        assert moves == [["hand-over"], ["undo"]] * (len(moves) // 2)
        theirs.close()
        self.tabs[0].bring_to_front()
        self.reply = ""

    def clear_by_accident(self) -> None:
        if self.meant.moves:
            self.tap(self.mine.get_by_role("button", name="Clear all"))
            self.tap(self.mine.get_by_role("button", name="Undo"))

    def look(self) -> None:
        state = self.meant.state
        moment = f"{state.stage} {len(state.tableaux)} {state.picked}"
        expect(self.widget.locator("[data-stage]")).to_have_attribute("data-stage", moment)
        expect(self.widget).to_contain_text(self.reply)
        for name, text in self.typed.items():
            expect(self.widget.locator(f"[name='{name}']")).to_have_value(text)
        expect(self.tabs[0].get_by_text("Open the other copy")).to_have_count(self.other_copies)


def test_a_clumsy_student_loses_no_work_and_no_marks(site, new_browser, tmp_path):
    def tmtp(*words: object) -> None:
        assert cli.main(list(map(str, words))) == 0

    def score(folder: str) -> str:
        tmtp("mark", tmp_path / "set", tmp_path / folder, "--out", tmp_path / f"{folder}.csv")
        return (tmp_path / f"{folder}.csv").read_text("utf-8-sig").splitlines()[1].split(",")[1]

    seed = int(os.environ.get("CLUMSY_SEED", 1))
    generate(seed=seed).save(tmp_path / "problem.csv")
    options = "--students", 3, "--problem", tmp_path / "problem.csv", "--site", site.address
    tmtp("worksheet", *options, "--out", tmp_path / "set")
    rows = (tmp_path / "set/links.csv").read_text("utf-8-sig").splitlines()[1:]
    student = Student(new_browser(), [row.split(",")[1] for row in rows], tmp_path, seed)
    doings = [
        *[student.right_move] * 6,
        *[student.wrong_move, student.type_something, student.change_tabs] * 2,
        *[student.hint, student.undo, student.reload, student.start_afresh_by_accident],
        *[student.download, student.load_an_earlier_copy, student.clear_by_accident],
        student.share_the_computer,
    ]
    steps = int(os.environ.get("CLUMSY_STEPS", 2 * len(doings)))
    done = []
    while len(done) < steps:
        for doing in student.random.sample(doings, len(doings)):
            done.append(doing.__name__)
            try:
                doing()
                student.look()
            except Exception as error:
                error.add_note(f"Seed {seed}, after {json.dumps(done)}")
                raise
    student.download()
    (tmp_path / "meant").mkdir()
    (tmp_path / "meant/work.json").write_bytes(student.file_of(student.meant))
    assert score("in") == score("meant") != "0"
