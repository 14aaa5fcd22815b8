"""The site's pages, and where on them each kind of work is done. The site's build lists these."""

import re
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from ..teaching.exercises.catalogue import COURSE, NAMES

# The grids of problems that came by a link are named so.
LINKED = "linked"


class Place(NamedTuple):
    """A widget that keeps work. The names of its other files begin as that of its `file` does."""

    file: str
    key: str  # as `pieces.key_of` gives it for that file
    page: str
    title: str

    @property
    def stem(self) -> str:
        return PurePosixPath(self.file).stem

    @property
    def anchor(self) -> str:
        return f"work-{self.stem}"


class Course(NamedTuple):
    titles: dict[str, str]  # of the lessons, in order, by their pages
    places: list[Place]

    @classmethod
    def from_data(cls, data: list[Any]) -> "Course":
        titles, places = data
        return cls(titles, [Place(*place) for place in places])

    def place_of(self, name: str) -> Place | None:
        """The widget that a file is named after."""
        base = PurePosixPath(name).name
        named = [x for x in self.places if re.match(rf"{re.escape(x.stem)}\b", base)]
        return max(named, key=lambda place: len(place.stem), default=None)

    def stem_of(self, name: str) -> str:
        """That of the widget that a file is named after, or "" if there is none."""
        if place := self.place_of(name):
            return place.stem
        return LINKED if name.startswith(f"{LINKED}-") else ""


def exercises_on(page: str) -> dict[str, str]:
    """The label of each exercise, by its name."""
    return COURSE.get(PurePosixPath(page).stem, {})


def address_of_exercise(label: str) -> str:
    """From the site's front page; or "" if no lesson shows it."""
    shown = (notebook for notebook, labels in COURSE.items() if label in labels.values())
    return next((f"notebooks/{x}.html#exercise-{NAMES[label]}" for x in shown), "")
