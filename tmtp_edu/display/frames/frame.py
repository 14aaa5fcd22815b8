"""What a stepper shows: a series of frames, each with a sentence and a picture."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ...method.balanced import Line
from ...method.explanation import Chain
from ...method.record import Tableau
from ..describe.explanations import describe_chain, describe_explanation
from ..document import SCREEN, Block, Heading, say, strong


class Frame(NamedTuple):
    """`paper_step` is such as "Step 11". The numbers of `tableau` can be asked about."""

    title: str
    sentence: str
    picture: list[Block]
    paper_step: str = ""
    tableau: Tableau | None = None
    delta_sign: int = 1

    @property
    def caption(self) -> list[Block]:
        if not self.paper_step:
            return [Heading(self.title), say(self.sentence)]
        return [Heading(self.title), say(strong(f"Paper's {self.paper_step}. "), self.sentence)]


class Frames(Sequence[Frame]):
    """Each is described when it is asked for, so a long run opens at once."""

    # Where Δ is a vector: the words for each way to write it, and the way that these frames do.
    forms: Mapping[str, str] = {}
    form = ""

    def __init__(self, frames: Iterable[Callable[[], Frame]]) -> None:
        self._frames = list(frames)

    def in_form(self, form: str) -> "Frames":
        """The same frames, with Δ written in one of the `forms`."""
        return self

    def __len__(self) -> int:
        return len(self._frames)

    def __getitem__(self, index: Any) -> Any:
        return self._frames[index]()


def questions(tableau: Tableau) -> list[str]:
    """What a click on each Δ and each multiplier sends."""
    cells = [f"cell {i} {j}" for i, j in tableau.non_basic]
    return cells + [f"line {axis} {place}" for axis, place in tableau.pricing.balanced.lines()]


def answer(tableau: Tableau, question: str, sign: int = 1) -> list[Block]:
    kind, first, second = question.split()
    if kind == "cell":
        return describe_explanation(tableau.explain((int(first), int(second))), SCREEN, sign)
    return describe_chain(Chain(tableau, Line(int(first), int(second))), SCREEN)
