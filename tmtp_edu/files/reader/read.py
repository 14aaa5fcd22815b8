"""`read`: a problem from a file, an upload or pasted text, by way of the five stages."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from ...model.advice import Advice, Option, aim, as_advice
from ...model.errors import ProblemError
from ...model.frozen import FrozenDict
from ...model.phrases import listing
from ...model.problem import Problem
from ...model.progress import Progress
from ...model.quantities import write_number
from .crowding import area_of, partings
from .doubts import NO_LAYOUT, choice, doubt
from .from_json import problem_from_json
from .from_link import is_link, task_in
from .refusal import Refusal
from .stage1_grid.cells import MARK, CellFault, is_quantity
from .stage1_grid.delimited import separators_of, split
from .stage1_grid.markup import has_csv_header, is_one_matrix, language_of, plain
from .stage1_grid.sheets import Sheet
from .stage1_grid.sources import content_of, decoded
from .stage1_grid.units import MixedUnits, Units, common_unit, without_units
from .stage1_grid.workbooks import is_workbook, sheets_of
from .stage2_blocks import find_blocks
from .stage2_blocks.size_line import size_lines, unwrapped
from .stage3_roles import choose
from .stage3_roles.interpretations import LAYOUTS, Interpretation
from .stage3_roles.inventory import Inventory
from .stage3_roles.ranges import as_given, named_blocks
from .stage4_problem import build
from .stage5_check import notes_or_refusal
from .stage5_strays import check_margins, check_roles, lone_word, unused_digits
from .words import AMOUNTS, mentions

ROLES = ("actual", "standard", "supply", "demand")
ONES = "every amount 1"
CHOICES = {
    "decimal": (".", ","),
    "slash": ("pair", "fraction"),
    "first": ("supply", "demand"),
    "layout": tuple(LAYOUTS),
}


class _Options(NamedTuple):
    ranges: dict[str, str]
    sheet: str | None = None
    table: int | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    slash: str | None = None
    first: str | None = None
    layout: str | None = None

    def along_with(self, option: Option) -> "_Options":
        ranges = {role: x for role, x in option.arguments.items() if role in ROLES}
        others = {name: x for name, x in option.arguments.items() if name not in ROLES}
        return self._replace(ranges=ranges or self.ranges, **others)


ARGUMENTS = (*ROLES, *_Options._fields[1:])


class _Grid(NamedTuple):
    """What stage 1 gives."""

    sheets: list[Sheet]
    separator: str
    notes: list[str]
    units: Units | None = None  # if they have been taken off

    def shown(self, options: _Options) -> list[Sheet]:
        if options.sheet is None:
            return [sheet for sheet in self.sheets if not sheet.is_hidden]
        return [sheet for sheet in self.sheets if sheet.name == options.sheet]


class ReadProblem(NamedTuple):
    """It `is_clear` if the check had no doubt, and no number was left over."""

    problem: Problem
    where: str
    is_clear: bool = True
    ranges: Mapping[str, str] = FrozenDict()

    def __str__(self) -> str:
        supply, demand = (write_number(sum(x)) for x in (self.problem.supply, self.problem.demand))
        size = "{}×{}".format(*self.problem.shape)
        return f"Read {size} from {self.where}. Total supply {supply}, total demand {demand}."


def read(
    source: Any,
    *,
    sheet: str | None = None,
    table: int | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    slash: str | None = None,
    first: str | None = None,
    layout: str | None = None,
    actual: str | None = None,
    standard: str | None = None,
    supply: str | None = None,
    demand: str | None = None,
) -> Problem:
    """Read CSV, TSV, plain text, a workbook or JSON, from a path, an upload or pasted text.

    Args:
        source: A path, an open or uploaded file, bytes, or the text itself. Or the link of a
            problem or a worksheet, which holds the problem, so that nothing is fetched.
        sheet: The one sheet of a workbook to read. A hidden sheet is read only if it is named.
        table: Which of several tables to read, counting from 1.
        encoding: The code page, such as "cp1250".
        separator: What divides the cells: one character, "tab" or "space".
        decimal: "." or ",".
        slash: Whether 7/5 is a "pair" of actual and standard, or a "fraction".
        first: Whether "supply" or "demand" comes first, of two unlabelled lists.
        layout: For numbers alone: "tableau", "vectors-first", "matrix-first" or "assignment".
        actual: The range of the times or costs, such as "B3:E5" or "Costs!B3:E5". In text too,
            the letter is the column and the number is the line.
        standard: The range of the standard times.
        supply: The range of the supplies: one row or one column.
        demand: The range of the demands.

    Returns:
        The problem. Whatever was assumed is in its `notes`, with the argument that settles it.

    >>> problem = read('''
    ...          Ash  Birch  Supply
    ... North     12      7      30
    ... Mill       8      -      15
    ... Demand    20     25''')
    >>> problem.destinations, problem.supply, problem.actual[1][1]
    (('Ash', 'Birch'), (30, 15), None)
    """
    return reading(**locals()).problem


def reading(source: Any, **arguments: Any) -> ReadProblem:
    """As `read`, with where the numbers came from."""
    ranges = {role: text for role in ROLES if (text := arguments.pop(role, None)) is not None}
    options = _Options(ranges, **arguments)
    for name, choices in CHOICES.items():
        if (given := getattr(options, name)) not in (None, *choices):
            allowed = listing(map(repr, choices), last="or")
            raise ProblemError(f"{name} must be {allowed}, not {given!r}.")
    if isinstance(text := getattr(source, "value", source), str) and is_link(text):
        return ReadProblem(task_in(text).problem, "the link")
    content = content_of(source)
    with Progress("Reading"):
        if is_workbook(content):
            return _from_workbook(content, options)
        return _from_text(content, options)


def _from_workbook(content: bytes, options: _Options) -> ReadProblem:
    sheets, notes = sheets_of(content), list[str]()
    if options.sheet is None and (hidden := [x.name for x in sheets if x.is_hidden]):
        unread = f"A hidden sheet is read only if it is named: {listing(map(repr, hidden))}."
        notes.append(doubt(unread, *map(_sheet, hidden), lead="For that"))
    grid = _Grid(sheets, "\t", notes)
    if not grid.shown(options) and options.sheet is not None:
        names = listing(repr(sheet.name) for sheet in sheets) or "none"
        raise ProblemError(f"There is no sheet {options.sheet!r} with data. There is {names}.")
    if not grid.shown(options) and not (sheets and options.ranges):
        note = as_advice(_with_offer(notes[0], grid, options) if notes else "")
        raise ProblemError(note.but(fact=f"No table of numbers was found in the file. {note.fact}"))
    with suppress(ProblemError):
        return _read(grid, options)
    return _from_one_sheet(grid, options) or _read_or_refused(grid, options)


def _sheet(name: str) -> Option:
    return Option({"sheet": name}, f"Read the sheet {name}")


def _from_one_sheet(grid: _Grid, options: _Options) -> ReadProblem | None:
    """A sheet that holds no problem is passed over, unless it may hold the standard times."""
    names = [sheet.name for sheet in grid.shown(options)]
    if len(names) < 2 or options.ranges or any(mentions(name, "standard") for name in names):
        return None
    found = {name: _tried(grid, options, _sheet(name)) for name in names}
    good = [name for name, x in found.items() if x and ONES not in x.where]
    if len(good) != 1:
        return None
    note = f"No problem could be read from {listing(repr(x) for x in names if x not in good)}."
    return _read(grid._replace(notes=[*grid.notes, note]), options._replace(sheet=good[0]))


def _from_text(content: bytes | str, options: _Options) -> ReadProblem:
    if options.sheet is not None:
        raise ProblemError(f"There is no sheet {options.sheet!r}: this is not a workbook.")
    notes: list[str] = []
    text = decoded(content, options.encoding, notes)
    if not text.strip():
        raise ProblemError("The file is empty.")
    # Text copied from a web page may have a fence round it, and comments above.
    text = re.sub(r"(?m)^[ \t]*```\w*\s?$", "", text)
    if re.match(r'(\s*+(//|#).*+)*+\s*(\{|\[\s*[{"\]])', text):
        if options.ranges:
            raise ProblemError("JSON has no ranges: its keys say which list is which.")
        problem = problem_from_json(re.sub(r"(?m)^[ \t]*(//|#).*$", "", text), notes)
        return ReadProblem(problem, "the keys of the JSON")
    language = language_of(text)
    is_matrix = is_one_matrix(text)
    text = plain(text, notes)
    separator = options.separator or ("," if has_csv_header(text) else None)
    *attempts, last = separators_of(text, separator)
    if language and len(options.ranges) < 3:
        why = f"This is {language} data, which is read only by ranges, or as a table saved as CSV."
        raise Refusal(ProblemError(why), [Sheet(lines=split(text, last))])

    failed = []
    for attempt in attempts:
        with suppress(ProblemError):  # Only the last attempt's refusal is worth writing.
            failed.append(_Grid([Sheet(lines=split(text, attempt))], attempt, notes))
            return _read(failed[-1], options)
    grid = _Grid([Sheet(lines=split(text, last))], last, notes)
    try:
        return _read_or_refused(grid, options, failed)
    except Refusal as refusal:
        if not (is_matrix and as_advice(refusal.other_way).options):
            raise
    note = "The numbers are one matrix, so every supply and demand was assumed to be 1."
    return _read(grid._replace(notes=[*notes, note]), options._replace(layout="assignment"))


def _read(grid: _Grid, options: _Options) -> ReadProblem:
    try:
        found = _checked(grid, options)
    except ProblemError as cause:
        sheets, units = without_units(grid.sheets)
        if len(units) < 2:
            raise
        grid = grid._replace(sheets=sheets, units=units)
        try:
            found = _checked(grid, options)
        except ProblemError as second:
            raise second if isinstance(second, MixedUnits) else cause from None
    notes = tuple(_with_offer(note, grid, options) for note in found.problem.notes)
    vars(found.problem)["notes"] = notes  # No one else has the problem yet.
    return found


def _read_or_refused(grid: _Grid, options: _Options, others: Iterable[_Grid] = ()) -> ReadProblem:
    """`others` are the same text, cut into cells in other ways."""
    try:
        return _read(grid, options)
    except ProblemError as error:
        cause = error
    cause.args = (_with_offer(cause.args[0], grid, options),)
    # One table on offer leaves nothing to choose.
    is_a_choice = [list(x.arguments) for x in as_advice(cause).options] not in ([], [["table"]])
    if not (is_a_choice or options.ranges or options.table):
        for each in (*others, grid):
            tables = _tables_alone(each, options)
            if len(tables) == 1:
                return tables[0]
            if offers := _by_ranges(tables, each, options):
                fact = f"The file has {len(tables)} tables that could be the problem."
                cause = ProblemError(doubt(fact, *offers, lead="To read one"))
                break
    shown = grid.shown(options) or grid.sheets
    raise Refusal(cause, shown, _as_assignment(grid, options))


def _tables_alone(grid: _Grid, options: _Options) -> list[ReadProblem]:
    """The table at the top left, if it reads alone; and then any other in the rest of the sheet."""
    shown = grid.shown(options)
    for table, others in partings(shown[0]) if len(shown) == 1 else ():
        if found := _plain_table(grid._replace(sheets=[table]), options):
            areas = listing(str(area_of(other)) for other in others)
            note = f"The table was read alone. What stands in {areas} was not used."
            vars(found.problem)["notes"] += (note,)  # No one else has the problem yet.
            rest = (grid._replace(sheets=[other]) for other in others)
            return [found, *(x for part in rest for x in _tables_in(part, options))]
    return []


def _tables_in(grid: _Grid, options: _Options) -> list[ReadProblem]:
    found = _plain_table(grid, options)
    return [found] if found else _tables_alone(grid, options)


def _plain_table(grid: _Grid, options: _Options) -> ReadProblem | None:
    """Its reading, if that has amounts and leaves no doubt about its layout."""
    with suppress(ProblemError):
        found = _read(grid, options)
        doubts = [x for x in found.problem.notes if _is_of_layout(x)]
        is_table = ONES not in found.where and min(found.problem.shape) > 1
        if is_table and found.is_clear and not doubts:
            return found
    return None


def _is_of_layout(note: str) -> bool:
    return any(x.arguments.keys() & {"layout", "actual"} for x in as_advice(note).options)


def _by_ranges(tables: list[ReadProblem], grid: _Grid, options: _Options) -> list[Option]:
    """An option for each table that its ranges do read."""
    offers = [
        Option(x.ranges, "Read the {}×{} table at {}".format(*x.problem.shape, x.ranges["actual"]))
        for x in tables
    ]
    return [option for option in offers if _tried(grid, options, option)]


def _tried(grid: _Grid, options: _Options, option: Option) -> ReadProblem | None:
    with suppress(ProblemError):
        return _checked(grid, options.along_with(option))
    return None


def _with_offer(text: str, grid: _Grid, options: _Options) -> str:
    """With only those options that give a reading. One that is not about the grid stays."""
    if not isinstance(text, Advice):
        return text
    good = [
        option
        for option in text.options
        if option.arguments.keys() & {"encoding", "objective"} or _tried(grid, options, option)
    ]
    return text.but(options=good)


def _as_assignment(grid: _Grid, options: _Options) -> str:
    """The layout is advised only if its reading passes the check, and uses every number."""
    words = {word.text for x in grid.shown(options) for line in x.lines for word in line.words}
    if options.layout or options.ranges or any(mentions(x, y) for x in words for y in AMOUNTS):
        return ""
    assignment = choice("layout", "assignment")
    found = _tried(grid, options, assignment)
    if found and found.is_clear and min(found.problem.shape) > 1:
        return Advice("", "If this is an assignment, with every amount 1, give {}.", assignment)
    return "For an assignment, add a column and a row of 1s, and call them Supply and Demand."


def _checked(grid: _Grid, options: _Options) -> ReadProblem:
    sheets, separator, notes, units = grid
    shown = grid.shown(options)
    given = named_blocks(options.ranges, sheets, shown)
    points, left_over = None, False
    if given.keys() >= {"actual", "supply", "demand"}:
        interpretation = as_given(given)
        standard = given.get("standard")
    else:
        sizes = size_lines(shown[0].lines) if len(shown) == 1 else []
        tidied = [unwrapped(shown[0], sizes)] if sizes else shown
        file = Inventory(find_blocks(tidied), sizes, given, options.layout, options.first)
        check_margins(shown, file)
        interpretation, standard = choose(file, options.table)
        if not given and tidied[0] is shown[0]:  # Unwrapping has used every number.
            check_roles(interpretation, shown, file)
        notes = notes + file.notes + lone_word(shown) + unused_digits(interpretation, shown)
        left_over = any(x.hint != "summary" and not interpretation.uses(x) for x in file.blocks)
        points = next((block for block in file.blocks if block.hint == "coordinates"), None)
    if _speaks_of_profit(shown, interpretation):
        fact = "The file speaks of profit or of maximising."
        notes = [*notes, Advice(fact, "To maximise the total, solve with {}.", aim("profit"))]
    if units:
        notes = [*notes, _units_note(interpretation, units)]
    try:
        spelling = separator, options.decimal, options.slash
        problem = build(interpretation, standard, points, *spelling, notes)
    except CellFault as fault:
        if given or options.layout or _is_a_fact(fault, interpretation):
            raise
        raise ProblemError(NO_LAYOUT) from None
    doubts = notes_or_refusal(problem, interpretation, is_ordered=bool(given or options.layout))
    vars(problem)["notes"] = (*doubts, *problem.notes)  # No one else has the problem yet.
    places = {**interpretation.parts, "standard": standard}
    ranges = {role: str(x.area) for role, x in places.items() if x and x.hint != "ones"}
    where = [f"{role} {area}" for role, area in ranges.items()]
    if interpretation.layout == "assignment":
        where.append(ONES)
    return ReadProblem(problem, ", ".join(where), not doubts and not left_over, ranges)


def _is_a_fact(fault: CellFault, chosen: Interpretation) -> bool:
    """A cell that is blank, or holds a word, is at fault only if the layout is the right one."""
    cell = fault.cell
    if cell.fault or cell.is_value or is_quantity(cell):
        return True
    is_among_prices = chosen.matrix.holds(cell)
    is_tableau = all(x.hint in AMOUNTS and not x.is_limit for x in (chosen.down, chosen.across))
    return is_among_prices or is_tableau or any(x.holds(cell) for x in (chosen.down, chosen.across))


def _units_note(chosen: Interpretation, units: Units) -> str:
    """Refuse, unless one unit is on every amount, or on every price, or each."""
    amounts = chosen.down.entries + chosen.across.entries
    prices = [cell for cell in chosen.matrix.entries if cell.kind != MARK]
    found = {"amounts": common_unit(amounts, units, "amounts")}
    found["prices"] = common_unit(prices, units, "prices")
    used = {cell.place for cell in amounts + prices}
    if None in found.values() or not any(found.values()) or len(units.keys() - used) > 1:
        raise ProblemError(NO_LAYOUT)
    return " ".join(f"The {what} are in {unit!r}." for what, unit in found.items() if unit)


def _speaks_of_profit(sheets: list[Sheet], interpretation: Interpretation) -> bool:
    places = {*(interpretation.matrix.row_names or []), *(interpretation.matrix.column_names or [])}
    texts = {word.text for x in sheets for line in x.lines for word in line.words}
    texts = (texts - {place.text for place in places}) | {sheet.name for sheet in sheets}
    solver_maximises = any(sheet.solver.get("solver_typ") == "1" for sheet in sheets)
    return solver_maximises or any(mentions(text, "profit") for text in texts)
