"""The page of a class link: who the student is, and then their own worksheet."""

from collections.abc import Mapping
from zlib import crc32

from ..classroom.class_link import LONGEST_ID, ClassLink
from ..classroom.scoring import ALL_THE_WORKING
from ..classroom.students import plain_id
from ..display.document import Block, Folded, Heading, say
from ..display.render import html
from ..files.keeping import KeptFile
from ..model.phrases import listing
from ..teaching.practice import Practice
from ..teaching.practice.work_file import LINK, STUDENT
from ..widgets.panel import Panel, announced, button, controls, labelled
from .owners import Owner
from .sheet import SheetTutor
from .shelf import Shelf

_LABELS = {"id": "Student ID", "name": "Name"}
_WHO = "Type your ID and your name as your course site has them. The ID decides your problem."
_ANOTHER_ID = "Another ID gives another worksheet. What you have done under this one is kept."


class ClassSheet(Panel):
    actions = *SheetTutor.actions, "start", "go-on", "rename", "start-apart", "back", "correct"

    def __init__(self, link: ClassLink, shelf: Shelf, file: str) -> None:
        """`file` names the work that this tab had open."""
        self._link = link
        self._shelf = shelf
        self._typed = {"id": "", "name": ""}
        self._reply: list[Block] = []
        self._tutor: SheetTutor | None = None
        self._namesakes: list[Owner] = []  # who have work here under the ID that was typed
        if owner := self._begun().get(file):
            self._open(owner)
        super().__init__()

    def _begun(self) -> dict[str, Owner]:
        """Who has work on this link in this browser, by the name of its file."""
        fragment = self._link.fragment()
        pieces = self._shelf.pieces().items()
        return {name: x.owner for name, x in pieces if x.owner and x.data.get(LINK) == fragment}

    def _students(self) -> list[Owner]:
        students: list[Owner] = []
        for owner in self._begun().values():
            if not any(map(owner.is_one_with, students)):
                students.append(owner)
        return students

    @property
    def kept_files(self) -> list[KeptFile]:
        return self._tutor.kept_files if self._tutor else []

    @property
    def screen(self) -> str:
        if self._tutor:
            return f"{crc32(ascii(self._typed).encode())} {self._tutor.screen}"
        return f"who {crc32(ascii(self._namesakes).encode())}"

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        if self._tutor:
            self._tutor.act(["edit"] if action == ["correct"] else action, fields, attached)
            if action == ["correct"]:
                self._tutor = None
                self._reply = [say(_ANOTHER_ID, kind="note")]
            return
        self._typed |= {name: text for name, text in fields.items() if name in self._typed}
        who = {name: " ".join(text.split()) for name, text in self._typed.items()}
        match action:
            case ["start"]:
                self._start(who)
            case ["go-on", code]:
                self._open(next(x for x in self._students() if _code(x) == code))
            case ["rename", code]:
                self._shelf.rename(next(x for x in self._namesakes if _code(x) == code), who)
                self._open(Owner.signed_in(who))
            case ["start-apart"]:
                self._open(Owner.signed_in(who))
            case ["back"]:
                self._namesakes = []
        if self._tutor:
            self._tutor.practice.write_file()
            self.send({"address": "", "edits": self._shelf.name_of(self.kept_files[0].path)})

    def _start(self, who: dict[str, str]) -> None:
        """Open the student's sheet, or first ask if their ID has work under another name."""
        self._reply = []
        if not (plain_id(who["id"]) and who["name"]):
            self._reply = [say("Type both your student ID and your name.", kind="warning")]
            return
        if max(map(len, who.values())) > LONGEST_ID:
            self._reply = [say(f"Each can have at most {LONGEST_ID} letters.", kind="warning")]
            return
        owner = Owner.signed_in(who)
        earlier = [x for x in self._students() if x.stem == owner.stem]
        if earlier and not any(map(owner.is_one_with, earlier)):
            self._namesakes = earlier
        else:
            self._open(owner)

    def _open(self, owner: Owner) -> None:
        who = {"id": owner.id, "name": owner.name}
        self._typed = dict(who)
        self._namesakes = []
        link = self._link
        problem = link.problem_of(owner.id)

        def solve() -> Practice:
            keep = self._shelf.sheet_of(owner, problem)
            work = Practice(problem, link.objective, link.start, (), ALL_THE_WORKING, keep)
            work.beside |= {LINK: link.fragment(), STUDENT: who}
            return work

        marks = Folded("How it is marked", [say(link.rule.text)])
        self._tutor = SheetTutor(solve, self._shelf, Heading(owner.title), marks).within(self)

    def draw(self) -> str:
        if self._tutor:
            correct = controls(button("Correct my ID or name", "correct"))
            is_done = self._tutor.practice.stage == "done"  # Then handing in comes first.
            above = f"<div>{correct * (not is_done)}</div>"
            return f'<div data-view="sheet">{above}{self._tutor.draw()}{correct * is_done}</div>'
        if self._namesakes:
            return f'<div data-view="whose">{self._question()}</div>'
        boxes = (labelled(label, name, self._typed[name]) for name, label in _LABELS.items())
        earlier = (
            button(html.text(f"Go on as {owner.title}"), f"go-on {_code(owner)}")
            for owner in self._students()
        )
        return (
            f'<div data-view="who" data-enter="start">{html.draw(self.still())}'
            + "".join(map(controls, boxes))
            + controls(button("Start", "start", "primary"))
            + announced(self._reply, 0)
            + f"{controls(*earlier)}</div>"
        )

    def _question(self) -> str:
        name = self._typed["name"]
        others = listing(owner.name for owner in self._namesakes)
        asked = f"This browser has work under the ID {self._typed['id']}, in the name of {others}."
        choices = {"back": "Go back, and correct my ID or name"}
        for owner in self._namesakes:
            choices[f"rename {_code(owner)}"] = f"It is mine: change “{owner.name}” to “{name}”"
        choices["start-apart"] = "It is not mine, but the ID is: start my own"
        buttons = (controls(button(html.text(words), action)) for action, words in choices.items())
        return announced([say(asked, " Is it yours?", kind="note")], 0) + "".join(buttons)

    def still(self) -> list[Block]:
        return [say(_WHO)]


def _code(owner: Owner) -> str:
    """What a button calls a student. A place in a list could change under it."""
    return str(crc32(ascii(owner).encode()))
