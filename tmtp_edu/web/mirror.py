"""The worker's folder, as a copy of the browser's storage.

Python works on the copy, so that no tab holds the storage while it thinks. Afterwards the page
stores the changes, unless another tab has changed the same files meanwhile.
"""

from pathlib import Path
from typing import NamedTuple

Texts = dict[str, str]  # the text of each file, under its name


class Change(NamedTuple):
    """None stands for no file."""

    name: str
    before: str | None
    after: str | None


class Mirror:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._stored: Texts = {}

    def files(self) -> Texts:
        paths = sorted(self._folder.rglob("*.json"))
        return {x.relative_to(self._folder).as_posix(): x.read_bytes().decode() for x in paths}

    def catch_up(self, stored: Texts) -> tuple[set[str], Texts]:
        """Copy what other tabs have changed. Returns those names, and our work that gave way."""
        changes = _changes(self._stored, stored)
        ours = self.files() if changes else {}
        displaced = {}
        for name, before, after in changes:
            if ours.get(name) not in (None, before, after):
                displaced[name] = ours[name]
            path = self._folder / name
            if after is None:
                path.unlink(missing_ok=True)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(after.encode())
        self._stored = stored
        return {change.name for change in changes}, displaced

    def changes(self) -> list[Change]:
        """What is not yet in storage."""
        return _changes(self._stored, self.files())

    def mark_as_stored(self, files: Texts) -> None:
        self._stored = files


def _changes(before: Texts, after: Texts) -> list[Change]:
    both = (Change(name, before.get(name), after.get(name)) for name in sorted({*before, *after}))
    return [change for change in both if change.before != change.after]
