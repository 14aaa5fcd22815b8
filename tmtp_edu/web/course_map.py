"""How far a student has come in each lesson: its exercises, its solves and its drills."""

from collections import Counter

from ..display.render import html
from ..model.phrases import counted
from ..teaching.practice.work_file import WORK
from ..widgets.formats import BOOKMARK, solved_in
from .course import Place, address_of_exercise, exercises_on
from .shelf import Shelf
from .views import Follower, link


class CourseMap(Follower):
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        super().__init__()

    def draw(self) -> str:
        titles = self._shelf.course.titles
        items = (
            f"<li><div>{link(title, page)}<br>{standing(self._shelf, page)}</div></li>"
            for page, title in titles.items()
        )
        return f'<ul class="tmtp-shelf">{"".join(items)}</ul>'


class Standing(Follower):
    """The end of one page."""

    def __init__(self, shelf: Shelf, page: str) -> None:
        self._shelf = shelf
        self._page = page
        super().__init__()

    def draw(self) -> str:
        return f"<p>{standing(self._shelf, self._page)}</p>"


def standing(shelf: Shelf, page: str) -> str:
    """What has been done on one page, as HTML."""
    said = []
    if exercises := exercises_on(page):
        right = {label for label, x in shelf.answers().items() if x.verdict == "right"}
        to_do = [name for name, label in exercises.items() if label not in right]
        done = len(exercises) - len(to_do)
        said.append(
            f'<progress value="{done}" max="{len(exercises)}" aria-hidden="true"></progress>'
        )
        said.append(f"<br>{done} of {len(exercises)} exercises right.")
        if 0 < len(to_do) < len(exercises):
            address = address_of_exercise(exercises[to_do[0]])
            said.append(f"Go on at {link(to_do[0].replace('-', ' '), address)}.")
    if places := [place for place in shelf.course.places if place.page == page]:
        said.append(html.text(_solves(shelf, places)))
    return " ".join(said).strip() or "To read."


def _solves(shelf: Shelf, places: list[Place]) -> str:
    """Copies of one solve count once."""
    is_finished: dict[str, bool] = {}
    found = 0
    keys = {place.key for place in places}
    for name, piece in shelf.pieces().items():
        if piece.kind == WORK and (piece.key in keys or shelf.course.place_of(name) in places):
            is_finished[piece.key] = is_finished.get(piece.key, False) or piece.is_finished
        elif piece.kind == BOOKMARK and name in {place.file for place in places}:
            found += len(solved_in(piece.data))
    counts = Counter(is_finished.values())
    words = {True: "finished", False: "under way"}
    said = [f"{counted(counts[x], 'solve')} {words[x]}" for x in words if counts[x]]
    said += [f"{counted(found, 'slip')} found"] * bool(found)
    return f"{'; '.join(said) or 'No solve begun'}."
