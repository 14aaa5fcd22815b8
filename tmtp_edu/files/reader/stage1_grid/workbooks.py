"""The stored values of xlsx, xls and ods. No formula is evaluated."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, TypeGuard

from ....model.errors import ProblemError
from ....model.progress import Progress
from .cells import NAME, NUMBER, Cells, GridLine
from .ods import ods_sheets
from .sheets import MERGED, Area, Sheet, stored
from .sources import check_cells, check_size, not_a_table

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNCALCULATED = (
    "this is a formula that was saved without being calculated. "
    "Open the workbook in a spreadsheet program, and save it again."
)
_OTHER_OPENPYXL = "does not work with tmtp_edu. Install openpyxl 3.1.5, or save the sheet as CSV."
_EMPTY_CELL, _EMPTY_ROW = (
    re.compile(rf'<((?:\w+:)?{tag})\b[^<>]*?\sr="\w+"[^<>]*?(?:/>|>\s*</\1>)')
    for tag in ("c", "row")
)
Sheets = Iterator[tuple[Sheet, Iterator[Cells]]]


def is_workbook(content: bytes | str) -> TypeGuard[bytes]:
    return isinstance(content, bytes) and content.startswith((_ZIP, _OLD_EXCEL))


def sheets_of(content: bytes) -> list[Sheet]:
    """Those that hold something."""
    # Old Word and Excel files have one container, and differ in the names of its parts.
    parts = [x for x in ("WordDocument", "Workbook") if x.encode("utf-16-le") in content]
    if content.startswith(_OLD_EXCEL) and parts == ["WordDocument"]:
        raise not_a_table("a Word file")
    sheets, cells = [], 0
    try:
        with warnings.catch_warnings(action="ignore"):
            for sheet, rows in _zipped(content) if content.startswith(_ZIP) else _xls(content):
                sheets.append(sheet)
                for row in rows:
                    cells += len(row) + 1
                    check_cells(cells)
                    Progress.report(f"{cells:,} cells")
                    if any(cell.text for cell in row):
                        sheet.lines.append(GridLine.of_entries(row))
    except (ProblemError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A damaged file can fail anywhere, even as a panic in Rust.
        raise ProblemError(
            f"This is not a readable xlsx, xls or ods workbook, or it is locked ({error})."
        ) from error
    return [sheet for sheet in sheets if sheet.lines]


def _zipped(content: bytes) -> Sheets:
    archive = zipfile.ZipFile(io.BytesIO(content))
    check_size(sum(part.file_size for part in archive.infolist()), "Unpacked, the workbook is")
    if any(part.compress_type > zipfile.ZIP_DEFLATED for part in archive.infolist()):
        raise ValueError("no spreadsheet program compresses it so")  # Its size would be unbounded.
    if "word/document.xml" in archive.namelist():
        raise not_a_table("a Word file")
    if "content.xml" in archive.namelist():
        yield from ods_sheets(archive.read("content.xml"))
        return
    import openpyxl  # It is slow to load, and most uses never need it.

    book: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    settings = b"".join(archive.read(x) for x in archive.namelist() if x.endswith("workbook.xml"))
    is_stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))
    for page in book.worksheets:
        names = {**book.defined_names, **page.defined_names}
        solver = {
            name: x.attr_text or "" for name, x in names.items() if name.startswith("solver_")
        }
        sheet = Sheet(page.title, is_hidden=page.sheet_state != "visible", solver=solver)
        # Its public names tell neither a sheet's file, nor how to give it a shorter one.
        if not (hasattr(page, "_worksheet_path") and hasattr(page, "_get_source")):
            raise ProblemError(f"openpyxl {openpyxl.__version__} {_OTHER_OPENPYXL}")
        xml = archive.read(page._worksheet_path).decode()
        yield sheet, _xlsx_rows(page, xml, is_stale)


def _xlsx_rows(page: Any, xml: str, is_stale: bool) -> Iterator[Cells]:
    # In its quick mode, openpyxl tells neither which cells are formulas nor which are merged.
    formulas = set(re.findall(r'\br="(\w+)"[^<>]*>\s*<(?:\w+:)?f\b', xml))
    merges = list(filter(None, map(Area.parse, re.findall(r'mergeCell ref="(.*?)"', xml))))
    formula_cells = {(x.lines[0], x.columns[0]) for x in map(Area.parse, formulas) if x}
    page.reset_dimensions()
    # openpyxl would make every cell up to the last that has a colour.
    filled = _EMPTY_ROW.sub("", _EMPTY_CELL.sub("", xml)).encode()
    page._get_source = lambda: io.BytesIO(filled)
    for line, cells in enumerate(page.iter_rows(), 1):
        row = []
        for column, cell in enumerate(cells, 1):
            value = _with_duration(cell, page.parent.epoch)
            found = stored(value, line, column, page.title)
            if isinstance(value, str) and cell.style_array.quotePrefix and found.kind != NUMBER:
                found = found._replace(text=value, kind=NAME)
            if (line, column) in formula_cells:
                if (value is None and cell.data_type == "n") or (value == 0 and is_stale):
                    found = stored(0, line, column, page.title, _UNCALCULATED)
                found = found._replace(is_formula=True)
            row.append(found)
        yield _under_merges(row, line, merges)


def _under_merges(row: Cells, line: int, merges: list[Area]) -> Cells:
    for area in merges if row else ():
        if line in area.lines:
            first_hidden = area.columns.start if line == area.lines[0] else area.columns.start - 1
            for k in range(first_hidden, min(len(row), area.columns[-1])):
                row[k] = row[k]._replace(fault=MERGED) if row[k].text else row[k]
    return row


def _with_duration(cell: Any, epoch: datetime.datetime) -> object:
    """Past 24 hours, a time comes as a date just after the sheet's first day."""
    if not isinstance(cell.value, datetime.datetime):
        return cell.value
    from openpyxl.utils.datetime import to_excel

    style = re.sub(r"\[.*?]", "", cell.number_format.lower())
    if re.search("[dy]", style) and (cell.value - epoch).days >= 60:
        return cell.value
    return datetime.timedelta(seconds=round(86400 * to_excel(cell.value, epoch)))


def _xls_duration(value: object) -> object:
    """calamine gives a time of 24 hours or more as a date, just after the workbook's first day."""
    if isinstance(value, datetime.date):
        moment = datetime.datetime.fromisoformat(value.isoformat())
        for first_day in (datetime.datetime(1899, 12, 31), datetime.datetime(1904, 1, 1)):
            if 0 <= (moment - first_day).days < 60:
                return moment - first_day
    return value


def _xls(content: bytes) -> Sheets:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    def rows(page: Any) -> Iterator[Cells]:
        bottom, right = page.end or (0, 0)
        check_cells(bottom * right)
        merges = [
            Area(page.name, range(i + 1, k + 2), range(j + 1, last + 2))
            for (i, j), (k, last) in page.merged_cell_ranges or []
        ]
        for line, values in enumerate(page.to_python(skip_empty_area=False), 1):
            row = [
                stored(_xls_duration(value), line, k, page.name)
                for k, value in enumerate(values, 1)
            ]
            yield _under_merges(row, line, merges)

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for about in book.sheets_metadata:
        sheet = Sheet(about.name, is_hidden=about.visible != SheetVisibleEnum.Visible)
        yield sheet, rows(book.get_sheet_by_name(about.name))
