"""The one reader of typed numbers: 14,200 and R$ 14.200, १४२०० and 12½, or 700 x 6 = 4200.

`respelled` gives one reading, in the plain notation of model/notation.py. Where there are several,
`as_meant` settles them by the right answer, and `settled` by the other numbers.
"""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from ..files.reader.stage1_grid.cells import FULL_WIDTH
from ..model.notation import BASIC_ZERO
from ..model.phrases import listing
from ..model.quantities import write_fraction
from .feedback import Feedback

Answer = TypeVar("Answer", str, dict[str, str])
Key = TypeVar("Key")
# The marks that may part thousands, where just one stands before three digits.
GROUPINGS = (",.", "", ",", ".")
_RANKS = "right", "blank", "wrong", "unreadable"
# With what Japanese, Chinese and Arabic keyboards type for a space, a minus, a point and a comma.
_OTHER_KEYBOARDS = FULL_WIDTH | str.maketrans("\u3000ー。、٫⁄", " -.,./", "٬\u200e\u200f")
_TIMES = re.compile(r"(?<=[\d)])\s*[xX✕]\s*(?=[\d(])")
_SPACED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:[ \u00a0\u2009\u202f'’_]\d{3})+(?![\d/])")
_MIXED = re.compile(r"(?<![\d.,/:])(\d{1,99}) +(\d{1,99})/([1-9]\d{0,98})(?![\d.,/:])")
_WITH_MARKS = re.compile(r"\d+(?:[.,]\d+)+")
# With a mark between the thousands, and perhaps the other mark before decimals.
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<mark>[.,])(?:\d{2,3}(?P=mark))*\d{3})"
    r"(?:(?!(?P=mark))[.,](?P<part>\d+))?"
)
# A run with no digit, space or sign of arithmetic in it: a word, a currency's sign, or both.
_AFFIX = r"[^\d\s.,:;+\-−*×/=()\[\]]{1,15}\.?"
_BEFORE = re.compile(rf"^([-−]?)({_AFFIX})( ?)(?=[-−]?\d)")
_AFTER = re.compile(rf"(?<=\d)( ?)({_AFFIX})$")
_NO_CENTS = re.compile(r"(?<=\d) ?[/,.][-–]$")  # as in 500/- and 500,-


def respelled(text: str, grouping: str, symbols: Collection[str] = ()) -> str:
    """In plain notation. `symbols` are the problem's own, and are never taken for a currency.

    >>> [respelled("£14.200", x) for x in (".", ",")], respelled("7 x 1,5 = 10,5", ",")
    (['14200', '14.200'], '10.5')
    >>> [respelled(x, ",") for x in ("Rs 14200/-", "574 zł", "१४,२००", "12½")]
    ['14200', '574', '14200', '25/2']
    """

    def plain(number: re.Match[str]) -> str:
        grouped = _GROUPED.fullmatch(number[0])
        if not grouped or (_has_two_readings(number[0]) and grouped["mark"] not in grouping):
            return number[0].replace(",", ".")
        whole = re.sub("[.,]", "", grouped["whole"])
        return f"{whole}.{grouped['part']}" if grouped["part"] else whole

    result = _in_our_digits(text)
    if re.fullmatch(r"\[[^\]]*\]", result):  # A list, whose commas part its components.
        return result
    result = _TIMES.sub(" × ", _without_currency(result, symbols))
    result = _MIXED.sub(_improper, result)
    result = _SPACED.sub(lambda number: re.sub(r"\D", "", number[0]), result)
    return _WITH_MARKS.sub(plain, result).strip() or text


def _in_our_digits(text: str) -> str:
    """What follows its last equals sign, with the digits 0 to 9, and ½ as 1/2."""

    def ours(letter: str) -> str:
        if letter.isdecimal():
            return str(unicodedata.decimal(letter))
        if unicodedata.decomposition(letter).startswith("<fraction>"):
            return " " + unicodedata.normalize("NFKC", letter)
        return letter

    text = text if text.isascii() else "".join(map(ours, text)).translate(_OTHER_KEYBOARDS)
    return text.strip(" =").rpartition("=")[2].strip()


def _improper(mixed: re.Match[str]) -> str:
    whole, top, bottom = map(int, mixed.groups())
    return write_fraction(whole + Fraction(top, bottom)) if top < bottom else mixed[0]


def _without_currency(text: str, symbols: Collection[str]) -> str:
    """Without a word at either end, or a currency's sign anywhere."""
    text = _NO_CENTS.sub("", text)
    if (found := _BEFORE.search(text)) and _is_currency(found[2], bool(found[3]), symbols):
        text = found[1] + text[found.end() :]
    elif found and re.fullmatch(r"[A-DF-HJ-LNP-WYZ]", found[2]) and found[2] not in symbols:
        text = found[1] + text[found.end() :]  # R500, but not E2, M1, or O5 for 05.
    if (found := _AFTER.search(text)) and _is_currency(found[2], bool(found[1]), symbols):
        text = text[: found.start()]
    return "".join(letter for letter in text if unicodedata.category(letter) != "Sc")


def _is_currency(word: str, is_apart: bool, symbols: Collection[str]) -> bool:
    """Any word will do, unless it means something here. One letter beside a digit is a slip."""
    letters = word.removesuffix(".")
    if not all(
        unicodedata.category(x)[0] in "LM" or unicodedata.category(x) == "Sc" for x in letters
    ):
        return False
    has_meaning = letters.casefold() in {x.casefold() for x in (*symbols, "e", "M", "x", "θ")}
    is_one_letter = len(letters) == 1 and letters.isascii() and letters.isalpha()
    return not (has_meaning or BASIC_ZERO.fullmatch(letters) or (is_one_letter and not is_apart))


def _has_two_readings(number: str) -> bool:
    return bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", number))


def as_meant(
    answer: Answer, judge: Callable[[Answer], Feedback | None], symbols: Collection[str] = ()
) -> Answer:
    """The reading that is right, if one is. Or else the first that can be read.

    The readings are the answer as it was typed, and one for each grouping, to which a person keeps.
    """

    def rank(reading: Answer) -> int:
        feedback = judge(reading)
        return 0 if feedback is None else _RANKS.index(feedback.verdict)

    found = [answer]
    for grouping in GROUPINGS:
        other: Answer
        if isinstance(answer, str):
            other = respelled(answer, grouping, symbols)
        else:
            other = {name: respelled(text, grouping, symbols) for name, text in answer.items()}
        if other not in found:
            found.append(other)
    return min(found, key=rank) if len(found) > 1 else answer


def settled(
    texts: Mapping[Key, str], fits: Callable[[dict[Key, str]], bool]
) -> tuple[dict[Key, str], str]:
    """Numbers that have no right answer, in plain notation; and a note on what was taken.

    A number such as 4,5 shows which mark is the decimal one. Failing that, a reading that `fits`
    is taken. Failing that, a comma parts thousands, and so does a point in an amount of money.
    """

    def read(grouping: str) -> dict[Key, str]:
        return {key: respelled(text, grouping) for key, text in texts.items()}

    usual = {
        key: respelled(text, ",." if _has_currency(text) else ",") for key, text in texts.items()
    }
    marks = _decimal_marks(texts.values())
    if len(marks) == 1:
        plain = read("." if marks == {","} else ",")
    elif read(",.") == read(""):
        plain = usual
    else:
        plain = next(filter(fits, [usual, *map(read, GROUPINGS)]), usual)
    # With a decimal point in use, 1,200 and 1.200 are what they seem.
    shown = [(texts[x], plain[x]) for x in texts if marks != {"."} or _has_word(texts[x])]
    return plain, what_was_taken(shown)


def _decimal_marks(texts: Iterable[str]) -> set[str]:
    """Those that numbers with only one reading show to be in use."""
    marks = set()
    for text in texts:
        for number in _WITH_MARKS.findall(_in_our_digits(text)):
            grouped = _GROUPED.fullmatch(number)
            if grouped and not _has_two_readings(number):
                marks.add("." if grouped["mark"] == "," else ",")
            elif not grouped and len(lone := re.findall("[.,]", number)) == 1:
                marks.add(lone[0])
    return marks


def _has_currency(text: str) -> bool:
    return _without_currency(_in_our_digits(text), ()) != _in_our_digits(text)


def _has_word(text: str) -> bool:
    return _has_currency(text) and any(map(str.isalpha, text))


def with_readings(feedback: Feedback, typed: object, meant: object) -> Feedback:
    """A wrong answer is told how it was read, where no right answer could settle that."""
    pairs = [(typed, meant)] if isinstance(typed, str) and isinstance(meant, str) else []
    if isinstance(typed, dict) and isinstance(meant, dict):
        pairs = [(typed[name], meant[name]) for name in typed if not typed[name].startswith("[")]
    note = what_was_taken(pairs) if feedback.verdict == "wrong" else ""
    return replace(feedback, message=f"{feedback.message} {note}") if note else feedback


def what_was_taken(pairs: Iterable[tuple[str, str]]) -> str:
    """For each text and its reading: a note on those that had another, or that lost a word."""
    doubtful = [
        f"“{typed.strip()}” as {_plainly(plain)}"
        for typed, plain in pairs
        if respelled(typed, ",.") != respelled(typed, "") or (_has_word(typed) and typed != plain)
    ]
    return f"Taken: {listing(dict.fromkeys(doubtful), 4)}." if doubtful else ""


def _plainly(number: str) -> str:
    """So that it cannot itself be read in two ways."""
    if not _has_two_readings(number.lstrip("-−")):
        return number
    return number.rstrip("0").removesuffix(".") if number.endswith("0") else f"{number} (a decimal)"
