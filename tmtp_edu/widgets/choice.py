"""The editor's question about a file that it cannot read by itself: where are the numbers?"""

from ..display.document import Block, Table, box, head, say
from ..files.reader.read import ReadProblem, reading
from ..files.reader.refusal import AS_ASSIGNMENT, Refusal
from .panel import announced, button, controls, labelled

ROLES = {
    "actual": "Times or costs",
    "supply": "Supply",
    "demand": "Demand",
    "standard": "Standard times, if any",
}


class Choice:
    def __init__(self, content: bytes, refusal: Refusal) -> None:
        self._content, self.refusal = content, refusal
        self.ranges = dict.fromkeys(ROLES, "")
        self._may_be_assignment = refusal.other_way == AS_ASSIGNMENT

    def read(self, as_assignment: bool) -> ReadProblem:
        if as_assignment:
            return reading(self._content, layout="assignment")
        return reading(self._content, **{role: x for role, x in self.ranges.items() if x.strip()})

    def draw(self) -> str:
        letters, *lines = self.refusal.grid
        grid = Table([list(map(head, letters)), *([head(x[0]), *map(box, x[1:])] for x in lines)])
        how = "Mend the file, or type where its numbers are, as first cell and last, like B2:D4."
        question: list[Block] = [
            say(self.refusal.why, kind="warning"),
            grid,
            say(f"{how} {self.refusal.sheet}"),
        ]
        fields = [labelled(title, role, self.ranges[role]) for role, title in ROLES.items()]
        buttons = [button("Read these", "read-ranges"), button("Cancel", "cancel")]
        if self._may_be_assignment:
            buttons.insert(1, button("Read it with every amount 1", "read-assignment"))
        return announced(question, 0) + controls(*fields) + controls(*buttons)
