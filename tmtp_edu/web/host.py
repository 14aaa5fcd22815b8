"""In the worker: runs a page's cells, and carries the messages of their widgets.

For each request the worker calls `catch_up`, then `handle`, stores the `changes`, and sends the
`replies`. So a reply leaves only when it is known whether its work was stored.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..display.document import say
from ..display.render import html
from ..files.keeping import KeptFile
from ..model.errors import ProblemError
from ..teaching.exercises.answer_file import ANSWERS
from ..widgets.base import Widget
from ..widgets.formats import BOOKMARK
from ..widgets.panel import Panel
from .cells import PageComm, deliver, files_of, run, state_of
from .course import Course
from .mirror import Mirror
from .pieces import Piece
from .shelf import Shelf
from .views import Follower, address_of_file, link

Reply = dict[str, Any]
_CAUGHT_UP = "This work was carried on in another tab, and has now caught up."


@dataclass
class LiveCell:
    number: int
    code: str
    link: str = ""  # from the page's address, if the widget takes one
    edits: str = ""
    widget: Widget | None = None
    has_caught_up: bool = False

    @property
    def files(self) -> list[KeptFile]:
        return files_of(self.widget) if self.widget else []


class Host:
    """Requests, files and changes come and go as JSON."""

    def __init__(self, folder: str, site: str, course: str) -> None:
        self.shelf = Shelf(Path(folder), Course.from_data(json.loads(course)))
        self._mirror = Mirror(Path(folder))
        self._names: dict[str, Any] = {"shelf": self.shelf}
        self._cells: dict[int, LiveCell] = {}
        self._replies: list[Reply] = []
        self._followed: object = None
        Widget.website = site
        KeptFile.find_work = self.shelf.find_work

    def catch_up(self, stored: str) -> None:
        """Take over what other tabs have stored, and open again each widget that shows it."""
        changed, displaced = self._mirror.catch_up(json.loads(stored))
        for name, text in displaced.items():
            self.shelf.take_in(name, text.encode())
        for cell in self._cells.values() if changed else ():
            if not cell.widget or changed & self._names_shown_by(cell):
                self._open(cell)
                cell.has_caught_up = bool(cell.files) and cell.files[0].kind != ANSWERS

    def _names_shown_by(self, cell: LiveCell) -> set[str]:
        own = {self.shelf.name_of(file.path) for file in cell.files}
        return own | set(self._other_copies(cell))

    def handle(self, request: str, buffers: Iterable[Any] = ()) -> None:
        match json.loads(request):
            case {"cell": number, "setup": setup, "code": code, "link": address, "edits": edits}:
                for source in setup:
                    run(source, self._names)
                self._cells[number] = LiveCell(number, code, address, edits)
                self._open(self._cells[number])
            case {"solved": str(label)} if self.shelf.count_as_right(label):
                for cell in self._cells.values():
                    if any(file.kind == ANSWERS for file in cell.files):
                        self._open(cell)
            case {"cell": number, "data": data} if widget := self._cells[number].widget:
                # The note stays for the press that found the work changed, and goes with the next.
                self._cells[number].has_caught_up &= bool(self._replies)
                deliver(widget, data, buffers)

    def _open(self, cell: LiveCell) -> None:
        if cell.files:
            cell.edits = self.shelf.name_of(cell.files[0].path)
        try:
            cell.widget = self._widget_of(cell)
        except ProblemError as error:
            cell.widget = None
            reason = f"{error} Your files are on the page “My work”."
            self._replies.append({"cell": cell.number, "method": "failed", "content": reason})
            return
        cell.widget.comm = PageComm(self._replies.append, cell=cell.number)
        started = {"cell": cell.number, "method": "started", "state": state_of(cell.widget)}
        self._replies.append(started)

    def _widget_of(self, cell: LiveCell) -> Widget:
        if cell.link:
            from .linked import opened  # A lesson has no link, and need not load all that.

            return opened(cell.link, self.shelf, cell.edits)
        widget: Widget = run(cell.code, self._names)
        return widget

    def changes(self) -> str:
        return json.dumps(self._mirror.changes())

    def replies(self, is_stored: bool, is_persistent: bool) -> list[Reply]:
        """All that the page is to show, now that it is known what became of the changes."""
        shelf = self.shelf
        files = self._mirror.files()
        if is_stored:
            self._mirror.mark_as_stored(files)
        is_news = (is_stored, is_persistent) != (shelf.is_stored, shelf.is_persistent)
        shelf.is_stored = is_stored
        shelf.is_persistent = is_persistent
        for cell in self._cells.values():
            is_behind = isinstance(cell.widget, Follower) and files != self._followed
            if isinstance(cell.widget, Panel) and (is_news or is_behind):
                cell.widget.refresh()
        self._followed = files
        for number in {reply["cell"] for reply in self._replies}:
            self._replies.append(self._keeping(self._cells[number]))
        replies = self._replies.copy()
        self._replies.clear()
        return replies

    def _keeping(self, cell: LiveCell) -> Reply:
        """What the page says of a widget's files, outside the widget."""
        note = html.draw([say(_CAUGHT_UP, kind="note")]) if cell.has_caught_up else ""
        for name, piece in self._other_copies(cell).items():
            opens = link("Open the other copy", address_of_file(name))
            state = html.text(piece.state)
            note += f"<p>This browser has another copy of this work. {state}. {opens}</p>"
        keeps = bool(cell.files) or isinstance(cell.widget, Follower)
        content = {"note": note, "isRefused": keeps and not self.shelf.is_stored}
        return {"cell": cell.number, "method": "keeping", "content": content}

    def _other_copies(self, cell: LiveCell) -> dict[str, Piece]:
        """Of the work that is on the screen."""
        if not cell.files or (file := cell.files[-1]).kind in (ANSWERS, BOOKMARK):
            return {}
        own = self.shelf.name_of(file.path)
        return {name: piece for name, piece in self.shelf.copies_for(file).items() if name != own}
