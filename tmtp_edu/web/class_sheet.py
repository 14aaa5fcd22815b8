"""The page of a class link: who the student is, and then their own worksheet."""

import re
from collections.abc import Mapping
from zlib import crc32

from ..classroom.class_link import LONGEST_ID, RULE, ClassLink, plain_id
from ..classroom.notebook import work_name
from ..classroom.scoring import ALL_THE_WORKING, RULE_OF_VERSION
from ..display.document import Block, Folded, Heading, say
from ..display.render import html
from ..files.keeping import KeptFile
from ..teaching.practice import Practice
from ..teaching.practice.work_file import LINK, STUDENT, beside_the_moves
from ..widgets.panel import Panel, announced, button, controls, labelled
from .sheet import SheetTutor
from .shelf import Shelf

_LABELS = {"id": "Student ID", "name": "Name"}
_WHO = "Your ID decides your problem, so type it as your course has it."
_ANOTHER_ID = "Another ID gives another worksheet. What you have done under this one is kept."


class ClassSheet(Panel):
    def __init__(self, link: ClassLink, shelf: Shelf, file: str) -> None:
        """`file` names the work that this tab had open."""
        self._link = link
        self._shelf = shelf
        self._typed = {"id": "", "name": ""}
        self._reply: list[Block] = []
        self._tutor: SheetTutor | None = None
        if who := self._begun().get(file):
            self._start(who)
        super().__init__()

    def _begun(self) -> dict[str, dict[str, str]]:
        """Who has work on this link in this browser, by the name of its file."""
        found = {}
        fragment = self._link.fragment()
        for name, piece in self._shelf.pieces().items():
            notes = beside_the_moves(piece.data)
            if notes.get(LINK) == fragment and notes.get(STUDENT, {}).keys() == {"id", "name"}:
                found[name] = notes[STUDENT]
        return found

    def _students(self) -> list[dict[str, str]]:
        return list({plain_id(who["id"]): who for who in self._begun().values()}.values())

    @property
    def kept_files(self) -> list[KeptFile]:
        return self._tutor.kept_files if self._tutor else []

    @property
    def screen(self) -> str:
        return self._tutor.screen if self._tutor else "who"

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        if self._tutor:
            self._tutor.act(["edit"] if action == ["correct"] else action, fields, attached)
            if action == ["correct"]:
                self._tutor = None
                self._reply = [say(_ANOTHER_ID, kind="note")]
            return
        self._typed |= {name: text for name, text in fields.items() if name in self._typed}
        match action:
            case ["start"]:
                self._start({name: " ".join(text.split()) for name, text in self._typed.items()})
            case ["go-on", place]:
                self._start(self._students()[int(place)])
        if self._tutor:
            self._tutor.practice.write_file()
            self.send({"address": "", "edits": self._shelf.name_of(self.kept_files[0].path)})

    def _start(self, who: dict[str, str]) -> None:
        self._typed = dict(who)
        if not (plain_id(who["id"]) and who["name"]):
            self._reply = [say("Type both your student ID and your name.", kind="warning")]
            return
        if max(map(len, who.values())) > LONGEST_ID:
            self._reply = [say(f"Each can have at most {LONGEST_ID} letters.", kind="warning")]
            return
        link = self._link
        problem = link.problem_of(who["id"])
        keep = self._shelf.folder / work_name(_stem(who["id"]), problem)

        def solve() -> Practice:
            work = Practice(problem, link.objective, link.start, (), ALL_THE_WORKING, keep)
            work.beside |= {LINK: link.fragment(), STUDENT: who}
            return work

        marks = Folded("How it is marked", [say(RULE_OF_VERSION[RULE].text)])
        title = Heading(f"{who['name']}, ID {who['id']}")
        self._tutor = SheetTutor(solve, self._shelf, title, marks).within(self)

    def draw(self) -> str:
        if self._tutor:
            body = controls(button("Correct my ID or name", "correct")) + self._tutor.draw()
            return f'<div data-view="sheet">{body}</div>'
        boxes = (labelled(label, name, self._typed[name]) for name, label in _LABELS.items())
        earlier = (
            button(html.text(f"Go on as {who['name']}, ID {who['id']}"), f"go-on {place}")
            for place, who in enumerate(self._students())
        )
        return (
            f'<div data-view="who" data-enter="start">{html.draw(self.still())}'
            + "".join(map(controls, boxes))
            + controls(button("Start", "start", "primary"))
            + announced(self._reply, 0)
            + f"{controls(*earlier)}</div>"
        )

    def still(self) -> list[Block]:
        return [say(_WHO)]


def _stem(student_id: str) -> str:
    """What the student's file is called. Two IDs never share it, as two may share a computer."""
    plain = plain_id(student_id)
    is_safe = re.fullmatch("[a-z0-9]{1,30}", plain)
    return f"id-{plain}" if is_safe else f"id-x-{crc32(plain.encode(errors='replace')):010}"
