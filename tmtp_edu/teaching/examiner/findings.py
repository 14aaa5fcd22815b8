"""What the examiner says, and the score."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import Literal

from ...display.document import Block, Heading, Kind, Medium, Paragraph, SelfDescribing, say, strong
from ...model.attribute_docs import attribute_docs

Verdict = Literal["right", "wrong", "follows"]
STAGES = {
    "start": "The start",
    "pivot": "The pivot",
    "cost": "The total",
    "multipliers": "The multipliers",
    "deltas": "The Δ",
    "stop": "The end",
}
MARKS = {"right": 2, "follows": 1, "wrong": 0}
RULE = (
    "Each stage that you wrote has two marks. One is for the method, and is earned if the stage "
    "follows from your own earlier lines. The other is for accuracy, and needs the true value. A "
    "stage with a new slip earns neither. What you did not write is not counted."
)
_SHOWN: dict[str, tuple[str, Kind]] = {
    "right": ("✓", "good"),
    "follows": ("Follows on:", "note"),
    "wrong": ("✗", "warning"),
    "uncounted": ("", "note"),
}


@dataclass(frozen=True)
class Finding:
    """One remark of the examiner's.

    Attributes:
        tableau: Its number, from 0. A pivot belongs to the tableau that it makes.
        stage: "start", "cost", "multipliers", "deltas", "pivot" or "stop".
        verdict: "right"; "wrong", for a new slip; or "follows", for right work from an earlier one.
        message: What an examiner would write beside it.
    """

    __custom_documentations__ = property(attribute_docs)

    tableau: int
    stage: str
    verdict: Verdict
    message: str
    entries: tuple[str, ...] = ()  # the names of those that are at fault, such as u₂
    is_counted: bool = True  # False where there is no new work to give marks for
    heading: str = ""  # if it is not that of its stage

    def said(self) -> Paragraph:
        mark, kind = _SHOWN[self.verdict if self.is_counted else "uncounted"]
        heading = self.heading or STAGES[self.stage]
        return say(strong(f"{mark} {heading}. ".lstrip()), self.message, kind=kind)


def slips_in(findings: Iterable[Finding]) -> int:
    return sum(finding.verdict == "wrong" for finding in findings)


@dataclass(frozen=True, repr=False)
class CheckedWorking(SelfDescribing):
    """The result of `check_working`.

    Attributes:
        findings: The examiner's remarks, in the order of the working.
    """

    findings: tuple[Finding, ...]
    _remarks: tuple[str, ...] = ()  # on the working as a whole

    @property
    def score(self) -> int:
        """Out of 100, rounded down so that no slip goes free."""
        marks = {(x.tableau, x.stage): MARKS[x.verdict] for x in self.findings if x.is_counted}
        return int(100 * Fraction(sum(marks.values()), MARKS["right"] * len(marks)))

    def verdict(self) -> list[Block]:
        """The score, and the rule behind it."""
        score = say(strong(f"Your score is {self.score} of 100."))
        return [score, *map(say, self._remarks), say(RULE, kind="legend")]

    def blocks(self, medium: Medium) -> list[Block]:
        blocks: list[Block] = []
        for tableau, findings in groupby(self.findings, key=lambda finding: finding.tableau):
            blocks += [Heading(f"Tableau {tableau + 1}"), *(x.said() for x in findings)]
        return blocks + self.verdict()
