"""The editor's question about a file that it cannot read by itself: where are the numbers?"""

from collections.abc import Collection

from ..display.document import Table, box, head, say
from ..display.render import html
from ..files.reader.refusal import Refusal
from .offers import spoken
from .panel import button, controls, labelled

ROLES = {
    "actual": "Times or costs",
    "supply": "Supply",
    "demand": "Demand",
    "standard": "Standard times, if any",
}


class Choice:
    def __init__(self, refusal: Refusal, ranges: dict[str, str]) -> None:
        self.refusal = refusal
        self.ranges = ranges

    def draw(self, takes: Collection[str]) -> str:
        letters, *lines = self.refusal.grid
        grid = Table([list(map(head, letters)), *([head(x[0]), *map(box, x[1:])] for x in lines)])
        how = "Mend the file, or type where its numbers are, as first cell and last, like B2:D4."
        why = spoken(filter(None, [self.refusal.why, self.refusal.other_way]), "warning", takes)
        fields = [labelled(title, role, self.ranges[role]) for role, title in ROLES.items()]
        buttons = button("Read these", "read-ranges"), button("Cancel", "cancel")
        question = html.draw([grid, say(f"{how} {self.refusal.sheet}")])
        return why + question + controls(*fields) + controls(*buttons)
