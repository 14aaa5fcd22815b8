"""One link for a whole class. A student's problem depends on that link and their ID alone."""

import base64
import re
import struct
from contextlib import suppress
from hashlib import sha256
from typing import NamedTuple
from urllib.parse import unquote
from zlib import crc32

from ..files.links import Task
from ..files.reader.from_link import DAMAGED, task_in
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..teaching.generator import NoSuchProblem, generate
from .scoring import RULE_OF_VERSION, Rule
from .steps import Steps
from .students import plain_id

VERSION = 1
RULE = 2  # the version of the rule for marks
PAGE = "worksheet.html"
LONGEST_ID = 60
# A link holds each as its place in these lists, which may therefore only grow.
_OBJECTIVES = "total", "profit", "total-ratio", "bottleneck", "paper"
_STARTS = "northwest", "least-cost", "vogel", "russell", "row-minima", "column-minima"
_FIELDS = struct.Struct(">5B2?5s")
_PACKED = re.compile(r"(?i)#c(\d{1,3})-([a-z2-7]{0,24})")
# So many trial students must each get a problem, or the link is not made.
TRIALS = 8
_TRIES = 20


class Kind(NamedTuple):
    """The arguments of `generate`."""

    size: tuple[int, int] = (3, 4)
    pivots: int = 2
    degenerate: bool = False
    unbalanced: bool = False


class ClassLink(NamedTuple):
    """With a `problem`, everyone has that one. Otherwise each is made from `kind` and `seed`."""

    objective: str
    start: str
    kind: Kind = Kind()
    seed: bytes = b""
    problem: Problem | None = None

    @property
    def rule(self) -> Rule:
        return RULE_OF_VERSION[RULE]

    @property
    def is_shared(self) -> bool:
        return self.problem is not None

    def fragment(self) -> str:
        if self.problem:
            return Task(self.problem, self.objective, self.start, sheet={"rule": RULE}).fragment()
        choices = _OBJECTIVES.index(self.objective), _STARTS.index(self.start)
        fields = _FIELDS.pack(*choices, *self.kind.size, *self.kind[1:], self.seed)
        return f"#c{VERSION}-{base64.b32encode(fields + _check(fields)).decode().lower()}"

    def tried(self, tries: int) -> Steps[None]:
        """Refuse options for which the generator's search may fail."""
        for k in range(0 if self.problem else TRIALS):
            self._found(f"trial {k}", tries)
            yield f"Trying the options: {k + 1} of {TRIALS}"

    def problem_of(self, student_id: str) -> Problem:
        if self.problem:
            return self.problem
        try:
            return self._found(plain_id(student_id), _TRIES)
        except NoSuchProblem:
            return self._found("trial 0", _TRIES)  # That was found when the link was made.

    def _found(self, name: str, tries: int) -> Problem:
        for k in range(tries - 1):
            with suppress(NoSuchProblem):
                return self._generated(f"{k}/{name}")
        return self._generated(f"{tries - 1}/{name}")

    def _generated(self, seed: str) -> Problem:
        own = f"{self.seed.hex()}/{seed}"
        return generate(objective=self.objective, start=self.start, seed=own, **self.kind._asdict())


def short_seed(seed: str) -> bytes:
    """A seed of any length, as a link holds it."""
    return sha256(seed.encode(errors="replace")).digest()[:5]


def _check(fields: bytes) -> bytes:
    return crc32(fields).to_bytes(4)[1:]


def class_link_in(link: str) -> ClassLink | None:
    """None if it is a link of another kind."""
    if not (found := _PACKED.search(re.sub(r"\s", "", unquote(link)))):
        task = task_in(link)
        if task.sheet != {"rule": RULE} or not isinstance(task.start, str):
            return None
        return ClassLink(task.objective, task.start, problem=task.problem)
    if int(found[1]) > VERSION:
        raise ProblemError(f"This class link has version {found[1]}, and needs a newer tmtp_edu.")
    with suppress(ValueError, IndexError, struct.error):
        content = base64.b32decode(found[2], casefold=True)
        objective, start, rows, columns, *options, seed = _FIELDS.unpack(content[:-3])
        if content[-3:] == _check(content[:-3]):
            kind = Kind((rows, columns), *options)
            return ClassLink(_OBJECTIVES[objective], _STARTS[start], kind, seed)
    raise ProblemError(DAMAGED)


def required_class_link(link: str) -> ClassLink:
    if found := class_link_in(link):
        return found
    raise ProblemError("This is the link of one problem or one student, and not a class link.")
