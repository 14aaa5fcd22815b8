"""A worksheet on the site: the tutor, with the ways to hand its work in and to bring it back."""

from collections.abc import Callable, Mapping

from ..display.document import Block, say
from ..display.render import html
from ..files.keeping import Data
from ..teaching.practice import Practice
from ..teaching.practice.work_file import LINK, STUDENT, WORK
from ..widgets.panel import button, controls
from ..widgets.practising import PracticeWidget
from .shelf import Shelf
from .transfer import Transfer

_KEPT = "Every move is kept in this browser, so you can stop, and go on later by the same link."
_MAY_FORGET = (
    "But it may forget: a private window does when it closes, a browser inside another app often "
    "does, and Safari does after a week without a visit. Download your work before you stop."
)
_UNLESS_CLEARED = "Clearing the browser's data would erase it, so download your work as well."
_NOT_KEPT = "Your moves are not being kept. Download or copy your work before you leave this page."


class SheetTutor(PracticeWidget):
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
        if self._transfer.act(action, fields, attached):
            self.take_up(self._solve())
        elif action == ["download"]:
            self.download(self.kept_files[0].path.name, WORK.written(self._handed_in()))
        elif action == ["copy"]:
            self.send({"copy": self._transfer.copy(WORK.labelled(self._handed_in()))})

    def _handed_in(self) -> Data:
        """The moves, and for a class link whose they are."""
        beside = self.practice.beside
        whose = {key: beside[key] for key in (STUDENT, LINK) if STUDENT in beside and key in beside}
        return self.practice.kept() | whose

    def _keeping(self) -> Block:
        """What is true of this browser's storage."""
        if not self._shelf.is_stored:
            return say(_NOT_KEPT, kind="warning")
        caution = _UNLESS_CLEARED if self._shelf.is_persistent else _MAY_FORGET
        return say(f"{_KEPT} {caution}", kind="legend")

    def draw(self) -> str:
        out = button("Download my work", "download"), button("Copy my work", "copy")
        return (
            html.draw(self._head)
            + super().draw()
            + html.draw([self._keeping()])
            + controls(*out, *self._transfer.buttons())
            + self._transfer.draw()
        )
