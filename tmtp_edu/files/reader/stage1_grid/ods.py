"""The cells of an ods workbook. The libraries would expand repeats before any limit could apply."""

import datetime
import re
from collections.abc import Iterator
from fractions import Fraction
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from .cells import Cells
from .sheets import MERGED, Sheet, stored
from .sources import check_cells

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def ods_sheets(xml: bytes) -> Iterator[tuple[Sheet, Iterator[Cells]]]:
    document = fromstring(xml)
    hidden = {
        _attribute(style, "name")
        for style in document.iterfind(".//{*}style")
        if any(_attribute(part, "display") == "false" for part in style)
    }
    for table in document.iterfind(".//{*}table"):
        name = _attribute(table, "name")
        yield Sheet(name, is_hidden=_attribute(table, "style-name") in hidden), _rows(table, name)


def _rows(table: Element, sheet: str) -> Iterator[Cells]:
    line = 1
    for row in table.iterfind(".//{*}table-row"):
        values: list[tuple[object, str]] = []
        blanks = 0
        for cell in row:
            repeats = int(_attribute(cell, "number-columns-repeated") or 1)
            if (value := _ods_value(cell)) == "":
                blanks += repeats
                continue
            check_cells(len(values) + blanks + repeats)
            fault = MERGED if cell.tag.endswith("covered-table-cell") else ""
            values += [(None, "")] * blanks + [(value, fault)] * repeats
            blanks = 0
        repeats = int(_attribute(row, "number-rows-repeated") or 1)
        check_cells(repeats * len(values))
        for number in range(line, line + repeats) if values else ():
            yield [stored(x, number, k, sheet, fault) for k, (x, fault) in enumerate(values, 1)]
        line += repeats


def _attribute(element: Element, name: str) -> str:
    return next((text for key, text in element.items() if key.endswith("}" + name)), "")


def _ods_value(cell: Element) -> object:
    if duration := _DURATION.fullmatch(_attribute(cell, "time-value")):
        days, hours, minutes, seconds = (Fraction(part or 0) for part in duration.groups()[1:])
        length = round(1000 * (((24 * days + hours) * 60 + minutes) * 60 + seconds))
        return datetime.timedelta(milliseconds=-length if duration[1] else length)
    shown = " ".join(map(_ods_text, cell.iterfind("{*}p")))
    is_error = shown.startswith(("#", "Err:")) or "error" in cell.attrib.values()
    if _attribute(cell, "value-type") in ("float", "currency", "percentage") and not is_error:
        return float(_attribute(cell, "value"))
    return _attribute(cell, "date-value") or shown


def _ods_text(element: Element) -> str:
    inside = "".join(_ods_text(child) + (child.tail or "") for child in element)
    return (
        " "
        if element.tag.endswith(("}s", "}tab", "}line-break"))
        else (element.text or "") + inside
    )
