"""What a student is told about a move or an answer."""

from dataclasses import dataclass
from typing import Literal

from ..display.document import Block, Medium, describe, say, strong, with_code
from ..model.drawable import Drawable


@dataclass(frozen=True, repr=False)
class Feedback(Drawable):
    """True only if the answer is right. One that is blank or cannot be read is not "wrong".

    `entry` names the entry that it is about, and `working` is shown beneath the message.
    """

    verdict: Literal["right", "wrong", "unreadable", "blank", "hint"]
    message: str
    entry: str = ""
    working: Drawable | None = None

    @property
    def correct(self) -> bool:
        return self.verdict == "right"

    def __bool__(self) -> bool:
        return self.correct

    def require(self) -> None:
        """For an autograder: raise AssertionError unless the answer is right."""
        if not self.correct:
            raise AssertionError(self.message)


def right(message: str) -> Feedback:
    return Feedback("right", message)


def wrong(message: str, entry: str = "") -> Feedback:
    return Feedback("wrong", message, entry)


@describe.register
def _feedback(feedback: Feedback, medium: Medium) -> list[Block]:
    if feedback.verdict == "right":
        return [say(strong("✓ Right. "), feedback.message, kind="good")]
    if feedback.verdict in ("wrong", "unreadable"):
        return [say(strong("Not yet. "), feedback.message, kind="warning")]
    if feedback.verdict == "hint":
        working = describe(feedback.working, medium) if feedback.working else []
        return [say(strong("Hint. "), *with_code(feedback.message), kind="note"), *working]
    return [say(feedback.message, kind="note")]
