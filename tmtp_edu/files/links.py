"""A problem with its choices, as the part of a web address that follows the #.

It is JSON, packed by zlib, whose checksum shows any damage. Base 32 survives a mail program.
reader/from_link.py reads it back.
"""

import base64
import json
import zlib
from hashlib import sha256
from typing import Any, NamedTuple

from ..method.record import MULTIPLIERS
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..model.quantities import Cell
from .json_format import as_data, numbers_of

VERSION = 1
MAX_BYTES = 100_000
TOO_LARGE = f"A link holds at most {MAX_BYTES // 1000} kB, and this is too large."


class Task(NamedTuple):
    """`start` is a rule's name, or the typed amounts of a given start.

    A worksheet's `sheet` has its `student`, the `stem` of their files, and its `rule` for marks.
    """

    problem: Problem
    objective: str
    start: str | dict[Cell, str]
    method: str = MULTIPLIERS
    sheet: dict[str, Any] | None = None

    @property
    def code(self) -> str:
        """The same for two tasks only if the same moves fit both. Names make no difference."""
        choices = self.objective, self.start, self.method
        return sha256(f"{numbers_of(as_data(self.problem))}{choices}".encode()).hexdigest()[:8]

    def fragment(self) -> str:
        problem = as_data(self.problem)
        data = self._asdict() | {"problem": problem}
        for key in ("format", "version", "coordinates", "notes"):
            del problem[key]
        if isinstance(self.start, dict):
            data["start"] = [[*cell, text] for cell, text in self.start.items()]
        content = json.dumps(data, separators=(",", ":")).encode()
        if len(content) > MAX_BYTES:
            raise ProblemError(TOO_LARGE)
        packed = base64.b32encode(zlib.compress(content, 9)).decode()
        return f"#v{VERSION}-{packed.rstrip('=').lower()}"
