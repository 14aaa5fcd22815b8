"""The workbench's "Check my working": a student's own tableaux, marked as by an examiner."""

from collections.abc import Mapping

from ..display.describe.vectors import reference
from ..display.document import Block, Heading, say
from ..display.pages import page
from ..display.render import html
from ..files.links import Task
from ..method.starts import begin
from ..model.advice import as_advice
from ..model.errors import ProblemError
from ..model.notation import MAX_LENGTH
from ..model.phrases import counted, indexed
from ..model.quantities import Cell
from ..teaching.examiner.examining import check_working, pricing_to_mark
from ..teaching.examiner.findings import CheckedWorking, Finding
from ..teaching.examiner.script import MOST_TABLEAUX
from .panel import Panel, announced, button, controls, menu, tick
from .pasting import pasted_amounts
from .scripts import OPEN, OPTIMAL, PIVOTS, as_working, in_view, is_open, read_start, table_of

_ASKED = {"": "The optimum", "0": "The start alone"} | {
    str(count): counted(count, "pivot") for count in range(1, 10)
}
_CONCLUSIONS = {"": "None is written", "yes": "It is optimal", "no": "It is not optimal"}
_HOW = (
    "Type or paste the amounts of each of your tableaux, and ε for a basic zero if you wrote one. "
    "All else is optional."
)


class WorkingCheck(Panel):
    """`tableaux` has the text of each one's boxes."""

    actions = "next", "remove", "put-back", "paste", "download-working", "mark"

    def __init__(self, task: Task, tableaux: list[dict[str, str]]) -> None:
        self._task = task
        self._pricing = pricing_to_mark(task.problem, task.aim)
        given = task.start if isinstance(task.start, dict) else {}
        if given:  # One that is no start is refused before anything is typed.
            begin(self._pricing.balanced, given, self._pricing.start_costs)
        first = {indexed("x", cell): text for cell, text in given.items()}
        self.tableaux = [dict(texts) for texts in tableaux[:MOST_TABLEAUX]] or [first]
        self._removed: list[dict[str, str]] = []
        self._checked: CheckedWorking | None = None
        self._refusal = ""
        super().__init__()

    @property
    def screen(self) -> str:
        return f"check {len(self.tableaux)}"

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        before = self._working(), self._asked
        for box, text in fields.items():
            number, _, name = box.partition(":")
            if number.isdecimal() and int(number) < len(self.tableaux):
                self.tableaux[int(number)][name] = text[: MAX_LENGTH + 1]
        self._refusal = ""
        match action:
            case ["next"] if len(self.tableaux) < MOST_TABLEAUX:
                last = self.tableaux[-1]
                self.tableaux.append({x: last[x] for x in last if x[0] == "x" or x == OPEN})
            case ["remove"] if len(self.tableaux) > 1:
                self._removed.append(self.tableaux.pop())
            case ["put-back"] if self._removed:
                self.tableaux.append(self._removed.pop())
            case ["paste", box, *words]:
                number, _, name = box.partition(":")
                self.tableaux[int(number)] |= pasted_amounts(
                    self._task.problem, [name, *words], attached
                )
            case ["download-working"]:
                self.download(
                    "my-working.html", page("My working", self._written(self._checked)).encode()
                )
        if (self._working(), self._asked) != before:
            self._checked = None
        if action == ["mark"]:
            self.mark()

    def _working(self) -> list[dict[str, object]]:
        return [as_working(self._pricing, texts) for texts in self.tableaux]

    @property
    def _asked(self) -> str:
        return text if (text := self.tableaux[0].get(PIVOTS, "")) in _ASKED else ""

    def _marked(self) -> CheckedWorking:
        task = self._task
        pivots = int(self._asked) if self._asked else None
        return check_working(task.problem, self._working(), task.aim, task.start, pivots)

    def mark(self) -> None:
        try:
            self._checked = self._marked()
        except ProblemError as error:
            self._refusal = as_advice(error).fact

    def _first_slip(self) -> Finding | None:
        findings = self._checked.findings if self._checked else ()
        return next((x for x in findings if x.verdict == "wrong"), None)

    def start_for_tutor(self) -> str | dict[Cell, str]:
        """The last schedule before the first slip, or else the rule for the start."""
        slip = self._first_slip()
        if slip is None or slip.stage == "start":
            return self._task.start
        texts = self.tableaux[slip.tableau - (slip.stage == "pivot")]
        typed = {x: texts.get(indexed("x", x), "") for x in self._pricing.balanced.cells()}
        amounts, _ = read_start(self._task.problem, typed)
        return {cell: text for cell, text in amounts.items() if text != "0"}

    def draw(self) -> str:
        drawn = html.draw([say(_HOW, kind="legend")])
        drawn += controls(menu(f"0:{PIVOTS}", _ASKED, self._asked, "The question asks for"))
        slip = self._first_slip()
        for k, texts in enumerate(self.tableaux):
            findings = _findings(self._checked, k)
            has_numbers = is_open(texts)
            faulty = [name for finding in findings for name in finding.entries]
            table = table_of(self._pricing, texts, faulty, f"{k}:", has_numbers)
            drawn += html.draw([Heading(f"Tableau {k + 1}")])
            drawn += controls(tick(f"{k}:{OPEN}", "I have multipliers or Δ to check", has_numbers))
            drawn += f"<div data-numbers data-sheet>{html.draw([table])}</div>"
            drawn += html.draw(reference(self._pricing) if has_numbers else [])
            conclusion = texts.get(OPTIMAL, "")
            drawn += controls(menu(f"{k}:{OPTIMAL}", _CONCLUSIONS, conclusion, "Your conclusion"))
            drawn += html.draw([finding.said() for finding in findings])
            onward = button("Go on from this slip in the tutor", "tutor")
            drawn += controls(onward if slip in findings else "")
        changes = controls(
            button("Add the next tableau", "next", on=len(self.tableaux) < MOST_TABLEAUX),
            button("Remove the last", "remove", on=len(self.tableaux) > 1),
            button("Put it back", "put-back", on=bool(self._removed)),
        )
        said = self._checked.verdict() if self._checked else []
        if slip:
            said.insert(1, say(f"The first slip is in tableau {slip.tableau + 1}."))
        if self._refusal:
            said = [say(self._refusal, kind="warning")]
        ending = controls(
            button("Check", "mark", "primary"), button("Download", "download-working")
        )
        return f'{drawn}{changes}<div data-reveal="mark">{ending}{announced(said, 2)}</div>'

    def still(self) -> list[Block]:
        """With its marks, as it opens the next time."""
        try:
            return self._written(self._marked())
        except ProblemError:
            return self._written(None)

    def _written(self, checked: CheckedWorking | None) -> list[Block]:
        blocks: list[Block] = [say(self._pricing.task)]
        for k, texts in enumerate(self.tableaux):
            findings = _findings(checked, k)
            faulty = [name for finding in findings for name in finding.entries]
            blocks += [Heading(f"Tableau {k + 1}"), table_of(self._pricing, in_view(texts), faulty)]
            blocks += [finding.said() for finding in findings]
        return blocks + (checked.verdict() if checked else [])


def _findings(checked: CheckedWorking | None, k: int) -> list[Finding]:
    return [x for x in checked.findings if x.tableau == k] if checked else []
