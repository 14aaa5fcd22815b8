"""The workbench: the editor's grid, and from there either the tutor or the full working."""

from collections.abc import Mapping
from contextlib import suppress
from copy import deepcopy
from html import escape
from itertools import product
from os import PathLike
from pathlib import Path
from typing import Any

from .. import examples
from ..answers.objectives import named_objective, pricing_for
from ..display.describe import describe
from ..display.describe.starts import RULE_NAMES
from ..display.document import SCREEN, Block, Box, Span, Table, TextLine, head, say
from ..display.render import html
from ..files.keeping import Data, KeptFile
from ..files.links import Task
from ..files.reader.read import ReadProblem
from ..method.record import MULTIPLIERS, STEPPING_STONE
from ..model.errors import ProblemError
from ..model.phrases import counted, indexed
from ..model.problem import Problem
from ..model.quantities import Cell
from ..paper.example import AS_PRINTED
from ..paper.objective import BOUNDS
from ..teaching.examiner.copying import is_nearly_feasible
from ..teaching.examiner.script import pages_of
from ..teaching.practice import LARGEST as LARGEST_TUTORED
from ..teaching.practice import Practice, work_file
from ..teaching.practice.state import ASKABLE, OPTIONAL
from ..teaching.spellings import respelled
from ..teaching.typed import is_number
from .checking import WorkingCheck
from .draft import LARGEST, Draft
from .editing import Editor
from .formats import BENCH
from .offers import spoken
from .panel import Panel, announced, button, controls, labelled, menu
from .pasting import pasted_amounts
from .practising import PracticeWidget
from .scripts import as_working, is_typed_in, read_start
from .showing import WorkingView

PAGE = "notebooks/solve.html"
CHOICES = {
    "objective": {
        "total": "The least total cost",
        "profit": "The greatest total profit",
        "bottleneck": "The least bottleneck (the slowest route)",
        "total-ratio": "The least total actual over total standard",
        "paper": "The bottleneck, by the paper's method",
    },
    "start": {rule: words[0].upper() + words[1:] for rule, words in RULE_NAMES.items()}
    | {"given": "A start that the question gives"},
    "method": {MULTIPLIERS: "Multipliers (MODI)", STEPPING_STONE: "Stepping stones"},
}
_GIVEN = "Type the start's amounts, and 0 or ε for a basic zero. Leave the other cells blank."
_BOUNDS = (
    "A blank bound is worked out by the paper's rule. Its example prints 3:35 where that rule "
    "gives 3:40, which changes the classes of the standard times. Tables 2–4 rest on 3:35."
)
_SIZES = (
    f"The tutor goes up to {LARGEST_TUTORED}×{LARGEST_TUTORED}. “Show the working” writes "
    f"out every step up to {SCREEN.rows}×{SCREEN.columns}, and gives the answer and its proof "
    f"up to {LARGEST}×{LARGEST}."
)


class Workbench(Editor):
    """It shows the grid, or else the first that is set of `_tutor`, `_check` and `_working`."""

    takes_link = True
    actions = (
        *("grid", "link", "tutor", "check", "working", "bring-in", "paper"),
        *(x for part in (Editor, PracticeWidget, WorkingCheck, WorkingView) for x in part.actions),
    )

    def __init__(
        self,
        given: Problem | None,
        objective: str,
        file: KeptFile | None,
        choices: Mapping[str, str] | None = None,
        solves: Path | None = None,
    ) -> None:
        """The files of its solves are named after `solves`, or else after its own."""
        self._tutor: PracticeWidget | None = None
        self._working: WorkingView | None = None
        self._check: WorkingCheck | None = None
        self._scripts: dict[str, list[dict[str, str]]] = {}  # the working typed for each task
        self._sign = 1  # of Δ in the last working
        self._tutors: dict[str, PracticeWidget] = {}  # by the code of each task
        self._keep = solves or (file.path if file else None)
        self._reply: list[Block] = []
        self._refusal: list[ProblemError] = []
        # The choices, and under each cell's name its amount in a given start.
        self._choices = {"start": "northwest", "method": MULTIPLIERS, **(choices or {})}
        self._first_choices = dict(self._choices)
        self._first_objective = objective
        super().__init__(given, objective, file)

    def _state(self) -> Data:
        return super()._state() | {"choices": dict(self._choices)}

    def _restore(self, state: Data) -> None:
        super()._restore(state)
        self._choices = dict(state["choices"])

    def _kept(self) -> Data:
        views = {"solving": bool(self._tutor), "checking": bool(self._check)}
        return super()._kept() | views | {"workings": deepcopy(self._scripts)}

    def _check_kept(self, data: Data) -> None:
        super()._check_kept(data)
        try:
            boxes = [x for script in data.get("workings", {}).values() for x in script]
            if not all(isinstance(text, str) for texts in boxes for text in texts.values()):
                raise TypeError
        except (AttributeError, TypeError):
            raise ProblemError("is damaged: its working cannot be read") from None

    def _check_state(self, state: Data) -> None:
        super()._check_state(state)
        choices = state.get("choices")
        is_text = isinstance(choices, dict) and all(isinstance(x, str) for x in choices.values())
        if not is_text or any(
            state["choices"].get(x) not in CHOICES[x] for x in ("start", "method")
        ):
            raise ProblemError("is damaged: its choices cannot be read")

    def _resume(self, data: Data) -> None:
        super()._resume(data)
        self._scripts = data.get("workings", {})
        if data.get("checking"):
            self._act(["check"], {}, b"")
        if data.get("solving"):
            self._act(["tutor"], {}, b"")

    @property
    def _view(self) -> Panel | None:
        return self._tutor or self._check or self._working

    @property
    def kept_files(self) -> list[KeptFile]:
        return super().kept_files + (self._tutor.kept_files if self._tutor else [])

    @property
    def screen(self) -> str:
        return self._view.screen if self._view else super().screen

    def _given(self) -> dict[Cell, str]:
        rows, columns = self.problem.balanced_shape
        cells = product(range(rows), range(columns))
        return {cell: self._choices.get(indexed("x", cell), "").strip() for cell in cells}

    def _task(self) -> Task:
        start: Any = self._choices["start"]
        if start == "given":
            start, _ = read_start(self.problem, self._given())
        task = Task(self.problem, self._settings["objective"], start, self._choices["method"])
        typed = {x: text for x in BOUNDS if (text := self._choices.get(x, "").strip())}
        bounds = {x: respelled(text, ",") if is_number(text) else text for x, text in typed.items()}
        return task._replace(bounds=bounds) if bounds and task.objective == "paper" else task

    def _act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        self._reply = []
        self._refusal = []
        if view := self._view:
            is_ours = action[0] in ("grid", "link", "tutor", "bring-in")
            view.act(["edit"] if is_ours else action, fields, attached)
            if self._check:
                self._scripts.pop(self._task().code, None)  # The latest goes last.
                self._scripts[self._task().code] = self._check.tableaux
            if not is_ours:
                return
        else:
            super()._act(action, fields, attached)
        try:
            self._go(action)
        except ProblemError as error:  # The buttons are far below the widget's own message.
            self._refusal = [error]

    def _type(self, name: str, text: str) -> None:
        if name not in (*self._choices, *BOUNDS) and not name.startswith("x"):
            super()._type(name, text)
        else:
            self._choices[name] = text

    def _changed(self, draft: Draft, action: list[str], attached: bytes) -> Draft:
        if action == ["paper"]:
            self._settings["objective"] = "paper"
            printed = {name: getattr(AS_PRINTED, name) or "" for name in BOUNDS}
            self._choices |= {"start": "northwest", "method": MULTIPLIERS, **printed}
            return Draft.of(examples.army())
        if action == ["afresh"]:
            self._choices = dict(self._first_choices)
            self._settings["objective"] = self._first_objective
        if action[0] == "paste" and action[1].startswith("x"):
            self._choices |= pasted_amounts(self.problem, action[1:], attached)
            return draft
        return super()._changed(draft, action, attached)

    def _shown(self, found: ReadProblem) -> Draft:
        """The bounds and a given start were those of the problem before."""
        self._choices = {name: self._choices[name] for name in ("start", "method")}
        return super()._shown(found)

    def _go(self, action: list[str]) -> None:
        match action:
            case ["grid"] if self._tutor:
                self._tutor = None
            case ["grid"]:
                self._sign = self._working.sign if self._working else self._sign
                self._check = self._working = None
            case ["tutor"]:
                task = self._task()
                start = self._check.start_for_tutor() if self._check else task.start
                self._tutor = self._tutor_for(task._replace(start=start))
            case ["check"]:
                self._open_check()
            case ["bring-in", code] if self._check:
                self._bring_in(code)
            case ["working"]:
                self._working = WorkingView(self._task(), self._sign).within(self)
            case ["link"]:
                link = self.fragment()
                how = "Put it after the address of the page “Solve your own” on the course's site."
                if self.website:
                    link, how = self.website + PAGE + link, "It opens this problem, with no moves."
                if self._check:
                    how = how.replace("no moves", "your working")
                self.send({"copy": link})
                self._reply = [
                    say(f"Here is the link. {how}", kind="note"),
                    say(Span(link, "link")),
                ]

    def fragment(self) -> str:
        """The end of a link to the problem, with the student's working if that is showing."""
        return self._task()._replace(working=self._check and self._check.tableaux).fragment()

    def show_working(self, script: list[dict[str, str]]) -> None:
        """Open a student's working for the problem in the grid, and mark it."""
        self._scripts[self._task().code] = script
        self._open_check()
        self.refresh()

    def _open_check(self) -> None:
        task = self._task()
        script = self._scripts.get(task.code, [])
        # After a price or the rule has been put right, the last working is still the one wanted.
        if not is_typed_in(script):
            script = next(filter(self._is_for, reversed(self._other_scripts().values())), script)
        self._check = WorkingCheck(task, script).within(self)
        if is_typed_in(script):
            self._check.mark()

    def _other_scripts(self) -> dict[str, list[dict[str, str]]]:
        """All the typed working that is not in view, once each, with the latest last."""
        shown = self._check.tableaux if self._check else []
        typed = {
            repr(x): code for code, x in self._scripts.items() if is_typed_in(x) and x != shown
        }
        return {code: self._scripts[code] for code in typed.values()}

    def _bring_in(self, code: str) -> None:
        """It changes places with the working in view, so that neither is lost."""
        if code in self._other_scripts():
            own = self._task().code
            self._scripts[f"{own}-{len(self._scripts)}"] = self._scripts.get(own, [])
            self.show_working(self._scripts[code])

    def _earlier_working(self) -> str:
        def label(script: list[dict[str, str]]) -> str:
            amounts = [x for name, x in sorted(script[0].items()) if name[:1] == "x" and x]
            first = " ".join(amounts)[:20] or "no amounts"
            return escape(f"{first}… ({counted(len(script), 'tableau', 'tableaux')})")

        others = reversed(self._other_scripts().items())
        buttons = [button(label(script), f"bring-in {escape(code)}") for code, script in others]
        summary = "<summary>Bring in working that was typed for another problem or rule</summary>"
        return f"<details>{summary}{controls(*buttons)}</details>" if buttons else "<div></div>"

    def _is_for(self, script: list[dict[str, str]]) -> bool:
        """Whether it begins with a schedule for the problem in the grid, give or take a slip."""
        with suppress(ProblemError):
            pricing = pricing_for(self.problem, "total")
            (page,) = pages_of(
                pricing, [{"schedule": as_working(pricing, script[0])["schedule"]}], ","
            )
            return is_nearly_feasible(pricing, page.amounts)
        return False

    def _tutor_for(self, task: Task) -> PracticeWidget:
        if max(task.problem.shape) > LARGEST_TUTORED:
            raise ProblemError(_SIZES)
        earlier = self._tutors.get(task.code)
        work = self._practice(task, OPTIONAL, task.code)
        if work.pricing.has_flow:
            whole = self._practice(task, ASKABLE, f"{task.code}-whole")
            # A solve that was begun without the classes and the reading goes on without them.
            if whole.moves or not (work.moves or work.beside):
                work = whole
        if task.bounds:
            work.beside[work_file.BOUNDS] = task.bounds
        if earlier and not self._keep:  # The names may have changed since.
            for move in earlier.practice.moves:
                work.make(move)
        self._tutors[task.code] = PracticeWidget(work).within(self)
        return self._tutors[task.code]

    def _practice(self, task: Task, ask: tuple[str, ...], name: str) -> Practice:
        keep = self._keep and self._keep.with_name(f"{self._keep.stem}-{name}.json")
        return Practice(task.problem, task.aim, task.start, (), ask, keep, task.method)

    def draw(self) -> str:
        back = button("Back to the grid", "grid")
        link = button("Copy link", "link", "copies")
        takes = [] if self._view else ["objective"]
        reply = announced(self._reply, 0) + spoken(self._refusal, "warning", takes)
        if self._tutor:
            if self._check:
                back = button("Back to my working", "grid")
            view, body = "tutor", controls(back, link) + reply + self._tutor.draw()
        elif self._check:
            view, body = "working", controls(back, link) + reply + self._earlier_working()
            body += self._check.draw()
        elif self._working:
            view, body = "working", controls(back, link) + reply + self._working.draw()
        else:
            go = (
                button("Solve it myself", "tutor", "primary"),
                button("Check my working", "check"),
                button("Show the working", "working"),
            )
            view = "grid"
            body = self._editing()
            body += controls(*self._file_controls(), button("The paper's example", "paper"))
            body += self._questions() + controls(*go, link) + reply
        return f'<div data-view="{view}">{body}</div>'

    def _questions(self) -> str:
        chosen = self._settings | self._choices
        drawn = "".join(controls(menu(name, CHOICES[name], chosen[name])) for name in CHOICES)
        if chosen["objective"] == "paper":
            drawn += self._bounds()
        if chosen["start"] != "given" or self._draft.faults():
            return drawn
        sources, destinations = self.problem.lines
        rows = [[head(), *map(head, destinations)], *([head(name)] for name in sources)]
        for cell, text in self._given().items():
            name = indexed("x", cell)
            rows[cell[0] + 1].append(Box([TextLine([Span(text, "field", name, name)])]))
        drawn += f"<div data-numbers data-sheet>{html.draw([say(_GIVEN), Table(rows)])}</div>"
        return drawn + spoken(filter(None, [read_start(self.problem, self._given())[1]]))

    def _bounds(self) -> str:
        def box(name: str) -> str:
            times, side = name.split("_")
            label = f"{side.capitalize()} bound on {times} times"
            return labelled(label, name, self._choices.get(name, ""), 'style="width:5em"')

        note = html.draw([say(_BOUNDS, kind="legend")])
        return f"<div data-numbers>{controls(*map(box, BOUNDS))}{note}</div>"

    def still(self) -> list[Block]:
        # The file does not say that the working is showing, and a picture must follow from it.
        if self._view and not (self._file and self._view is self._working):
            return self._view.still()
        return [] if self._draft.faults() else describe(self.problem, SCREEN)


def workbench(
    problem: Problem | None = None,
    objective: str = "total",
    keep: str | PathLike[str] | None = None,
) -> Workbench:
    """Type a problem. Then solve it yourself, with every move checked, or see all the working.

    Args:
        problem: The problem to begin from, up to 20×20. Without it, a small example.
        objective: The name of one, as for `solve`. It can be changed in the widget.
        keep: A file name, such as "my-problem.json", for the grid and the choices. The moves of
            each solve go in a file beside it. The same call later goes on from there.

    Returns:
        The widget. Its `problem` follows each edit.

    >>> workbench().problem.shape
    (3, 3)
    """
    file = None if keep is None else KeptFile(keep, BENCH)
    return Workbench(problem, named_objective(objective, "The workbench"), file)
