"""A student at the screen: what is in the boxes, the last reply, and accidents that cost nothing.

`Practice` records whatever it is given, so that stored files keep their scores. This gives it only
what the student can have meant.
"""

from ...model.notation import MAX_LENGTH
from ..feedback import Feedback
from . import CAUGHT_UP, Practice
from .hints import hints
from .moves import Move, play
from .work_file import HINTED, TYPED

# The boxes that are no entry of a stage: an amount or θ, and a basic zero's new cell.
NUMBER = "number"
ZERO = "zero"
AFRESH = Move("afresh")
_STARTS_A_QUESTION = ("undo", "hand-over", "afresh")
_NOTHING_TYPED = Feedback("blank", "Type your answer first, and then press Check.")


class Sitting:
    def __init__(self, practice: Practice) -> None:
        self.practice = practice
        # The boxes of each question that has been seen, so that an undo loses nothing.
        self._boxes: dict[object, dict[str, str]] = {}
        self.feedback = self._standing_reply()

    @property
    def boxes(self) -> dict[str, str]:
        """The text in each box of the present question."""
        state = self.practice.state
        if (state.position, state.picked) not in self._boxes:
            tried = self._as_tried()
            typed = self.practice.beside.get(TYPED, {})
            self._boxes[state.position, state.picked] = {x: typed.get(x, tried[x]) for x in tried}
        return self._boxes[state.position, state.picked]

    @property
    def entries(self) -> dict[str, str]:
        """The boxes of the stage's own entries, as a move holds them."""
        return {name: self.boxes[name].strip() for name in self.practice.state.entry_names}

    def _blank(self) -> dict[str, str]:
        names = [NUMBER, ZERO, *self.practice.state.entry_names]
        return {name: "0" if name[:2] == "u₁" else "" for name in names}

    def _as_tried(self) -> dict[str, str]:
        """The boxes as the moves alone would fill them."""
        tried = dict(self.practice.referee.attempt)
        move, reply = self._last_try()
        if move.kind == "give" and reply.verdict == "wrong":
            tried[NUMBER] = move.value
        return {name: tried.get(name, blank) for name, blank in self._blank().items()}

    def _last_try(self) -> tuple[Move, Feedback]:
        """The last move that was right or wrong, or that led to another question."""
        moves, replies = self.practice.moves, self.practice.replies
        for move, reply in zip(reversed(moves), reversed(replies), strict=True):
            if reply.verdict in ("right", "wrong") or move.kind in _STARTS_A_QUESTION:
                return move, reply
        return AFRESH, _NOTHING_TYPED

    def _standing_reply(self) -> Feedback | None:
        """The rejection or the hint that was on the screen when the work was left."""
        practice = self.practice
        if not practice.moves:
            return None
        last = practice.replies[-1]
        if last.verdict == "hint" and HINTED in practice.beside:
            graded = hints(practice.state, self._as_read(practice.beside[HINTED]))
            return graded[min(practice.referee.hint_level, len(graded)) - 1]
        if last.verdict in ("hint", "wrong", "unreadable"):
            return last
        if (reply := self._last_try()[1]).verdict == "wrong":
            return reply
        return Feedback("blank", "You are back where you left off.") if practice.file else None

    def _as_read(self, entries: dict[str, str]) -> dict[str, str]:
        """Boxes as a move would hold them, with each list as a sum."""
        return dict(self.practice.in_plain_notation(Move(self.practice.stage, entries)).value)

    def type(self, texts: dict[str, str]) -> None:
        """Change some of the boxes."""
        self.boxes.update({x: texts[x][: MAX_LENGTH + 1] for x in self.boxes if x in texts})

    def has_fallen_behind(self) -> bool:
        """Catch up with another tab, if that has made more moves."""
        if self.practice.follows_other_tab():
            self.feedback = CAUGHT_UP
            return True
        return False

    def keep_boxes(self) -> None:
        """Save what has been typed and not yet checked."""
        tried = self._as_tried()
        typed = {name: text for name, text in self.boxes.items() if text != tried[name]}
        if typed != self.practice.beside.get(TYPED, {}):
            self.practice.beside.pop(TYPED, None)
            self.practice.beside |= {TYPED: typed} if typed else {}
            self.practice.write_file()

    def attempt(self, move: Move) -> None:
        """Make a move, unless it only repeats what was just said or done."""
        self.feedback = self._excuse(self.practice.in_plain_notation(move))
        if self.feedback is None:
            before = self.practice.state
            boxes = self.boxes
            self.feedback = self.practice.make(move)
            if self.practice.state is not before:
                boxes[NUMBER] = boxes[ZERO] = ""

    def _excuse(self, move: Move) -> Feedback | None:
        """The reply to a press that is no new try."""
        state = self.practice.state
        last, reply = self._last_try()
        if isinstance(move.value, str | dict) and self.boxes == self._blank():
            return _NOTHING_TYPED
        is_again = _as_meant(move) == _as_meant(last)
        if is_again and reply.verdict == "wrong":
            return reply
        if state.stage == "loop" and move.value == state.path[0]:
            return Feedback("blank", "That is the entering cell. Choose the loop's next corner.")
        if is_again and move.kind == "choose":
            # One cell can be right twice running: it leaves, say, just after it closed the loop.
            outcome = play(state, move)
            if outcome is None or not outcome[0].correct or outcome[1].position == state.position:
                return reply
        return None

    def hint(self) -> None:
        """Give a hint about what is on the screen."""
        referee = self.practice.referee
        tried = referee.attempt
        self.practice.beside.pop(HINTED, None)
        if self.boxes != self._as_tried():
            self.practice.beside[HINTED] = self.entries
        referee.attempt = self._as_read(self.entries)
        self.feedback = self.practice.hint()
        referee.attempt = tried

    def start_afresh(self) -> None:
        """Go back to the beginning, in a way that `undo` can take back."""
        if self.practice.moves[-1:] not in ([], [AFRESH]):
            self.practice.start_afresh()
            self._boxes = {}
        way_back = " Undo brings your work back." if self.practice.moves else ""
        self.feedback = Feedback("blank", f"You are at the beginning.{way_back}")

    def undo(self) -> None:
        """Take back the last right move; or, at the beginning, the fresh start."""
        practice = self.practice
        restarts = [k for k, move in enumerate(practice.moves) if move == AFRESH]
        if practice.referee.can_undo:
            self.feedback = practice.undo()
            return
        if not restarts:
            self.feedback = Feedback("blank", "There is nothing to undo.")
            return
        if practice.moves[-1] == AFRESH:
            practice.go_back_to(restarts[-1])
        else:  # The moves since then stay on record, and the earlier attempt is played again.
            first = restarts[-2] + 1 if restarts[1:] else 0
            for move in [AFRESH, *practice.moves[first : restarts[-1]]]:
                practice.record(move._replace(is_version_1=False))
        practice.write_file()
        self.feedback = Feedback("blank", "Your earlier work is back.")


def _as_meant(move: Move) -> tuple[str, object]:
    """A move without the differences that typing it again could make."""
    if isinstance(move.value, dict):
        return move.kind, {name: text for name, text in move.value.items() if text}
    return move.kind, move.value.strip() if isinstance(move.value, str) else move.value
