"""Finding a tableau in a segment by its shape: the matrix, the amounts beside it, the names."""

from dataclasses import dataclass, field, replace

from ..model.errors import ProblemError
from .entries import Row, at, counts_up, filled, mentions, only_says
from .headers import column_names, header_of
from .numbers import could_total, is_corner
from .segments import Segment, row_hint, usual_edge


@dataclass(eq=False)
class Table:
    """Entries, not yet numbers. A matrix alone has no amounts, and `complaint` says why.

    Where no label says that a tableau is one, `alone` is its other reading, as a matrix.
    """

    where: str
    captions: list[str]
    matrix: list[Row]
    sources: Row | None = None
    destinations: Row | None = None
    supply: Row | None = None
    demand: Row | None = None
    complaint: ProblemError | None = None
    is_sideways: bool = False
    is_coordinates: bool = False
    alone: "Table | None" = None
    notes: list[str] = field(default_factory=list)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.matrix), len(self.matrix[0])

    def is_about(self, role: str) -> bool:
        return any(mentions(caption, role) for caption in self.captions)

    def is_called(self, role: str) -> bool:
        return any(only_says(caption, role) for caption in self.captions)

    @property
    def is_plan(self) -> bool:
        return self.is_about("plan") and not (self.is_about("actual") or self.is_about("standard"))

    def transposed(self) -> "Table":
        return replace(
            self,
            matrix=[list(column) for column in zip(*self.matrix, strict=True)],
            sources=self.destinations,
            destinations=self.sources,
            supply=self.demand,
            demand=self.supply,
        )


def table_of(segment: Segment, earlier: Segment | None, spaced: bool, amounts: bool) -> Table:
    """A tableau if `amounts` are expected and found, and otherwise a matrix alone.

    `spaced` says that cells have no fixed columns. The `earlier` segment may be the demand row.
    """
    header, titles, rows = header_of(segment, amounts)
    above = [titles[-1] if titles else [], header[:1], segment.below]
    captions = [rows[0][0].sheet, *(" ".join(cell.text for cell in row) for row in above)]
    alone, table = Table(segment.where, captions, []), Table(segment.where, captions, [])
    _read_matrix(alone, rows, header, spaced)
    if not alone.destinations:
        captions.append(" ".join(cell.text for cell in header))
    alone.is_coordinates = [cell.key for cell in filled(header)] == ["coordinates", "x", "y"]
    if not amounts or alone.is_coordinates:
        return alone
    try:
        _read_tableau(table, rows, header, None if titles else earlier, spaced)
    except ProblemError as error:
        return replace(alone, complaint=error)
    table.alone = None if any(map(row_hint, [header, *rows])) else alone
    return table.transposed() if table.is_sideways else table


def _read_matrix(table: Table, rows: list[Row], header: Row, spaced: bool) -> None:
    label, columns = _columns(rows, [])
    if label is None and len(columns) > 1 and header:
        numbered = counts_up(_column(rows, columns[0])) and len(rows) > 1
        if numbered or len(filled(header)) < len(columns) or header[0].key == "coordinates":
            label = columns.pop(0)
    _fill(table, rows, columns, label, header, spaced)


def _column(rows: list[Row], k: int) -> Row:
    return [at(row, k) for row in rows]


def _columns(body: list[Row], needs: Row) -> tuple[int | None, list[int]]:
    """The column of names, if there is one, and the columns of values."""
    names, values = [], []
    for k in range(max(map(len, [*body, needs]))):
        cells = _column(body, k)
        texts = sum(cell.is_text for cell in cells)
        # Places may be called X, Y and Z, and X is also the mark of a forbidden route.
        lettered = k == 0 and len({cell.text for cell in cells if cell.kind == "mark"}) == len(
            cells
        )
        if needs and at(needs, k).kind == "number":
            values.append(k)
        elif texts > sum(cell.kind == "number" for cell in cells) or (lettered and needs):
            names.append(k)
        elif filled(cells):
            values.append(k)
    # A column of remarks has gaps or repeats, and a column of names has neither.
    distinct = [k for k in names if len({c.text for c in _column(body, k)} - {""}) == len(body)]
    before = [k for k in names if values and k < values[0]]
    choices = [*(k for k in reversed(before) if k in distinct), *before, *distinct]
    return next(iter(choices), None), values


def _read_tableau(
    table: Table, rows: list[Row], header: Row, earlier: Segment | None, spaced: bool
) -> None:
    needs, body = _demand_row(rows, earlier)
    if spaced:
        needs = _lined_up(needs, body)
    # Only fixed columns can be matched with their headings.
    headings = [] if spaced else header
    hinted = next((k for k, cell in enumerate(headings) if cell.amount_hint), None)
    label, columns = _labelled_columns(body, needs, headings, hinted)
    side = _supply_column(body, needs, columns) if hinted is None else hinted
    for name in [
        *(headings[k] for k in columns if k < len(headings) and k != side),
        *(_column(body, label) if label is not None else []),
    ]:
        if name.is_summary:
            table.notes.append(f"{name.place}: {name.text!r} is a summary, and was not used.")
    columns = [k for k in columns if k == side or not (headings and at(headings, k).is_summary)]
    body = [row for row in body if label is None or not at(row, label).is_summary]
    if not body:
        raise needs[0].refuse("there are no rows of times above this one.")
    columns = _without_extras(table, body, needs, columns, side)
    if label is None and len(columns) > 1 and at(needs, columns[0]).kind == "empty":
        label = columns.pop(0)
        table.notes.append(
            f"The numbers in column {at(body[0], label).column} have no demand under them, "
            "so they were taken as names."
        )
    if not columns:
        raise body[0][0].refuse("a row needs at least one time and a supply.")
    supply, demand = _column(body, side), [at(needs, k) for k in columns]
    if not is_corner(corner := at(needs, side), demand, supply):
        raise corner.refuse(
            f"{corner.text!r} is in the corner, where the supply column meets the demand row, but "
            "it is neither 0 nor the total of either."
            if row_hint(header) and row_hint(needs)
            else "the table seems to lack a column of supplies or a row of demands. If it "
            "has both, "
            f"{corner.text!r} is in the corner, but is neither 0 nor the total of either."
        )
    table.supply, table.demand = supply, demand
    _fill(table, body, columns, label, header, spaced)
    if (
        headings
        and at(headings, side).is_text
        and not row_hint(header)
        and not at(headings, side).is_summary
    ):
        table.notes.append(f"The column {at(headings, side).text!r} was taken as the supply.")
    title = next((cell for cell in needs if cell.is_text), None)
    if row_hint(needs) == "supply" or (not row_hint(needs) and row_hint(header) == "demand"):
        table.is_sideways = True
        table.notes.append("By the labels, the rows are destinations, so the table was transposed.")
    elif title and not row_hint(needs) and "total" not in title.text.lower():
        table.notes.append(f"The row {title.text!r} (line {title.line}) was taken as the demand.")


def _labelled_columns(
    body: list[Row], needs: Row, headings: Row, hinted: int | None
) -> tuple[int | None, list[int]]:
    """As `_columns`, but names may be numbers, and a column with only a heading counts too."""
    label, columns = _columns(body, needs)
    if not columns:
        raise needs[0].refuse("a row needs at least one time and a supply.")
    first, last = columns[0], columns[-1]
    has_gap = label == 1 or (headings and not headings[0].text)
    is_index = has_gap and counts_up(_column([*body, needs], 0))
    unneeded = first != hinted and at(needs, first).kind != "number" and len(columns) > 2
    numbered = counts_up(_column(body, first)) and (len(body) > 1 or label is None)
    if is_index or (unneeded and (numbered or (label is None and at(needs, first).is_text))):
        label, columns = first if label is None or label > last else label, columns[1:]
    elif label is None and hinted is not None and last > hinted and at(needs, last).amount_hint:
        label = columns.pop()
    named = range(0 if label is None else label + 1, 0 if hinted is None else hinted + 1)
    empty = [k for k in named if headings[k].text and not filled(_column([*body, needs], k))]
    return label, sorted({*columns, *(k for k in empty if k)})


def _demand_row(rows: list[Row], earlier: Segment | None) -> tuple[Row, list[Row]]:
    """It is the last row, unless one on top is labelled so or is the only one with no supply."""

    def length(row: Row) -> int:
        return sum(cell.is_value for cell in row)

    first, last = rows[0], rows[-1]
    if not row_hint(last) and len(filled(last)) >= len(filled(first)):
        above = earlier.rows[0] if earlier and len(earlier.rows) == 1 else []
        if earlier and above and length(first) - length(above) in range(3):
            return earlier.rows.pop(), rows
        if len(rows) > 1 and (row_hint(first) or first[0].kind == "empty" != last[0].kind):
            return first, rows[1:]
    if len(rows) < 2:
        raise first[0].refuse(
            "a problem needs rows of times, each with a supply, and a row of demands."
        )
    return last, rows[:-1]


def _lined_up(needs: Row, body: list[Row]) -> Row:
    """In spaced text, a demand row with no label begins under the first column of times."""
    numbered = counts_up(_column(body, 0)) and len(filled(needs)) == len(filled(body[0])) - 2
    if needs[0].is_value and (numbered or any(row[0].is_text for row in body)):
        return [needs[0]._replace(text="", kind="empty"), *needs]
    return needs


def _supply_column(body: list[Row], needs: Row, columns: list[int]) -> int:
    """With no heading to say so: the last full column, unless only the first lacks a demand."""
    first, last = columns[0], usual_edge(body)
    if any(at(needs, k).kind == "number" for k in columns if k > last):
        last = columns[-1]
    demand = [at(needs, k) for k in columns if k < last and at(needs, k).kind == "number"]
    if at(needs, first).kind == "number" or is_corner(at(needs, last), demand, _column(body, last)):
        return last
    return first


def _without_extras(
    table: Table, body: list[Row], needs: Row, columns: list[int], side: int
) -> list[int]:
    """The matrix's columns. Where the supply is on the right, what lies beyond it is suspect."""
    before, after = [k for k in columns if k < side], [k for k in columns if k > side]
    if not before:
        return after
    for k in after:
        cells, demand = filled(_column(body, k)), at(needs, k)
        if len(cells) < len(body):
            extra = (cells or [demand])[0]
            raise extra.refuse(f"{extra.text!r} lies beyond the end of the other rows.")
        is_place = demand.kind == "number" and not could_total(demand, cells)
        before += [k] * is_place
        table.notes.append(
            f"Column {cells[0].column}, to the right of the supply, was "
            + ("taken as a destination." if is_place else "not used.")
        )
    return before


def _fill(
    table: Table, body: list[Row], columns: list[int], label: int | None, header: Row, spaced: bool
) -> None:
    table.matrix = [[at(row, k) for k in columns or [0]] for row in body]
    table.sources = None if label is None else _column(body, label)
    if header and columns:
        has_amounts = table.supply is not None
        table.destinations = column_names(
            header, columns, spaced, label is not None, has_amounts, table.notes
        )
