"""The page "My work": all that is kept, each with its state and a link that opens it."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import quote, unquote

from ..display.document import say
from ..display.render import html
from ..files.saving import zipped
from ..model.errors import ProblemError
from ..model.phrases import counted
from ..teaching.exercises.answer_file import ANSWERS
from ..teaching.practice.work_file import LINK, WORK, beside_the_moves, work_name
from ..widgets.formats import BENCH, BOOKMARK, CODE
from ..widgets.panel import announced, button, controls
from .code_edits import page_of
from .course import LINKED, address_of_exercise
from .pieces import Piece, piece_in
from .shelf import ANSWER_FILE, DELETED, Loaded, Shelf, best_of
from .transfer import BUNDLE, Transfer
from .views import Follower, address_of_file, link


class Row(NamedTuple):
    title: str
    name: str
    state: str
    address: str = ""


class MyWork(Follower):
    actions = *Transfer.ACTIONS, "download", "copy", "delete", "undo", "erase"

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._transfer = Transfer(shelf)
        super().__init__()

    def _kept(self) -> list[str]:
        return [name for name in self._shelf.names() if not name.startswith(DELETED)]

    def _deleted(self) -> list[str]:
        return [name for name in self._shelf.names() if name.startswith(DELETED)]

    @property
    def screen(self) -> str:
        """So that nothing is erased unseen."""
        return " ".join(self._deleted())

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        shelf = self._shelf
        self._transfer.act(action, fields, attached)
        named = [unquote(word) for word in action[1:]]
        kept = [name for name in self._kept() if named in ([], [name])]
        match action:
            case ["download"]:
                self.download("my-work.zip", zipped({x: shelf.content(x) for x in kept}))
            case ["download", _] if kept:
                self.download(kept[0], shelf.content(kept[0]))
            case ["copy"]:
                files = {name: piece.data for name, piece in shelf.pieces().items()}
                self.send({"copy": self._transfer.copy(BUNDLE.labelled({"files": files}))})
            case ["delete", *_]:
                for name in kept:
                    shelf.delete(name)
            case ["undo", *_]:
                deleted = [name for name in self._deleted() if named in ([], [name])]
                self._transfer.loaded = [Loaded(shelf.restore(name)) for name in deleted]
            case ["erase"]:
                shelf.erase_deleted()

    def draw(self) -> str:
        """No press moves a button, or puts another in its place."""
        has_work = bool(self._kept())
        rows = sorted(filter(None, map(self._row, self._shelf.names())), key=_place_in_the_list)
        return (
            controls(
                button("Download all", "download", "primary", on=has_work),
                button("Copy my work", "copy", "copies", on=has_work),
                *self._transfer.buttons(),
            )
            + self._clearing(sum(row.name.startswith(DELETED) for row in rows))
            + self._transfer.draw()
            + f'<ul class="tmtp-shelf">{"".join(map(_drawn, rows))}</ul>'
            + ("" if rows else "<p>This browser holds no work of yours.</p>")
        )

    def _clearing(self, deleted: int) -> str:
        has_deleted = bool(self._deleted())
        buttons = controls(
            button("Clear all", "delete", on=bool(self._kept())),
            button("Undo", "undo", on=has_deleted),
            button("Erase for good", "erase", on=has_deleted),
        )
        said = "What you delete can be brought back, until you erase it for good."
        if has_deleted:
            said = f"Deleted, but not yet erased from this browser: {counted(deleted, 'file')}."
        return buttons + announced([say(said, kind="legend")], 3)

    def _row(self, name: str) -> Row | None:
        original = name.removeprefix(DELETED)
        try:
            piece = piece_in(self._shelf.content(name))
            piece.check()
        except ProblemError as error:
            return Row("A file that cannot be opened", name, f"It {error}")
        if piece.kind == BOOKMARK:
            return None
        title = self._title(original, piece)
        if name != original:
            return Row(title, name, piece.state)
        return Row(title, name, piece.state, self._address(name, piece))

    def _title(self, name: str, piece: Piece) -> str:
        course = self._shelf.course
        if piece.kind == ANSWERS:
            return "Answers to exercises" if name == ANSWER_FILE else "Other answers to exercises"
        if piece.kind == CODE:
            return f"Your Python in {course.titles.get(page_of(piece.data), name)}"
        if owner := self._shelf.owner_of(name, piece):
            return f"Worksheet of {owner.title}: {_assignment(piece)}"
        if course.stem_of(name) == LINKED:
            return "A problem from a link"
        own = next((x for x in course.places if x.key == piece.key), None)
        named = course.place_of(name)
        if named and piece.kind == WORK and named.key != piece.key:
            number = PurePosixPath(name).stem.removeprefix(f"{named.stem}-")
            which = f"problem {number}" if number.isdecimal() and len(number) < 8 else "a solve"
            return f"{named.title}, {which}"
        # All workbenches have one key, so only its name says which a grid is from.
        if place := named or (own if piece.kind != BENCH else None):
            return place.title
        return "A solve" if piece.kind == WORK else "A problem"

    def _address(self, name: str, piece: Piece) -> str:
        """The page that it belongs on, if that page would open this very copy."""
        course = self._shelf.course
        if name == ANSWER_FILE:
            shown = filter(None, map(address_of_exercise, reversed(piece.data["answers"])))
            return next(shown, address_of_file(name))
        if piece.kind == CODE:
            return page_of(piece.data)
        if piece.kind == WORK and not piece.solve:
            return ""
        if piece.kind != WORK or best_of(self._shelf.copies_of(name, piece)) == name:
            for place in () if self._shelf.owner_of(name, piece) else course.places:
                is_found = piece.kind == WORK and course.stem_of(name) in ("", place.stem)
                if place.key == piece.key and (name == place.file or is_found):
                    return f"{place.page}#{place.anchor}"
            if piece.owner and not piece.owner.id:  # A class link would ask who it is.
                return f"worksheet.html#{quote(piece.data[LINK].lstrip('#'))}"
        return address_of_file(name)


def _assignment(piece: Piece) -> str:
    """What tells one student's worksheets apart: the problem, and the end of a class link."""
    kind = "{}×{} {}".format(*piece.problem.shape, piece.data.get("objective"))
    link = beside_the_moves(piece.data).get(LINK)
    if link and piece.owner and piece.owner.id:
        return f"{kind}, from the link that ends in {link[-5:]}"
    return f"{kind}, problem {work_name('', piece.problem)[1:5]}"


def _place_in_the_list(row: Row) -> tuple[str, int, str]:
    name = row.name.removeprefix(DELETED)
    return row.title, len(name), name


def _drawn(row: Row) -> str:
    name = row.name.removeprefix(DELETED)
    title = link(row.title, row.address) if row.address else html.text(row.title)
    first = button("↓", f"download {quote(name)}", "small", f"Download {name}")
    if name != row.name:
        title = f"<s>{title}</s>"
        first = button("↶", f"undo {quote(row.name)}", "small", f"Bring back {name}")
    delete = button("×", f"delete {quote(name)}", "small", f"Delete {name}", on=name == row.name)
    about = f"{title}<br>{html.text(row.state)}<br><small>{html.text(name)}</small>"
    return f"<li><div>{about}</div>{first}{delete}</li>"
