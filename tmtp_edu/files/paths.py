"""Paths as people type them."""

import os
from pathlib import Path


def at_home(path: str | os.PathLike[str]) -> Path:
    """With ~ expanded. `Path.expanduser` would fail on a name such as Excel's ~$book.xlsx."""
    return Path(os.path.expanduser(path))  # noqa: PTH111
