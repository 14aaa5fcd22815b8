"""The row that names a table's columns."""

from .entries import Row, at, counts_up, filled
from .segments import Segment, edge, row_hint, usual_edge


def header_of(segment: Segment, amounts: bool) -> tuple[Row, list[Row], list[Row]]:
    """The header (empty if there is none), the titles above it, and the rows of data."""
    rows, above = list(segment.rows), list(segment.above)
    if len(rows) > 1 and _names_in_numbers(rows, above, amounts):
        return rows[0], above, rows[1:]
    if len(above) > 1 and _is_units(above[-1], above[-2]):
        above.pop()
    if above and (len(filled(above[-1])) > 1 or (not above[-1][0].text and usual_edge(rows) <= 2)):
        return _with_corner(above[-1], rows), above[:-1], rows
    return [], above, rows


def _with_corner(header: Row, rows: list[Row]) -> Row:
    """Some programs begin the header over the names, with no cell for the corner."""
    is_short = len(filled(header)) == usual_edge(rows) and not at(header, usual_edge(rows)).text
    if is_short and header[0].text and filled(header)[-1].amount_hint:
        return [header[0]._replace(text="", kind="empty"), *header]
    return header


def _is_units(row: Row, header: Row) -> bool:
    """Such as "(h), (h), (t)" under the names."""
    texts = [cell.text for cell in filled(row)]
    if len(filled(header)) < max(3, len(texts)) or row_hint(row):
        return False
    in_brackets = all(text[0] in "([" for text in texts)
    return in_brackets or len(set(texts)) < len(texts) or bool(row_hint(header))


def _names_in_numbers(rows: list[Row], above: list[Row], amounts: bool) -> bool:
    """Whether the first row's numbers are the names of the columns."""
    first, second, last = rows[0], rows[1], rows[-1]
    if row_hint(first) or (above and len(filled(above[-1])) >= max(2, len(filled(first)) - 2)):
        return False
    numbers = [cell for cell in first if cell.kind == "number"]
    if first[0].kind != "number" and at(first, usual_edge(rows[1:-1] or rows)).is_text:
        return True
    if amounts and edge(first) < edge(second) and (row_hint(last) or edge(last) < edge(second)):
        return counts_up(numbers) or first[0].kind == "empty"
    has_corner = first[0].kind == "empty" or (first[0].is_text and second[0].kind == "number")
    return has_corner and counts_up(numbers)


def column_names(
    header: Row, columns: list[int], spaced: bool, labelled: bool, amounts: bool, notes: list[str]
) -> Row | None:
    """`labelled` and `amounts` say whether the rows have a name and a supply beside the times."""
    names = [at(header, k) for k in columns]
    lacks_corner = len(filled(header)) == len(columns) and header[0].text and not names[-1].text
    if spaced or lacks_corner:
        names = _by_counting(filled(header), len(columns), labelled, amounts, notes)
    if 2 * len(filled(names)) > len(columns):
        return names
    if len(filled(header)) >= len(columns) or row_hint(header):
        notes.append(f"Line {header[0].line} does not name each column once, so it was not used.")
    return None


def _by_counting(header: Row, count: int, labelled: bool, amounts: bool, notes: list[str]) -> Row:
    names = [cell for cell in header if not cell.amount_hint]
    unsure = len(names) > 1 and len(names[0].text) == len(names[1].text) < 3
    if amounts and len(names) == len(header):
        unsure = True
        if len(names) == count + 1 + labelled:
            names, unsure = names[:-1], False
    if unsure and len(names) == count + 1:
        notes.append(f"{names[0].text!r} was taken as the corner, and not as a destination.")
    return names[-count:] if len(names) in (count, count + 1) else []
