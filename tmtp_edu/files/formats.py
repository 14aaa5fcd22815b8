"""`save`: a file's ending chooses its format."""

from os import PathLike
from pathlib import Path

from ..display.describe import describe
from ..display.document import FILE
from ..display.export import to_html, to_latex
from ..display.render import text
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.schedule import Schedule
from ..model.solution import Solution
from .saving import DATA_ENDINGS, data_bytes, write_whole


def save(subject: object, path: str | PathLike[str]) -> None:
    ending = Path(path).suffix.lower()
    drawings = {
        ".html": lambda: to_html(subject),
        ".tex": lambda: to_latex(subject, document=True),
        ".txt": lambda: text.draw(describe(subject, FILE)) + "\n",
    }
    has_data = isinstance(subject, Problem | Solution | Schedule)
    if ending in drawings:
        write_whole(path, drawings[ending]().encode())
    elif isinstance(subject, Problem | Solution | Schedule) and ending in DATA_ENDINGS:
        with Progress("Saving"):
            write_whole(path, data_bytes(subject, ending))
    else:
        endings = listing([*DATA_ENDINGS, *drawings] if has_data else drawings, last="or")
        raise ProblemError(
            f"Cannot save a {type(subject).__name__.lower()} as {Path(path).name!r}: "
            f"the name must end in {endings}."
        )
