"""One piece of a student's work, known by what it holds. Its file's name is only a label."""

import json
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from hashlib import sha256
from itertools import product
from typing import Any

from .. import paper
from ..files.json_format import numbers_of
from ..files.keeping import MAX_BYTES, Data, Format
from ..files.reader.from_json import problem_from_json
from ..method.record import MULTIPLIERS
from ..model.errors import ProblemError
from ..model.phrases import counted
from ..model.problem import Problem
from ..teaching.exercises.answer_file import ANSWERS, OWN, attempts_of
from ..teaching.practice import Practice, screen
from ..teaching.practice.referee import Referee
from ..teaching.practice.work_file import BOUNDS, TYPED, WORK, beside_the_moves, moves_of
from ..widgets.formats import BENCH, BOOKMARK, CODE, GRID
from .code_edits import edits_of
from .owners import Owner, owner_in

KINDS = {kind.name: kind for kind in (WORK, ANSWERS, GRID, BENCH, BOOKMARK, CODE)}
# A file names the paper's objective, but not its options. These are the ones that lessons use.
_PAPERS = "paper", paper.Objective(merge=False), paper.Objective(standard_lower="3:35")


def key_of(kind: Format, data: Data) -> str:
    """The same for two copies of one piece of work, however far each has come."""
    about: list[object] = [kind.name]
    if kind in (WORK, GRID):
        about.append(numbers_of(data.get("problem")))
    if kind == WORK:
        about += [data.get(x) for x in ("objective", "start", "computer", "ask")]
        about.append(data.get("method", MULTIPLIERS))
    if kind == CODE:
        about.append(data.get("notebook"))
    if BOUNDS in data:
        about.append(data[BOUNDS])
    return sha256(ascii(about).encode()).hexdigest()[:12]


@dataclass(frozen=True, eq=False)
class Piece:
    kind: Format
    data: Data
    key: str

    @cached_property
    def problem(self) -> Problem:
        """For a grid, the problem that it began as."""
        return problem_from_json(json.dumps(self.data.get("problem")), [])

    @cached_property
    def owner(self) -> Owner | None:
        """The student whose worksheet it says that it is."""
        return owner_in(self.data) if self.kind == WORK else None

    def check(self) -> None:
        """Refuse a piece that is damaged. The message goes on from a file's name."""
        if self.kind == WORK:
            moves_of(self.data, self.problem)
        elif self.kind == ANSWERS:
            attempts_of(self.data)
        elif self.kind == CODE:
            edits_of(self.data)
        elif self.kind != BOOKMARK:
            from ..widgets.draft import Draft  # Most pages have no grid, and need not load it.

            Draft.from_data(self.data)

    def holds(self, other: "Piece") -> bool:
        """Whether nothing would be lost if this took the other's place."""
        if self.kind != WORK or self.key != other.key:
            return self.data == other.data
        moves, theirs = self.data.get("moves"), other.data.get("moves")
        if not (isinstance(moves, list) and isinstance(theirs, list)):
            return False
        if moves == theirs:
            return other._typed.items() <= self._typed.items()
        return moves[: len(theirs)] == theirs

    @property
    def _typed(self) -> dict[str, str]:
        return dict(beside_the_moves(self.data).get(TYPED, {}))

    @cached_property
    def arguments(self) -> dict[str, Any] | None:
        """What `Practice` takes to go on with this solve, or None if that cannot be told."""
        with suppress(ProblemError, KeyError, TypeError, ValueError):
            given = {"problem": self.problem, "method": self.data.get("method", MULTIPLIERS)}
            given |= {name: self.data[name] for name in ("computer", "ask")}
            objective = self.data["objective"]
            objectives = _PAPERS if objective == "paper" else [objective]
            if BOUNDS in self.data:
                objectives = [paper.Objective(**self.data[BOUNDS])]
            for objective, start in product(objectives, _starts(self.data["start"])):
                arguments = given | {"objective": objective, "start": start}
                with suppress(ProblemError):
                    Practice(**arguments).moves_in(self.data)
                    return arguments
        return None

    @cached_property
    def solve(self) -> Practice | None:
        """Its moves, played again."""
        if self.kind != WORK or self.arguments is None:
            return None
        practice = Practice(**self.arguments)
        for move in practice.moves_in(self.data):
            practice.record(move)
        return practice

    @cached_property
    def worth(self) -> tuple[int, bool]:
        """Of two copies, the better has the higher score, as `tmtp mark` would give it."""
        from ..classroom.scoring import RULE_OF_VERSION, Endings, attempts_in, scored

        if not self.solve:
            return 0, False
        referee = self.solve.referee
        rule = RULE_OF_VERSION[max(RULE_OF_VERSION)]
        attempts = attempts_in(self.solve.moves)
        endings: Endings = {}
        best = 0
        with suppress(ProblemError):
            for moves in attempts:
                attempt = scored(Referee(referee.first, referee.computer), moves, rule, endings)
                best = max(best, attempt.score)
        return best, self.is_finished

    @property
    def is_finished(self) -> bool:
        return self.solve is not None and self.solve.stage == "done"

    @cached_property
    def state(self) -> str:
        """How far it has come, in a few words."""
        if self.kind == ANSWERS:
            attempts = [x for key, x in attempts_of(self.data).items() if not key.startswith(OWN)]
            right = sum(attempt.verdict == "right" for attempt in attempts)
            return f"{right} right, of {len(attempts)} begun"
        if self.kind == CODE:
            return f"Edits to {counted(len(self.data['cells']), 'cell')}"
        if self.kind != WORK:
            return "A grid of {}×{}".format(*self.data["shape"])
        if not self.solve:
            return "A solve that only its own notebook can open"
        where = "Finished" if self.is_finished else screen.title(self.solve.state).text
        mistakes = counted(self.solve.mistakes.total(), "mistake")
        return f"{where}; {mistakes}, {counted(self.solve.hints, 'hint')}"


def _starts(start: Any) -> list[Any]:
    """A file has a given start's whole basis, and does not say who placed its zeros."""
    if isinstance(start, str):
        return [start]
    basis = {(i, j): amount for i, j, amount in start}
    return [{cell: amount for cell, amount in basis.items() if amount != "0"}, basis]


@lru_cache(maxsize=512)
def piece_in(content: bytes) -> Piece:
    """The work in a file. A refusal's message goes on from the file's name."""
    named = None
    with suppress(ValueError, RecursionError, TypeError, KeyError):
        named = KINDS[json.loads(content[: MAX_BYTES + 1])["format"]]
    if named is None and len(content) <= MAX_BYTES:
        raise ProblemError("is damaged, or is not a file of kept work")
    kind = named or WORK
    data = kind.read(content)
    return Piece(kind, data, key_of(kind, data))
