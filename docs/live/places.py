"""A widget's place in a page: its still picture, and all that it declares."""

import json
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from zlib import crc32

from tmtp_edu.display.render import html
from tmtp_edu.teaching.exercises.answer_file import ANSWERS
from tmtp_edu.web.cells import declared, files_of, run
from tmtp_edu.web.course import Course, Place
from tmtp_edu.web.pieces import key_of
from tmtp_edu.web.shelf import Shelf

# The page's script puts its own words here at once.
NOT_STARTED = "This page's script has not run. Check your connection, and reload the page."
WITHOUT_NODE = "This copy of the site was built without Node.js, so this is a still picture."
# With a link in the address, the picture is of something else.
_HIDE_FOR_A_LINK = "document.currentScript.previousSibling.hidden = location.hash.length > 1"


class LivePage:
    """Runs one page's cells as the browser will, for a student who has done nothing yet."""

    def __init__(self, address: str, course: Course, folder: Path, has_python: bool) -> None:
        self.address = address
        self._course = course
        self._shelf = Shelf(folder, course)
        self._has_python = has_python
        self._names = {"shelf": self._shelf}
        self._setup: list[str] = []
        self.has_work = False

    def prepare(self, source: str) -> None:
        """Run a cell that the widgets below it need."""
        run(source, self._names)
        self._setup.append(source)

    def place(self, code: str, title: str, shows: str | None = None) -> str:
        """The HTML for the widget of some code. `shows` is the text that it has in Jupyter."""
        widget = run(code, self._names)
        if shows not in (None, repr(widget)):
            raise ValueError(
                f"In {self.address}, this gives another widget than in the notebook. Refresh the "
                f"notebook, or give each cell that it needs the tag “setup”:\n{code}"
            )
        files = files_of(widget)
        self.has_work |= bool(files)
        # By these, a reader's run can tell that it has made the same widget.
        marks = f' data-keeps="{crc32(repr(widget).encode())}"' if files else ""
        if files and files[0].kind != ANSWERS:
            key = key_of(files[0].kind, files[0].about)
            place = Place(self._shelf.name_of(files[0].path), key, self.address, title)
            self._course.places.append(place)
            marks += f' id="{place.anchor}" data-file="{place.file}"'
        cell = declared(widget) | {"setup": self._setup, "code": code}
        data = json.dumps(cell, ensure_ascii=False).replace("<", "\\u003c")
        self._setup = []
        status = NOT_STARTED if self._has_python else WITHOUT_NODE
        without = _HIDE_FOR_A_LINK if widget.takes_link else "0"
        return (
            f'<div class="tmtp-live tex2jax_ignore mathjax_ignore"{marks}>'
            f'<div class="tmtp-status">{status}</div>'
            f"<div>{html.draw(widget.still(), live=False)}</div>"
            f"<script>window.tmtpLive ? tmtpLive.show({data}) : {without}</script></div>"
        )


@contextmanager
def live_page(address: str, course: Course, has_python: bool = True) -> Iterator[LivePage]:
    with TemporaryDirectory() as no_work_yet, chdir(no_work_yet):
        yield LivePage(address, course, Path.cwd(), has_python)
