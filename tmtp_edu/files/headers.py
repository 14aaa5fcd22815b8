"""Stage 2: the words above a region's numbers."""

from .entries import Line
from .regions import Region, usual_end
from .words import AMOUNTS


def words_above(region: Region) -> tuple[Line | None, list[str]]:
    """The line that names the columns, if there is one; and the captions."""
    above, header, end = list(region.above), None, usual_end(region.lines)
    if len(above) > 1 and _is_units(above[-1], above[-2]):
        above.pop()
    if above and _may_be_header(above[-1], region.lines[0], end):
        header = above.pop()
        header = _aligned(header, region.lines[0], end)
    captions = [region.lines[0].sheet, region.below, above[-1].text if above else ""]
    if header and (len(header.filled) < 2 or header.is_spaced):
        captions.insert(1, header.text if len(header.filled) != len(region.lines[0].span) else "")
    corner = header[region.lines[0].span.start - 1].text if header else ""
    return header, [*captions[:-1], corner, captions[-1]]


def _may_be_header(line: Line, first: Line, end: int) -> bool:
    if not line.is_spaced:
        return len(line.filled) > 1 or bool(line[end - 1].text and end > 1)
    # Spaces cut a title into words too.
    is_named = first.words and not first.words[0].hint
    is_on_top = first.touches(line) and first.span.stop == end
    return len(line.filled) > 1 and bool(is_named or is_on_top or line.filled[-1].hint)


def _aligned(header: Line, first: Line, end: int) -> Line:
    """Some programs leave out the corner, and spaced text has no way to show it."""
    if header.is_spaced and len(header.filled) == len(first.filled):
        return header.shifted(first.start)
    lacks_corner = header.is_spaced or (end - header.end == 1 and header.start == first.start)
    return (
        header.shifted(max(0, end - header.end))
        if lacks_corner and header.filled[-1].hint
        else header
    )


def _is_units(line: Line, header: Line) -> bool:
    """Such as "(h), (h), (t)" under the names."""
    texts = [cell.text for cell in line.filled]
    if len(header.filled) < max(3, len(texts)) or any(x.hint in AMOUNTS for x in line.words):
        return False
    is_headed = any(word.hint in AMOUNTS for word in header.words)
    return is_headed or all(text[0] in "([" for text in texts) or len(set(texts)) < len(texts)
