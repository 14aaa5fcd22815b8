"""The editor's question about a file that it cannot read by itself: which block is which?"""

from html import escape
from typing import Any

from ..display.document import say
from ..files.reader.read import read
from ..files.reader.stage2_blocks.blocks import Unclear
from ..model.problem import Problem
from .base import announced, button, controls

ROLES = {
    "actual": "Times or costs",
    "supply": "Supply",
    "demand": "Demand",
    "standard": "Standard times",
}


class Choice:
    def __init__(self, content: bytes, refusal: Unclear) -> None:
        self._content, self._refusal = content, refusal
        self.ranges = dict.fromkeys(ROLES, "") | refusal.guess

    def read(self) -> Problem:
        chosen: dict[str, Any] = {role: area for role, area in self.ranges.items() if area}
        return read(self._content, **chosen)

    def draw(self) -> str:
        question = say(f"{self._refusal.why} Say which block is which.", kind="warning")
        menus = [
            f'<label>{title} <select name="{role}">{self._options(role)}</select></label>'
            for role, title in ROLES.items()
        ]
        buttons = button("Read these", "read-ranges"), button("Cancel", "cancel")
        return announced([question], 0) + controls(*menus, *buttons)

    def _options(self, role: str) -> str:
        options = ""
        for area, description in {"": "not chosen", **self._refusal.blocks}.items():
            selected = " selected" if area == self.ranges[role] else ""
            options += f'<option value="{escape(area)}"{selected}>{escape(description)}</option>'
        return options
