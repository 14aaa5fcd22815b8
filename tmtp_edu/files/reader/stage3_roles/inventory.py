"""What stage 3 works from: a file's blocks, and what the user has said about them."""

from dataclasses import dataclass, field
from functools import cached_property

from ..stage1_grid.cells import GridLine
from ..stage2_blocks.blocks import NumberBlock
from ..words import AMOUNTS
from .interpretations import Interpretation


@dataclass
class Inventory:
    """`sizes` is a leading line such as "3 4". `given` holds the blocks named by their ranges."""

    blocks: list[NumberBlock]
    sizes: list[GridLine]
    given: dict[str, NumberBlock]
    layout: str | None
    first: str | None
    notes: list[str] = field(default_factory=list)

    @cached_property
    def matrices(self) -> list[NumberBlock]:
        """The blocks that could be times."""
        standard = self.given.get("standard")
        free = [x for x in self.blocks if x.hint in ("", "plan") and not x.is_limit]
        return [block for block in free if not (standard and block.holds(standard.first))]

    @cached_property
    def lists(self) -> list[NumberBlock]:
        """The blocks that could be amounts."""
        found = [self.given[role] for role in AMOUNTS if role in self.given]
        last_start = max((block.first.line for block in self.matrices), default=0)
        for block in self.blocks:
            is_early = block.first.line < last_start and block in self.matrices
            is_title = is_early and block.size == 1 and block.lines[0].words
            if is_title or block.hint in self.given:
                continue
            if min(block.shape) == 1:
                found.append(block)
            elif len(block.lines) == 2 and not block.hint and not block.header:
                found += [block.row(0), block.row(1)]
        return found

    @property
    def size(self) -> tuple[int, ...]:
        return tuple(int(cell.text) for line in self.sizes for cell in line.filled)

    def is_size(self, block: NumberBlock) -> bool:
        return all(line in self.sizes for line in block.lines)

    def spares_size(self, interpretation: Interpretation) -> bool:
        """A line of two numbers may be a list of amounts instead."""
        return not any(part.lines[0] in self.sizes for part in interpretation.parts.values())

    def has_size(self, interpretation: Interpretation) -> bool:
        shape = interpretation.matrix.shape
        return self.spares_size(interpretation) and self.size in (
            shape,
            shape[::-1],
            tuple(set(shape)),
        )
