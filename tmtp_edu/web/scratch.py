"""What a reader's code can change outside its own names: files, and what it has imported.

Undoing that is much quicker than starting Python again.
"""

import os
import shutil
from pathlib import Path
from types import ModuleType
from typing import Any

from ..files.keeping import KeptFile
from ..model.errors import ProblemError

Stamps = dict[Path, tuple[int, int]]


class Scratch:
    def __init__(self) -> None:
        self._folder = Path.cwd() / "scratch"
        self._originals: dict[Any, dict[str, Any]] = {}
        self.given: set[Path] = set()

    def remember(self, *imported: object) -> None:
        """Note the attributes of some modules and classes, before the reader can set any."""
        for holder in imported:
            if isinstance(holder, ModuleType | type) and holder not in self._originals:
                self._originals[holder] = dict(vars(holder))

    def clear(self) -> None:
        """Give those their attributes back, and empty the folder."""
        for holder, original in self._originals.items():
            now = dict(vars(holder))
            for name in now.keys() - original.keys():
                if not (isinstance(now[name], ModuleType) or name.startswith("_")):
                    delattr(holder, name)
            for name, value in original.items():
                if not name.startswith("_") and (name not in now or now[name] is not value):
                    setattr(holder, name, value)
        self._originals = {}
        os.chdir(self._folder.parent)
        shutil.rmtree(self._folder, ignore_errors=True)
        self._folder.mkdir()
        os.chdir(self._folder)
        self.given = set()

    def give(self, files: dict[str, str]) -> None:
        for name, text in files.items():
            path = self._folder / Path(name).name
            path.write_text(text, encoding="utf-8")
            self.given.add(path)

    def drop_other_work(self, file: KeptFile) -> None:
        """After an edit to its problem, a widget begins afresh. Its file here is only a copy."""
        try:
            file.load()
        except ProblemError:
            file.path.unlink()
            self.given.discard(file.path)

    def files(self) -> Stamps:
        found = {path: path.stat() for path in self._folder.rglob("*") if path.is_file()}
        return {path: (facts.st_mtime_ns, facts.st_size) for path, facts in found.items()}

    def saved_since(self, before: Stamps) -> list[Path]:
        return sorted(path for path, stamp in self.files().items() if before.get(path) != stamp)
