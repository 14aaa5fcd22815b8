"""Problems and schedules as CSV, xlsx and JSON, written so that a failure loses nothing."""

import csv
import datetime
import io
import os
import shutil
import time
import zipfile
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple
from uuid import uuid4

from ..model.errors import ProblemError
from ..model.matrix import Matrix
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.quantities import Number, exact, write_number
from ..model.schedule import Schedule
from ..model.solution import Solution
from .json_format import as_data, to_json
from .paths import at_home
from .reader.stage1_grid.cells import MARK, NUMBER, entry
from .reader.stage1_grid.sources import check_cells, check_size
from .reader.words import HINTS, is_sum_word, mentions

DATA_ENDINGS = (".csv", ".xlsx", ".json")


class Name(NamedTuple):
    text: str

    @property
    def needs_guard(self) -> bool:
        """Whether a spreadsheet would take it for a formula, or `read` for part of the layout."""
        cell = entry(self.text)
        if self.text[0] in "=+-@'#/" or self.text.lower().startswith("sep=") or cell.kind == MARK:
            return True
        is_keyword = self.text.isalpha() and any(mentions(self.text, role) for role in HINTS)
        return bool(cell.hint) or is_keyword or is_sum_word(self.text)


class Quantity(NamedTuple):
    value: Number
    clock: bool = False

    @property
    def text(self) -> str:
        # Brackets tell a fraction from actual/standard, and keep it from becoming a date.
        written = write_number(self.value, self.clock).replace("−", "-")
        return f"({written})" if "/" in written else written


Rows = list[list[Name | Quantity | str]]


def write_whole(path: str | PathLike[str], content: bytes) -> None:
    """Write beside the target, and then swap."""
    target = at_home(path).resolve()
    draft = target.with_name(f".{uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        _swap(draft, target)
    except OSError as error:
        raise ProblemError(f"Cannot save {str(path)!r}: {error.strerror or error}.") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _swap(draft: Path, target: Path) -> None:
    """On Windows, a virus scanner or OneDrive often holds a file for a moment."""
    for seconds in (0.02, 0.05, 0.1, 0.3, 0.5):
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(seconds)
    draft.replace(target)


def zipped(files: dict[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def data_bytes(subject: Problem | Solution | Schedule, ending: str) -> bytes:
    """A problem that `read` would refuse as too large is refused here too."""
    if isinstance(subject, Problem) and ending != ".json":
        rows, columns = subject.shape
        check_cells((rows + 4) * (columns + 3) * (2 if subject.has_standard else 1))
    if ending == ".json":
        content = to_json(as_data(subject)).encode()
    else:
        table = _problem_rows(subject) if isinstance(subject, Problem) else _schedule_rows(subject)
        content = csv_bytes(table) if ending == ".csv" else _xlsx(table)
    check_size(len(content), "The file would be")
    return content


def _names(names: tuple[str, ...]) -> list[Name | str]:
    """A line named 6, under 1, 2 and 3, could be their sum."""
    return [
        f"'{name}" if k > 3 and name != str(k) and entry(name).kind == NUMBER else Name(name)
        for k, name in enumerate(names, 1)
    ]


def _tableau(problem: Problem, row: Callable[[int], list[Quantity | str]]) -> Rows:
    return [
        ["", *_names(problem.destinations), "Supply"],
        *(
            [name, *row(i), Quantity(problem.supply[i])]
            for i, name in enumerate(_names(problem.sources))
        ),
        ["Demand", *map(Quantity, problem.demand), ""],
    ]


def _problem_rows(problem: Problem) -> Rows:
    def block(matrix: Matrix) -> Rows:
        return _tableau(
            problem, lambda i: ["-" if x is None else Quantity(x, matrix.clock) for x in matrix[i]]
        )

    rows = block(problem.actual)
    if problem.has_standard:
        rows = [["Actual"], *rows, [], ["Standard"], *block(problem.standard)]
    if problem.coordinates:
        names, points = problem.sources + problem.destinations, sum(problem.coordinates, ())
        rows += [[], ["Coordinates", "x", "y"]]
        rows += [
            [Name(name), Quantity(exact(x)), Quantity(exact(y))]
            for name, (x, y) in zip(names, points, strict=True)
        ]
    return rows


def _schedule_rows(subject: Solution | Schedule) -> Rows:
    schedule = subject.schedule if isinstance(subject, Solution) else subject
    rows = _tableau(schedule.problem, lambda i: list(map(Quantity, schedule[i])))
    rows[0][0] = "Schedule"
    if any(schedule.unshipped):
        for row, left in zip(
            rows, ["Unshipped", *map(Quantity, schedule.unshipped), ""], strict=True
        ):
            row.append(left)  # type: ignore[arg-type]
    if any(schedule.unmet):
        rows.append(["Unmet", *map(Quantity, schedule.unmet), ""])
    return rows


def csv_text(cell: Name | Quantity | str) -> str:
    if isinstance(cell, str):
        return cell
    return f"'{cell.text}" if isinstance(cell, Name) and cell.needs_guard else cell.text


def csv_bytes(rows: Rows) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows([map(csv_text, row) for row in rows])
    # Excel needs the byte-order mark to show accents.
    return output.getvalue().encode("utf-8-sig")


def _xlsx(rows: Rows) -> bytes:
    # Imported here because it is slow to load, and most uses never need it.
    import openpyxl
    from openpyxl.styles import Alignment, Font

    book: Any = openpyxl.Workbook()
    sheet, bold, right = book.active, Font(bold=True), Alignment(horizontal="right")
    for i, row in enumerate(rows, 1):
        Progress.report(f"row {i:,} of {len(rows):,}")
        for j, item in enumerate(row, 1):
            if isinstance(item, Quantity):
                cell = sheet.cell(i, j, _native(item))
                if isinstance(cell.value, datetime.timedelta):
                    cell.number_format = "[h]:mm:ss" if item.text.count(":") > 1 else "[h]:mm"
            elif item:
                cell = sheet.cell(i, j, item if isinstance(item, str) else item.text)
                cell.data_type, cell.font = "s", bold
                cell.quotePrefix = isinstance(item, Name) and item.needs_guard
                if j > 1:
                    cell.alignment = right
    sheet.sheet_format.defaultColWidth = 14
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _native(quantity: Quantity) -> float | datetime.timedelta | str:
    """A spreadsheet's own number or duration where that is exact, and otherwise text."""
    value, text = quantity.value, quantity.text
    if not -(10**15) < value < 10**15:
        return text
    if ":" in text:
        return datetime.timedelta(seconds=int(value * 3600)) if 0 <= value < 10**6 else text
    return float(value) if Fraction(f"{float(value):.15g}") == value else text
