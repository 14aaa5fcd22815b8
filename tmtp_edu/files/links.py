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
from ..paper.objective import Objective
from .json_format import as_data, numbers_of

VERSION = 2
# A link that has none of these is written as version 1, which every release reads.
_SINCE_VERSION_2 = ("bounds", "working")
MAX_BYTES = 100_000
TOO_LARGE = f"A link holds at most {MAX_BYTES // 1000} kB, and this is too large."


class Task(NamedTuple):
    """`start` is a rule's name, or the typed amounts of a given start.

    A worksheet's `sheet` has its `student`, the `stem` of their files, and its `rule` for marks.
    `bounds` are typed for the paper's method. `working` has a student's boxes for each tableau.
    """

    problem: Problem
    objective: str
    start: str | dict[Cell, str]
    method: str = MULTIPLIERS
    sheet: dict[str, Any] | None = None
    bounds: dict[str, str] | None = None
    working: list[dict[str, str]] | None = None

    @property
    def aim(self) -> str | Objective:
        """The objective, as the solvers take it."""
        bounds: dict[str, Any] = self.bounds or {}
        return Objective(**bounds) if bounds else self.objective

    @property
    def code(self) -> str:
        """The same for two tasks only if the same moves fit both. Names make no difference."""
        choices = self.objective, self.start, self.method, *sorted((self.bounds or {}).items())
        return sha256(f"{numbers_of(as_data(self.problem))}{choices}".encode()).hexdigest()[:8]

    def fragment(self) -> str:
        problem = as_data(self.problem)
        data = {
            x: value for x, value in self._asdict().items() if value or x not in _SINCE_VERSION_2
        }
        data["problem"] = problem
        version = VERSION if self.bounds or self.working else 1
        for key in ("format", "version", "coordinates", "notes"):
            del problem[key]
        if isinstance(self.start, dict):
            data["start"] = [[*cell, text] for cell, text in self.start.items()]
        content = json.dumps(data, separators=(",", ":")).encode()
        if len(content) > MAX_BYTES:
            raise ProblemError(TOO_LARGE)
        packed = base64.b32encode(zlib.compress(content, 9)).decode()
        return f"#v{version}-{packed.rstrip('=').lower()}"
