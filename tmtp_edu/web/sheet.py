"""A worksheet on the site: the tutor, with the ways to hand its work in and to bring it back."""

from collections.abc import Callable, Mapping

from ..display.document import Block, say
from ..display.render import html
from ..files.keeping import Data, as_stored
from ..teaching.practice import Practice
from ..teaching.practice.work_file import LINK, STUDENT, WORK
from ..widgets.panel import button, controls
from ..widgets.practising import PracticeWidget
from .pieces import Piece, key_of
from .shelf import Shelf
from .transfer import Transfer

_KEPT = "Every move is kept in this browser, so you can stop, and go on later by the same link."
_MAY_FORGET = (
    "But it may forget: a private window does when it closes, a browser inside another app often "
    "does, and Safari does after a week without a visit. Download your work before you stop."
)
_UNLESS_CLEARED = "Clearing the browser's data would erase it, so download your work as well."
_HAND_IN = "You have finished. Download your work, and hand in that file."
_NOT_KEPT = "Your moves are not being kept. Download or copy your work before you leave this page."


class SheetTutor(PracticeWidget):
    offers_the_solve = False  # That page could be taken for the file to hand in.
    actions = *PracticeWidget.actions, *Transfer.ACTIONS, "download", "copy"

    def __init__(
        self, solve: Callable[[], Practice], shelf: Shelf, title: Block, *below: Block
    ) -> None:
        """`solve` opens the work, and is called again after more has been loaded."""
        self._solve = solve
        self._shelf = shelf
        self._transfer = Transfer(shelf)
        work = solve()
        self._head = [title, say(work.pricing.task), *below]
        super().__init__(work)

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        is_ours = action[0] in ("download", "copy", *Transfer.ACTIONS)
        super().act(["edit"] if is_ours else action, fields, attached)
        handed_in = WORK.labelled(as_stored(self._handed_in()))
        sheet = Piece(WORK, handed_in, key_of(WORK, handed_in))
        if self._transfer.act(action, fields, attached, sheet):
            self.take_up(self._solve())
        elif action == ["download"]:
            self.download(self.kept_files[0].path.name, WORK.written(self._handed_in()))
        elif action == ["copy"]:
            self.send({"copy": self._transfer.copy(handed_in)})

    def _handed_in(self) -> Data:
        """The moves, and whose they are."""
        beside = self.practice.beside
        whose = {key: beside[key] for key in (STUDENT, LINK) if key in beside}
        return self.practice.kept() | whose

    def _keeping(self) -> Block:
        """What is true of this browser's storage."""
        if not self._shelf.is_stored:
            return say(_NOT_KEPT, kind="warning")
        caution = _UNLESS_CLEARED if self._shelf.is_persistent else _MAY_FORGET
        return say(f"{_KEPT} {caution}", kind="legend")

    def draw(self) -> str:
        """When the work is done, the way to hand it in comes first."""
        download = button("Download my work", "download")
        hand_in = ""
        if self.practice.stage == "done" and self.practice.beside.keys() & {STUDENT, LINK}:
            hand_in = html.draw([say(_HAND_IN, kind="good")])
            hand_in += controls(button("Download my work", "download", "primary"))
            download = ""
        file = self.kept_files[0]
        shown = [self._shelf.name_of(file.path)]
        if self._transfer.loaded:
            shown += self._shelf.copies_for(file)
        copy = button("Copy my work", "copy", "copies")
        return (
            html.draw(self._head)
            + f'<div data-reveal="*">{hand_in}</div>'
            + super().draw()
            + html.draw([self._keeping()])
            + controls(download, copy, *self._transfer.buttons())
            + self._transfer.draw(shown)
        )
