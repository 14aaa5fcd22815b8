"""Numbers as people write them: 14,200 and £14 200, or a sum such as 700 x 6 = 4200."""

import re
from collections.abc import Callable
from typing import TypeVar

from ..files.reader.stage1_grid.cells import FULL_WIDTH
from .feedback import Feedback

Answer = TypeVar("Answer", str, dict[str, str])
_RANKS = "right", "blank", "wrong", "unreadable"
# With what a Japanese or Chinese keyboard types for a space, a minus, a point and a comma.
_FULL_WIDTH = FULL_WIDTH | str.maketrans("\u3000ー。、", " -.,")
_CURRENCY = re.compile(r"[£€$¥₹￥￡₩]|\bRs\.?")
_TIMES = re.compile(r"(?<=[\d)])\s*[xX✕]\s*(?=[\d(])")
_SPACED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:[ \u00a0\u2009\u202f'’]\d{3})+(?!\d)")
_WITH_MARKS = re.compile(r"\d+(?:[.,]\d+)+")
# With a mark between the thousands, and perhaps the other mark before decimals.
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}([.,])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](?P<part>\d+))?"
)


def respelled(text: str, groups_thousands: bool) -> str:
    """In plain notation. A lone mark before three digits either `groups_thousands`, or is a point.

    >>> [respelled("£14.200", x) for x in (True, False)], respelled("7 x 1,5 = 10,5", True)
    (['14200', '14.200'], '10.5')
    """

    def plain(number: re.Match[str]) -> str:
        grouped = _GROUPED.fullmatch(number[0])
        if not grouped or not (groups_thousands or len(re.findall("[.,]", number[0])) > 1):
            return number[0].replace(",", ".")
        whole = re.sub("[.,]", "", grouped["whole"])
        return f"{whole}.{grouped['part']}" if grouped["part"] else whole

    result = text.translate(_FULL_WIDTH).strip(" =").rpartition("=")[2]
    if re.fullmatch(r"\s*\[[^\]]*\]\s*", result):  # A list, whose commas part its components.
        return result.strip()
    result = _TIMES.sub(" × ", _CURRENCY.sub("", result))
    result = _SPACED.sub(lambda number: re.sub(r"\D", "", number[0]), result)
    return _WITH_MARKS.sub(plain, result).strip() or text


def readings(answer: Answer) -> list[Answer]:
    """As it was typed, and then in each way that it may be meant. One person keeps to one way."""
    found = [answer]
    for groups in (True, False):
        other: Answer
        if isinstance(answer, str):
            other = respelled(answer, groups)
        else:
            other = {name: respelled(text, groups) for name, text in answer.items()}
        if other not in found:
            found.append(other)
    return found


def as_meant(answer: Answer, judge: Callable[[Answer], Feedback | None]) -> Answer:
    """The reading that is right, if one is. Or else the first that can be read."""

    def rank(reading: Answer) -> int:
        feedback = judge(reading)
        return 0 if feedback is None else _RANKS.index(feedback.verdict)

    found = readings(answer)
    return min(found, key=rank) if len(found) > 1 else answer
