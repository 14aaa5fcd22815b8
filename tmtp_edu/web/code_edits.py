"""A reader's edits to a lesson's code, as kept work. Nothing here ever runs them."""

import re

from ..files.keeping import Data
from ..model.errors import ProblemError


def edits_of(data: Data) -> dict[str, Data]:
    """By the id of each cell. A refusal's message goes on from a file's name."""
    cells = data.get("cells")
    is_named = re.fullmatch(r"[\w-]{1,60}\.ipynb", str(data.get("notebook")))
    if not (is_named and isinstance(cells, dict) and all(map(_is_edit, cells.values()))):
        raise ProblemError("is damaged: its edits cannot be read")
    return cells


def _is_edit(edit: object) -> bool:
    match edit:
        case {"original": str(), "text": str(), "earlier": list(earlier)}:
            return all(isinstance(text, str) for text in earlier)
    return False


def file_of(data: Data) -> str:
    return f"code/{data['notebook'].removesuffix('.ipynb')}.json"


def page_of(data: Data) -> str:
    return f"notebooks/{data['notebook'].removesuffix('.ipynb')}.html"


def merged(ours: Data, loaded: Data) -> Data:
    """Where both have edited one cell, ours shows, and the other is among its earlier texts."""
    cells = dict(edits_of(ours))
    for cell, theirs in edits_of(loaded).items():
        edit = cells.get(cell, theirs)
        texts = dict.fromkeys([*edit["earlier"], *theirs["earlier"], theirs["text"]])
        earlier = [text for text in texts if text not in (edit["text"], theirs["original"])]
        cells[cell] = edit | {"earlier": earlier}
    return ours | {"cells": cells}
