"""The workbench's "Check my working": a student's own tableaux, marked as by an examiner."""

from collections.abc import Mapping

from ..answers.objectives import pricing_for
from ..display.document import Block, Heading, say
from ..display.pages import page
from ..display.render import html
from ..files.links import Task
from ..model.advice import as_advice
from ..model.errors import ProblemError
from ..model.notation import MAX_LENGTH
from ..model.phrases import indexed
from ..model.quantities import Cell
from ..teaching.examiner.examining import check_working
from ..teaching.examiner.findings import CheckedWorking, Finding
from ..teaching.examiner.script import MOST_TABLEAUX
from .panel import Panel, announced, button, controls, tick
from .pasting import pasted_amounts
from .scripts import as_working, read_start, table_of

# In a tableau's boxes: whether those for multipliers and Δ are open.
OPEN = "numbers"
_HOW = (
    "Type or paste the amounts of each of your tableaux, and ε for a basic zero if you wrote one. "
    "All else is optional."
)


class WorkingCheck(Panel):
    """`tableaux` has the text of each one's boxes."""

    def __init__(self, task: Task, tableaux: list[dict[str, str]]) -> None:
        self._task = task
        self._start = task.start if isinstance(task.start, str) else "any"
        # It refuses a size or an objective that cannot be checked, before anything is typed.
        check_working(task.problem, [{"schedule": {(0, 0): 1}}], task.objective)
        self._pricing = pricing_for(task.problem, task.objective)
        given = task.start if isinstance(task.start, dict) else {}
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
        before = self._working()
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
        if self._working() != before:
            self._checked = None
        if action == ["mark"]:
            self.mark()

    def _working(self) -> list[dict[str, object]]:
        return [as_working(self._pricing, texts) for texts in self.tableaux]

    def _marked(self) -> CheckedWorking:
        return check_working(self._task.problem, self._working(), self._task.objective, self._start)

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
            return self._task.start if self._start == "any" else self._start
        texts = self.tableaux[slip.tableau - (slip.stage == "pivot")]
        typed = {x: texts.get(indexed("x", x), "").strip() for x in self._pricing.balanced.cells()}
        amounts, _ = read_start(self._task.problem, typed)
        return {cell: text for cell, text in amounts.items() if text != "0"}

    def draw(self) -> str:
        drawn = html.draw([say(_HOW, kind="legend")])
        slip = self._first_slip()
        for k, texts in enumerate(self.tableaux):
            findings = _findings(self._checked, k)
            is_open = texts.get(OPEN) == "true"
            faulty = [name for finding in findings for name in finding.entries]
            table = table_of(self._pricing, texts, faulty, f"{k}:", is_open)
            drawn += html.draw([Heading(f"Tableau {k + 1}")])
            drawn += controls(tick(f"{k}:{OPEN}", "I have multipliers or Δ to check", is_open))
            drawn += f"<div data-numbers data-sheet>{html.draw([table])}</div>"
            drawn += html.draw([finding.said() for finding in findings])
            onward = button("Go on from this slip in the tutor", "tutor")
            drawn += controls(onward if slip in findings else "")
        changes = controls(
            button("Add the next tableau", "next"),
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
        return drawn + changes + ending + announced(said, 2)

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
            blocks += [Heading(f"Tableau {k + 1}"), table_of(self._pricing, texts, faulty)]
            blocks += [finding.said() for finding in findings]
        return blocks + (checked.verdict() if checked else [])


def _findings(checked: CheckedWorking | None, k: int) -> list[Finding]:
    return [x for x in checked.findings if x.tableau == k] if checked else []
