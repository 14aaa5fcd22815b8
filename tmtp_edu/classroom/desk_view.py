"""The instructor's desk: one widget with two halves, of which one shows."""

from collections.abc import Mapping

from ..display.document import Block, say
from ..display.render import html
from ..widgets.panel import Panel, button, controls
from .desk_marking import MarkingDesk
from .desk_setting import SettingDesk

_IN_THE_BROWSER = (
    "Students' names, files and marks never leave this browser, and are not stored in it. They "
    "are gone when you close or reload this page, so download what you need."
)
_IN_THE_KERNEL = (
    "Students' names, files and marks go only to this notebook's kernel, and are saved nowhere. "
    "Download what you need."
)


class Desk(Panel):
    holds_work = False  # Its picture has no student in it.
    actions = (
        *("to-set", "to-mark", "upload", "too-large", "remove", "take", "start", "go-on", "stop"),
        *("copy", "download-code", "download-set", "open", "settle", "download"),
    )

    def __init__(self) -> None:
        self._setting = SettingDesk(self)
        self._marking = MarkingDesk(self)
        self._half: SettingDesk | MarkingDesk = self._setting
        super().__init__()

    @property
    def screen(self) -> str:
        return type(self._half).__name__

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        self._half.act(action, fields, attached)
        if action == ["to-set"]:
            self._half = self._setting
        elif action == ["to-mark"]:
            self._half = self._marking
            if self._setting.link and not self._marking.boxes["link"]:
                self._marking.boxes["link"] = self._setting.link

    def draw(self) -> str:
        halves = controls(
            button("Set work", "to-set", "current" * (self._half is self._setting)),
            button("Mark work", "to-mark", "current" * (self._half is self._marking)),
        )
        privacy = say(_IN_THE_BROWSER if self.website else _IN_THE_KERNEL, kind="legend")
        return f'<div class="tmtp-desk">{halves}{html.draw([privacy])}{self._half.draw()}</div>'

    def still(self) -> list[Block]:
        """It has no student in it, as a notebook would save that."""
        return [say("The desk sets a class its work, and marks what they hand in.")]


def desk() -> Desk:
    """The instructor's desk. It makes a class link or a set of worksheets, and marks the work.

    Returns:
        The widget.

    >>> desk()
    The desk sets a class its work, and marks what they hand in.
    """
    return Desk()
