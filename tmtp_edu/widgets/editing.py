"""The problem editor: a view of a `Draft`, with the answer beneath it."""

import json
from collections.abc import Mapping
from contextlib import suppress
from copy import deepcopy
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any

from .. import examples
from ..answers.objectives import OBJECTIVES, named_objective
from ..answers.solving import solve
from ..display.describe import describe
from ..display.document import SCREEN, Block, say, strong
from ..display.render import html
from ..files.json_format import as_data, numbers_of
from ..files.keeping import MAX_BYTES, Data, KeptFile, as_stored
from ..files.reader.doubts import choice
from ..files.reader.read import ARGUMENTS, ONES, ReadProblem, reading
from ..files.reader.refusal import Refusal
from ..files.reader.stage1_grid.sources import check_size
from ..method.balanced import ROW
from ..model.advice import Advice, Option, as_advice
from ..model.errors import ProblemError
from ..model.problem import Problem, as_problem
from ..model.solution import Solution
from .choice import ROLES, Choice
from .draft import Draft, Key, label
from .formats import GRID
from .offers import spoken, taken
from .panel import Panel, announced, button, controls, menu
from .pasting import AS_CELLS, as_prices, pasted_block

# So many steps can still be undone after a reload.
STEPS_KEPT = 10


class Editor(Panel):
    actions: tuple[str, ...] = (
        *("add", "remove", "standard", "undo", "afresh", "save"),
        *("upload", "too-large", "paste", "take", "read-ranges", "cancel"),
    )

    def __init__(self, given: Problem | None, objective: str, file: KeptFile | None) -> None:
        self._first = examples.first() if given is None else as_problem(given)
        self._must_match = given is not None
        self._file = file
        self._began_with = as_stored(as_data(self._first))
        self._draft = Draft.of(self._first)
        self._settings = {"objective": objective, "file": "my-problem.csv"}
        self._earlier: list[Data] = []
        self._changes = 0  # other than typing, after which a box may stand for another entry
        self._notes: list[str] = list(self._first.notes)
        self._about_to_replace = ""
        self._unclear: Choice | None = None
        self._source = b""  # the last file or paste, which can be read again with other options
        self._options: dict[str, Any] = {}
        self._pasted_at: Key | None = None  # if the source is a paste that may be a block of prices
        self._typing_in: list[str] = []
        if file:
            file.about = {"problem": self._began_with}
            if data := file.resume(self._check_kept):
                self._resume(data)
        super().__init__()

    def _check_kept(self, data: Data) -> None:
        """Refuse kept data that is damaged, or is another editor's."""
        if self._must_match and numbers_of(data.get("problem")) != numbers_of(self._began_with):
            raise ProblemError("holds a grid that began as another problem")
        earlier = data.get("earlier", [])
        if not isinstance(earlier, list) or not isinstance(data.get("changes", 0), int):
            raise ProblemError("is damaged: its steps to undo cannot be read")
        for state in [data, *earlier]:
            self._check_state(state)

    def _check_state(self, state: Data) -> None:
        Draft.from_data(state)
        if state.get("objective") not in list(OBJECTIVES):
            raise ProblemError("is damaged: its objective cannot be read")

    def _resume(self, data: Data) -> None:
        self._restore(data)
        self._began_with = data.get("problem")
        self._earlier = data.get("earlier", [])
        self._changes = data.get("changes", 0)
        self._notes = ["Your grid is as you left it."]

    def _state(self) -> Data:
        """All that Undo brings back."""
        return deepcopy({"objective": self._settings["objective"], **self._draft.as_data()})

    def _restore(self, state: Data) -> None:
        self._draft = Draft.from_data(state)
        self._settings["objective"] = state["objective"]

    def _kept(self) -> Data:
        earlier = self._earlier[-STEPS_KEPT:]
        while len(json.dumps(earlier)) > MAX_BYTES // 2:
            del earlier[0]
        history = {"changes": self._changes, "earlier": earlier}
        return {"problem": self._began_with, **self._state(), **history}

    @property
    def kept_files(self) -> list[KeptFile]:
        return [self._file] if self._file else []

    @property
    def screen(self) -> str:
        return str(self._changes)

    @property
    def problem(self) -> Problem:
        """The problem as it now stands. While an entry is marked, this raises ProblemError."""
        return self._draft.problem()

    @property
    def solution(self) -> Solution:
        """The answer to the problem as it now stands, for the chosen objective."""
        return solve(self.problem, self._settings["objective"])

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        before = self._kept()
        try:
            self._act(action, fields, attached)
        finally:  # What was typed is kept, even if the action fails.
            if self._file and self._kept() != before:
                self._file.save(self._kept())

    def _act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        before = self._state()
        for name, text in fields.items():
            self._type(name, text)
        # All the typing in one box is one step to undo.
        if self._state() != before and list(fields) != self._typing_in:
            self._earlier.append(before)
            self._typing_in = list(fields)
        if action != ["edit"]:
            self._typing_in = []
            self._press(action, attached)

    def _type(self, name: str, text: str) -> None:
        if name in ROLES:
            if self._unclear:
                self._unclear.ranges[name] = text
        elif name in self._settings:
            self._settings[name] = text
        elif (key := _key(name.split())) in self._draft.texts:
            self._draft.texts[key] = text

    def _press(self, action: list[str], attached: bytes) -> None:
        before = self._state()
        match action:
            case ["save"]:
                self._save(self._settings["file"].strip())
            case ["cancel"]:
                self._unclear = None
            case ["undo"] if self._earlier:
                self._restore(self._earlier.pop())
                self._notes = []
            case ["undo"]:
                self._notes = ["There is nothing to undo."]
            case _:
                # A change is made on a copy, so one that fails leaves everything as it was.
                self._notes = []
                self._draft = self._changed(deepcopy(self._draft), action, attached)
                if self._state() != before:
                    self._earlier.append(before)
        if self._state() != before:
            self._changes += 1

    def _changed(self, draft: Draft, action: list[str], attached: bytes) -> Draft:
        match action:
            case ["add", axis]:
                draft.add_line(int(axis))
            case ["remove", axis, index]:
                draft.remove_line(int(axis), int(index))
                self._notes = ["The line is removed. Undo brings it back."]
            case ["standard"]:
                draft.has_standard = not draft.has_standard
            case ["too-large", size]:
                check_size(int(size))
            case ["paste", *name]:
                return self._pasted(draft, _key(name), attached, AS_CELLS in name)
            case ["take", code]:
                return self._taken(draft, taken(code))
            case ["afresh"]:
                self._notes = ["The grid is back at its beginning. Undo brings yours back."]
                return Draft.of(self._first)
            case ["upload", *_]:
                self._source = attached
                self._options = {}
                self._pasted_at = None
                return self._read(draft)
            case ["read-ranges"] if self._unclear:
                self._options = {role: x for role, x in self._unclear.ranges.items() if x.strip()}
                return self._read(draft)
        return draft

    @property
    def _takes(self) -> list[str]:
        """The arguments that a button can give now. Those of `read` need something to read."""
        return [
            "objective",
            *(ARGUMENTS if self._source else ()),
            *["paste"] * bool(self._pasted_at),
        ]

    def _taken(self, draft: Draft, arguments: dict[str, Any]) -> Draft:
        if objective := arguments.pop("objective", None):
            self._settings["objective"] = named_objective(objective, "The editor")
            return draft
        if arguments.pop("paste", None) == "prices" and self._pasted_at:
            return self._with_prices(draft, self._pasted_at)
        if arguments.keys() & {"layout", *ROLES}:  # One way to lay it out replaces another.
            self._options = {x: y for x, y in self._options.items() if x not in ("layout", *ROLES)}
        self._options |= arguments
        return self._read(draft)

    def _block(self, key: Key) -> list[list[str]]:
        return pasted_block(self._source.decode(), "separator" in self._options, key[0])

    def _pasted(self, draft: Draft, key: Key, attached: bytes, are_cells: bool) -> Draft:
        """A list or a block of prices fills in the boxes. A whole table goes through the reader."""
        self._source = attached
        self._options = {"separator": "tab"} if are_cells else {}
        self._pasted_at = self._unclear = None
        block = self._block(key)
        if min(len(block), max(map(len, block))) < 2:
            draft.paste(key, block)
            return draft
        prices = as_prices(block)
        if prices is None:
            return self._read(draft)
        self._pasted_at = key if key[0] in ("actual", "standard") else ("actual", 0, 0)
        with suppress(ProblemError):
            found = reading(attached, **self._options)
            has_names = bool(prices.sources or prices.destinations)
            if ONES not in found.where and not (has_names and found.problem.surplus):
                self._notes = [_which_is_it(prices.rows, found.problem)]
                return draft
        return self._with_prices(draft, self._pasted_at)

    def _with_prices(self, draft: Draft, key: Key) -> Draft:
        prices = as_prices(self._block(key))
        assert prices is not None
        _, top, left = key
        draft.paste(key, prices.rows)
        if prices.sources:
            draft.paste(("source", top, 0), [prices.sources])
        if prices.destinations:
            draft.paste(("destination", 0, left), [prices.destinations])
        size = f"{len(prices.rows)}×{len(prices.rows[0])}"
        fact = f"Pasted {size} prices, from {label(key)} on. The amounts are as they were."
        self._notes = [fact]
        with suppress(ProblemError):
            reading(self._source, **self._options | {"layout": "assignment"})
            self._notes = [Advice(fact, "", choice("layout", "assignment"))]
        return draft

    def _read(self, unchanged: Draft) -> Draft:
        try:
            return self._shown(reading(self._source, **self._options))
        except Refusal as refusal:
            ranges = {role: self._options.get(role, "") for role in ROLES}
            self._unclear = Choice(refusal, ranges)
            return unchanged

    def _shown(self, found: ReadProblem) -> Draft:
        draft = Draft.of(found.problem)
        self._notes, self._unclear = [str(found), *found.problem.notes], None
        return draft

    def _save(self, name: str) -> None:
        problem, confirmed = self.problem, self._about_to_replace == name
        self._about_to_replace = ""
        if self.website:
            self.download_saved(name, problem.save)
            self._notes = [f"Saved {name}. It is among your downloads."]
        elif Path(name).is_file() and not confirmed:
            self._about_to_replace = name
            self._notes = [f"{name} exists already. Press Save again to replace it."]
        else:
            problem.save(name)
            self._notes = [f"Saved {name}. It is in the file browser, beside this notebook."]

    def _answer(self) -> list[Block]:
        try:
            return describe(self.solution, SCREEN)
        except ProblemError as error:
            return [say(strong("No answer yet. "), as_advice(error).fact, kind="warning")]

    def draw(self) -> str:
        objective = menu("objective", {x: x for x in OBJECTIVES}, self._settings["objective"])
        files = controls(objective, *self._file_controls())
        try:
            answer = announced(describe(self.solution, SCREEN), 4)
        except ProblemError as error:
            advice = as_advice(error)
            answer = spoken(
                [advice.but(fact=f"No answer yet. {advice.fact}")], "warning", self._takes
            )
        return self._editing() + files + answer

    def _editing(self) -> str:
        help_text = (
            "Type - to forbid a route. You can paste a block, or a whole table with its labels, "
            "from a spreadsheet into any cell."
        )
        toggle = "Add standard times"
        if self._draft.has_standard:
            toggle = "Drop standard times"
            help_text = f"Actual times are above standard times. {help_text}"
        changes = controls(
            button("Add source", "add 0", "repeats"),
            button("Add destination", "add 1", "repeats"),
            button("Undo", "undo"),
            button("Start afresh", "afresh"),
            button(toggle, "standard"),
        )
        warning = self._file.warning if self._file else ""
        return (
            changes
            + (self._unclear.draw(self._takes) if self._unclear else "")
            + announced([say(warning, kind="warning")] if warning else [], 0)
            + self._grid()
            + spoken(list(self._draft.faults().values())[:1], "warning")
            + spoken(filter(None, [*self._notes, self._draft.readings]), takes=self._takes)
            + html.draw([say(help_text, kind="legend")])
        )

    def _file_controls(self) -> list[str]:
        file_name = html.field("file", self._settings["file"], "File name")
        return [
            button("Upload a file", "pick-file"),
            '<input type="file" hidden>',
            f'<label data-enter="save">File {file_name}</label>',
            button("Save", "save"),
        ]

    def _grid(self) -> str:
        draft, faults = self._draft, self._draft.faults()
        rows, columns = map(range, draft.shape)

        def field(*key: object) -> str:
            name = " ".join(map(str, key))
            parsed = _key(name.split())
            fault = escape(faults.get(parsed, ""))
            marks = f'aria-invalid="{str(bool(fault)).lower()}" title="{fault}" enterkeyhint="next"'
            if parsed[0] in ("source", "destination"):
                marks += " data-words"
            return html.field(name, draft.texts[parsed], label(parsed), marks)

        def remove(axis: int, index: int) -> str:
            line = "source" if axis == ROW else "destination"
            return button("×", f"remove {axis} {index}", "small", f"Remove {line} {index + 1}")

        def row(first: str, middle: list[str], last: str, tag: str = "td") -> str:
            cells = "".join(f'<td class="{tag}">{cell}</td>' for cell in middle)
            return f'<tr><td class="th">{first}</td>{cells}<td class="th">{last}</td></tr>'

        def times(i: int, j: int) -> str:
            return field("actual", i, j) + (field("standard", i, j) if draft.has_standard else "")

        lines = [
            row(
                "",
                [f"<div>{field('destination', 0, j)}{remove(1, j)}</div>" for j in columns],
                "Supply",
                "th",
            ),
            *(
                row(
                    f"<div>{field('source', i, 0)}{remove(0, i)}</div>",
                    [times(i, j) for j in columns],
                    field("supply", i, 0),
                )
                for i in rows
            ),
            row("Demand", [field("demand", 0, j) for j in columns], "", "th"),
        ]
        return (
            f'<div class="tmtp-grid" data-numbers data-sheet><table>{"".join(lines)}</table></div>'
        )

    def still(self) -> list[Block]:
        grid = [] if self._draft.faults() else describe(self.problem, SCREEN)
        return grid + self._answer()[:1]


def _which_is_it(prices: list[list[str]], whole: Problem) -> Advice:
    fact = "Nothing has changed yet. Are these numbers prices alone, or a whole problem?"
    as_block = Option({"paste": "prices"}, f"Paste {len(prices)}×{len(prices[0])} prices")
    as_whole = Option(
        {"paste": "problem"}, "Read a {}×{} problem with its amounts".format(*whole.shape)
    )
    return Advice(fact, "", as_block, as_whole)


def _key(words: list[str]) -> Key:
    return words[0], int(words[1]), int(words[2])


def editor(
    problem: Problem | None = None,
    objective: str = "bottleneck",
    keep: str | PathLike[str] | None = None,
) -> Editor:
    """Edit a problem in a grid, with its answer beneath.

    Args:
        problem: The problem to begin from, up to 20×20. Without it, a small example.
        objective: The name of one, as for `solve`. It can be changed in the widget.
        keep: A file name, such as "my-grid.json". Every edit is saved there, even a wrong one,
            and the same call later goes on from there.

    Returns:
        The widget. Its `problem` and `solution` follow each edit.

    >>> from tmtp_edu import examples
    >>> editor(examples.first(), "total").solution.value
    Fraction(96, 1)
    """
    file = None if keep is None else KeptFile(keep, GRID)
    return Editor(problem, named_objective(objective, "The editor"), file)
