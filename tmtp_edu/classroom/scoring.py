"""The score of one piece of work, found by playing its moves again."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from ..model.errors import ProblemError
from ..teaching.feedback import Feedback
from ..teaching.practice.moves import Move
from ..teaching.practice.referee import Referee
from ..teaching.practice.state import State

ALL_THE_WORKING = ["deltas", "amounts"]
# This hint, and any after it, gives the move away.
TELLING_HINT = 3
HALF = Fraction(1, 2)
# For each point at which work stops or turns back, the questions of the whole solve through it.
Endings = dict[Hashable, dict[Hashable, str]]
MOST_ENDINGS = 300


class Part(NamedTuple):
    """A kind of working."""

    name: str
    points: int
    stages: tuple[str, ...]


PARTS = (
    Part("the start", 15, ("start",)),
    Part("the multipliers", 25, ("multipliers",)),
    Part("the deltas", 25, ("totals", "deltas")),
    Part("choosing the entering cell or stopping", 10, ("entering",)),
    Part("the loop", 10, ("loop",)),
    Part("theta, the leaving cell and the new amounts", 15, ("theta", "leaving", "amounts")),
)


class Rule(NamedTuple):
    text: str
    # What a move earns after no slip, after one, and so on. The last holds for any more.
    credits: tuple[Fraction, ...]
    # Equal for two states that ask the same question, and None where there is nothing to earn.
    question: Callable[[State], Hashable]
    weighs_parts: bool
    takes_best_attempt: bool


def _question(state: State) -> Hashable:
    if state.stage == "deltas" and not state.entry_names:
        return None  # Any cell may be picked to work out.
    stage, cells, has_no_pick, path = state.position
    # A loop is the same one in either direction.
    return stage, cells, has_no_pick, path[:1], len(path)


RULE_OF_VERSION = {
    1: Rule(
        "Each move of the solve earns 1 if it is right at the first try, and 1/2 after a mistake "
        "or a hint. It earns 0 if the computer made it, if a hint gave it away, or if it was not "
        "reached. The score is the percentage earned.",
        (Fraction(1), HALF),
        lambda state: state.position,
        weighs_parts=False,
        takes_best_attempt=False,
    ),
    2: Rule(
        "There are 100 points: "
        + "; ".join(f"{part.points} for {part.name}" for part in PARTS)
        + ". The points for each kind of working are shared equally among its moves. Filling in "
        "all of a tableau's boxes is one move. A move earns its whole share if it is right at "
        "once. Each wrong try or hint lowers that: to a half, then to a quarter, and at the third "
        "to nothing. A move that the computer makes, or that you do not reach, earns nothing, and "
        "Undo gives nothing back. If you undo moves or start afresh, the best point that you "
        "reached counts.",
        (Fraction(1), HALF, Fraction(1, 4), Fraction(0)),
        _question,
        weighs_parts=True,
        takes_best_attempt=True,
    ),
}


class Event(NamedTuple):
    """A move as it was judged."""

    state: State
    move: Move
    feedback: Feedback


class Share(NamedTuple):
    """The points that one kind of working earned, and those that it could have."""

    earned: Fraction
    possible: Fraction


@dataclass
class Attempt:
    """The moves from the beginning, or from a "Start afresh", to the next."""

    shares: dict[str, Share] = field(default_factory=dict)
    finished: bool = False
    moves: int = 0  # including those still to be made
    first_try: int = 0
    mistakes: Counter[str] = field(default_factory=Counter)
    hints: int = 0
    handed_over: int = 0
    showed_answers: bool = False
    events: list[Event] = field(default_factory=list)

    @property
    def score(self) -> int:
        return int(sum(share.earned for share in self.shares.values()) + HALF)


def attempts_in(moves: list[Move]) -> list[list[Move]]:
    attempts: list[list[Move]] = [[]]
    for move in moves:
        if move.kind == "afresh":
            attempts.append([])
        else:
            attempts[-1].append(move)
    return attempts


def scored(
    referee: Referee, moves: list[Move], rule: Rule, endings: Endings | None = None
) -> Attempt:
    """At the best point that the moves reached. The referee must be at the beginning.

    Attempts at one problem may share their `endings`, which are slow to find.
    """
    endings = {} if endings is None else endings
    slips, given_away, events = Counter[Hashable](), set[Hashable](), list[Event]()
    # Points fall only by an undo, so the best is at the end, or just before one.
    peaks: dict[tuple[Hashable, ...], Attempt] = {}
    for move in moves:
        state, made = referee.state, len(referee.played)
        if move.kind == "undo" and events and events[-1].move.kind != "undo":
            path = tuple(x.state.position for x in referee.played)
            if path not in peaks:  # Coming the same way again can only have cost more.
                peaks[path] = _standing(referee, slips, given_away, events, rule, endings)
        feedback = referee.judge(move)
        events.append(Event(state, move, feedback))
        if move.kind == "hint" or feedback.verdict == "wrong":
            slips[rule.question(state)] += 1
        if move.kind == "hint" and referee.hint_level >= TELLING_HINT and state.stage != "done":
            given_away.add(rule.question(state))
        given_away |= {rule.question(x.state) for x in referee.played[made:] if x.by_computer}
    last = _standing(referee, slips, given_away, events, rule, endings)
    best = max([last, *peaks.values()], key=lambda attempt: (attempt.score, attempt.finished))
    return replace(best, showed_answers=last.showed_answers)


def _standing(
    referee: Referee,
    slips: Counter[Hashable],
    given_away: set[Hashable],
    events: list[Event],
    rule: Rule,
    endings: Endings,
) -> Attempt:
    # By question, so that choosing the same cell again and again earns nothing more.
    handed_over = {rule.question(x.state) for x in referee.played if x.by_computer} - {None}
    own = {rule.question(x.state) for x in referee.played if not x.is_aside}
    own -= handed_over | given_away | {None}
    earned = {x: rule.credits[min(slips[x], len(rule.credits) - 1)] for x in own}
    states = [*(x.state for x in referee.played), referee.state]
    way = tuple((state.position, state.picked) for state in states)
    if way not in endings:
        if len(endings) == MOST_ENDINGS:
            raise ProblemError(f"turns back at more than {MOST_ENDINGS} different points")
        endings[way] = _all_questions(referee, rule)
    stages = endings[way]
    return Attempt(
        shares=_shares(stages, earned, rule),
        finished=referee.state.stage == "done",
        moves=len(stages),
        first_try=list(earned.values()).count(Fraction(1)),
        mistakes=referee.mistakes.copy(),
        hints=referee.hints,
        handed_over=len(handed_over),
        showed_answers=bool(given_away - {None}),
        events=events.copy(),
    )


def _all_questions(referee: Referee, rule: Rule) -> dict[Hashable, str]:
    """With their stages. Unfinished work is counted to the end of the computer's path."""
    rest = Referee(referee.state, referee.computer)
    while (state := rest.state).stage != "done":
        may_stop = state.stage == "entering" and state.may_stop_early
        rest.judge(Move("optimal" if may_stop else "hand-over"))
    played = [x.state for x in referee.played + rest.played if not x.is_aside]
    stages = {rule.question(state): state.stage for state in played}
    stages.pop(None, None)
    return stages


def _shares(
    stages: dict[Hashable, str], earned: dict[Hashable, Fraction], rule: Rule
) -> dict[str, Share]:
    """A solve with no pivot has no loop, and so the other parts are scaled up to 100."""
    questions = {part: [x for x in stages if stages[x] in part.stages] for part in PARTS}
    weights = {
        part: part.points if rule.weighs_parts else len(asked)
        for part, asked in questions.items()
        if asked
    }
    shares = {}
    for part, weight in weights.items():
        possible = Fraction(100 * weight, sum(weights.values()))
        credit = Fraction(sum(earned.get(x, 0) for x in questions[part]), len(questions[part]))
        shares[part.name] = Share(possible * credit, possible)
    return shares
