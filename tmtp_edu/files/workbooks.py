"""The cells of xlsx and ods workbooks: stored values, with times and durations in hours."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, TypeGuard
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from ..model.errors import ProblemError
from ..model.progress import Progress
from ..model.quantities import exact, is_clock, write_number
from .entries import Entry, Row, entry, filled
from .sources import check_cells, check_size

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def is_workbook(content: bytes | str) -> TypeGuard[bytes]:
    return isinstance(content, bytes) and content.startswith(b"PK\x03\x04")


def sheets_of(content: bytes) -> dict[str, list[Row]]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_size(
                sum(part.file_size for part in archive.infolist()), "Unpacked, the workbook is"
            )
            is_ods = "content.xml" in archive.namelist()
            sheets: dict[str, list[Row]] = {}
            cells = 0
            with warnings.catch_warnings(action="ignore"):
                for row in _ods(archive.read("content.xml")) if is_ods else _xlsx(content):
                    cells += len(row) + 1
                    check_cells(cells)
                    Progress.report(f"{cells:,} cells")
                    if filled(row):
                        sheets.setdefault(row[0].sheet, []).append(row)
            return sheets
    except ProblemError:
        raise
    except Exception as error:  # A damaged workbook can fail in the zip, the XML or openpyxl.
        raise ProblemError(f"This is not a readable xlsx or ods workbook ({error}).") from error


def _stored(value: object, line: int, column: int, sheet: str) -> Entry:
    if value is None or isinstance(value, str | bool | datetime.date):
        return entry("" if value is None else str(value), line, column, sheet)
    if isinstance(value, float) and float(f"{value:.15g}") == float(f"{value:.12g}"):
        # A sheet keeps 15 digits: it stores 0.1 + 0.2 as 0.30000000000000004 and means 0.3.
        value = f"{value:.15g}"
    try:
        number = exact(value)
    except ProblemError as error:
        raise entry("", line, column, sheet).refuse(f"{error}.") from None
    return Entry(write_number(number, is_clock(value)), "number", line, column, sheet, number)


def _xlsx(content: bytes) -> Iterator[Row]:
    # Imported here because it is slow to load, and most uses never need it.
    import openpyxl
    from openpyxl.utils.datetime import to_excel

    book: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()
        for line, cells in enumerate(sheet.iter_rows(), 1):
            row = []
            for column, cell in enumerate(cells, 1):
                value = cell.value
                if isinstance(value, datetime.datetime) and _is_duration(
                    value, cell.number_format, book.epoch
                ):
                    value = datetime.timedelta(seconds=round(86400 * to_excel(value, book.epoch)))
                found = _stored(value, line, column, sheet.title)
                if (
                    isinstance(value, str)
                    and cell.style_array.quotePrefix
                    and found.kind != "number"
                ):
                    found = found._replace(text=value, kind="name")
                row.append(found)
            yield row


def _is_duration(value: datetime.datetime, style: str, epoch: datetime.datetime) -> bool:
    """Past 24 hours, a time comes as a date just after the sheet's first day."""
    return not re.search("[dy]", re.sub(r"\[.*?]", "", style.lower())) or (value - epoch).days < 60


def _ods(xml: bytes) -> Iterator[Row]:
    """Read directly, because the libraries expand repeated cells before any limit can apply."""
    for table in fromstring(xml).iterfind(".//{*}table"):
        sheet, line = _attribute(table, "name"), 1
        for row in table.iterfind(".//{*}table-row"):
            values: list[object] = []
            blanks = 0
            for cell in row:
                repeats = int(_attribute(cell, "number-columns-repeated") or 1)
                if (value := _ods_value(cell)) == "":
                    blanks += repeats
                    continue
                check_cells(len(values) + blanks + repeats)
                values += [None] * blanks + [value] * repeats
                blanks = 0
            repeats = int(_attribute(row, "number-rows-repeated") or 1)
            check_cells(repeats * len(values))
            for number in range(line, line + repeats) if values else ():
                yield [_stored(value, number, k, sheet) for k, value in enumerate(values, 1)]
            line += repeats


def _attribute(element: Element, name: str) -> str:
    return next((text for key, text in element.items() if key.endswith("}" + name)), "")


def _ods_value(cell: Element) -> object:
    if duration := _DURATION.fullmatch(_attribute(cell, "time-value")):
        days, hours, minutes, seconds = (Fraction(part or 0) for part in duration.groups()[1:])
        length = round(1000 * (((24 * days + hours) * 60 + minutes) * 60 + seconds))
        return datetime.timedelta(milliseconds=-length if duration[1] else length)
    shown = " ".join(map(_ods_text, cell.iterfind("{*}p")))
    if _attribute(cell, "value-type") in ("float", "currency", "percentage") and shown[:1] != "#":
        return float(_attribute(cell, "value"))
    return _attribute(cell, "date-value") or shown


def _ods_text(element: Element) -> str:
    inside = "".join(_ods_text(child) + (child.tail or "") for child in element)
    return (
        " "
        if element.tag.endswith(("}s", "}tab", "}line-break"))
        else (element.text or "") + inside
    )
