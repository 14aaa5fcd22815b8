"""The editor's question about a file that it cannot read by itself: where are the numbers?"""

from contextlib import suppress

from ..display.document import Table, box, head, say
from ..display.render import html
from ..files.reader.read import CHOICES, reading
from ..files.reader.refusal import Refusal
from ..model.errors import ProblemError
from ..model.phrases import listing
from .offers import spoken
from .panel import button, controls, labelled

ROLES = {
    "actual": "Times or costs",
    "supply": "Supply",
    "demand": "Demand",
    "standard": "Standard times, if any",
}


def other_layouts(content: bytes) -> list[str]:
    """For numbers that were pasted as prices: a note that offers each other way to read them."""
    layouts = []
    for layout in CHOICES["layout"]:
        with suppress(ProblemError):
            reading(content, layout=layout)
            layouts.append(f'layout="{layout}"')
    return [f"If it is a whole problem, give {listing(layouts, last='or')}."] if layouts else []


class Choice:
    def __init__(self, refusal: Refusal, ranges: dict[str, str]) -> None:
        self.refusal = refusal
        self.ranges = ranges

    def draw(self) -> str:
        letters, *lines = self.refusal.grid
        grid = Table([list(map(head, letters)), *([head(x[0]), *map(box, x[1:])] for x in lines)])
        how = "Mend the file, or type where its numbers are, as first cell and last, like B2:D4."
        why = spoken([f"{self.refusal.why} {self.refusal.other_way}"], "warning")
        fields = [labelled(title, role, self.ranges[role]) for role, title in ROLES.items()]
        buttons = button("Read these", "read-ranges"), button("Cancel", "cancel")
        question = html.draw([grid, say(f"{how} {self.refusal.sheet}")])
        return why + question + controls(*fields) + controls(*buttons)
