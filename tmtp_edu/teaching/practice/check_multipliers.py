"""Checking a student's multipliers, in any convention, and however many are filled in."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import mode
from typing import NamedTuple

from sympy import Expr

from ...display.describe.vectors import multiplier_name
from ...method.balanced import ROW, Line, lines_of
from ...method.pricing import Pricing
from ...method.record import Tableau
from ...method.tree import links
from ...model.errors import ProblemError
from ...model.phrases import listing, position
from ...model.quantities import Cell
from ..feedback import Feedback, right, wrong
from ..typed import Entries, as_text, likely_slip, read_vectors
from .conventions import OURS, Checked, Convention, Habit, Written, conventions
from .multiplier_chain import SIDE, completed, in_working_order, multiplier_names, of_the_book

NO_HABIT = Habit()


def multiplier_entries(
    pricing: Pricing, *lists: Sequence[object], levels: Sequence[int] = (0, 1)
) -> dict[str, str]:
    """The lists u, v (and then u, v for the denominator) by name."""
    texts = []
    for k, values in enumerate(lists):
        letter, line = ("u", "row") if k % 2 == ROW else ("v", "column")
        count = pricing.balanced.shape[k % 2]
        if isinstance(values, str):
            values = _without_outer_brackets(values).split(",")
        if not hasattr(values, "__len__") or len(values) != count:
            raise ProblemError(f"{letter} must be a list of {count}, one for each {line}.")
        texts += [as_text(value, pricing) for value in values]
    return dict(zip(multiplier_names(pricing, levels), texts, strict=False))


def _without_outer_brackets(text: str) -> str:
    text = text.strip()
    return text[1:-1] if text[:1] + text[-1:] in ("()", "[]") else text


class _Tie(NamedTuple):
    """Two filled multipliers that basic cells tie together. `cell` is set if one alone does."""

    level: int
    earlier: Line
    later: Line
    cell: Cell | None


def check_multipliers(
    tableau: Tableau,
    entries: Entries,
    levels: Sequence[int] = (0, 1),
    ruled_out: frozenset[Convention | str] = frozenset(),
    as_version_1: bool = False,
    habit: Habit = NO_HABIT,
) -> Checked:
    """Any solution of equations (8) and (9) is right, whichever multiplier was chosen first.

    If the entries are wrong or unfinished, `written` has the convention that they were read in.
    """
    pricing, given = tableau.pricing, read_vectors(entries, tableau.pricing)
    ties = [tie for level in levels[: len(pricing.prices)] for tie in _ties(tableau, given, level)]
    if as_version_1:
        ties = [tie for tie in ties if tie.cell]
    books = conventions(pricing, other_prices=not as_version_1)
    written, broken = {}, {}
    for book in books:
        written[book] = as_written(tableau, given, book)
        # From a student who has used other signs so far, one odd entry is a slip and no convention.
        if book not in ruled_out or len(written[book].beside) != 1:
            broken[book] = [tie for tie in ties if not _holds(tableau, written[book], tie)]
    usual = next((book for book in habit.books if book in broken), OURS)
    fitting = tuple(book for book in broken if not broken[book])
    if not fitting:
        in_use = {book: broken[book] for book in habit.books if book in broken}
        return _diagnosis(tableau, given, ties, in_use or broken)
    kept = tuple(book for book in habit.books or [OURS] if book in fitting)
    book, names = (kept or fitting)[0], multiplier_names(pricing, levels)
    warning = "" if kept or book == usual else _if_meant(tableau, given, book, usual)
    if any(name not in given for name in names):
        return Checked(_unfinished(tableau, given, names, bool(ties), warning), written[book])
    if warning:
        feedback = Feedback("right", f"{warning} Undo takes this move back.", lead="Accepted.")
    else:
        feedback = right(_right_message(book))
    habit = habit._replace(books=kept if habit.books and kept else fitting)
    return Checked(feedback, written[fitting[0]], frozenset(books) - set(fitting), habit)


def _ties(tableau: Tableau, given: Collection[str], level: int) -> Iterator[_Tie]:
    """Each filled multiplier, with the nearest filled one before it on the chain of basic cells."""
    pricing = tableau.pricing
    nearest: dict[Line, Line | None] = {}
    root: dict[Line, Line] = {}
    first_filled: dict[Line, Line] = {}

    def is_filled(line: Line) -> bool:
        return multiplier_name(pricing, line, level) in given

    for link in links(pricing.balanced.shape, tableau.basis):
        known, found = link.known_line, link.found_line
        nearest[found] = known if is_filled(known) else nearest.get(known)
        root[found] = root.get(known, known)
        if is_filled(found):
            earlier = nearest[found] or first_filled.setdefault(root[found], found)
            if earlier != found:
                yield _Tie(level, earlier, found, link.cell if earlier == known else None)


def as_written(tableau: Tableau, given: Mapping[str, Expr], book: Convention) -> Written:
    pricing, signed = tableau.pricing, book.signed(given)
    in_ours = dict(signed)
    if not book.has_our_prices:
        # The student's differ from the book's own by a free choice, which carries over to ours.
        theirs = of_the_book(tableau, book)
        for line in pricing.balanced.lines():
            if (name := multiplier_name(pricing, line)) in signed:
                choice = signed[name] - theirs[line]
                in_ours[name] = tableau.multipliers[0].of(line) + book.sign * choice
    beside = {name: pricing.write(x) for name, x in given.items() if x != in_ours[name]}
    return Written(book, signed, in_ours, beside)


def _holds(tableau: Tableau, written: Written, tie: _Tie) -> bool:
    """Whatever is added to our u must be added to every u, and taken from every v."""
    earlier, later = (_added(tableau, written, x, tie.level) for x in (tie.earlier, tie.later))
    return bool(earlier == later)


def _added(tableau: Tableau, written: Written, line: Line, level: int) -> Expr:
    name = multiplier_name(tableau.pricing, line, level)
    return SIDE[line.axis] * (written.in_ours[name] - tableau.multipliers[level].of(line))


def _diagnosis(
    tableau: Tableau,
    given: Mapping[str, Expr],
    ties: list[_Tie],
    broken: Mapping[Convention, list[_Tie]],
) -> Checked:
    """In the convention that needs the fewest slips. One slip may have spoiled later entries."""
    meant = {book: completed(tableau, given, book) for book in broken}
    odd = {book: [x for x in given if given[x] != meant[book][x]] for book in broken}
    book = min(broken, key=lambda book: min(len(broken[book]), len(odd[book])))
    tie, written = broken[book][0], as_written(tableau, given, book)
    if _is_odd_one_out(tie, ties, broken[book]) and given[_earlier_name(tableau.pricing, tie)] != 0:
        tie = tie._replace(earlier=tie.later, later=tie.earlier)
    feedback = _wrong(tableau, given, written, tie)
    alone = [other for other in broken if len(odd[other]) == 1]
    if alone and [feedback.entry] not in (odd[book], odd[alone[0]]):
        otherwise = f"Or, if you have {alone[0]}, the one fault is in {odd[alone[0]][0]}."
        feedback = replace(feedback, message=f"{feedback.message.strip()} {otherwise}")
    return Checked(feedback, written)


def _earlier_name(pricing: Pricing, tie: _Tie) -> str:
    return multiplier_name(pricing, tie.earlier, tie.level)


def _is_odd_one_out(tie: _Tie, ties: list[_Tie], broken: list[_Tie]) -> bool:
    """Whether the earlier multiplier fits no other, and is more to blame than the later one."""
    holding = [x for x in ties if x.level == tie.level and x not in broken]
    fitting = {line for x in holding for line in (x.earlier, x.later)}
    clashes = [x for x in broken if x.level == tie.level and tie.earlier in (x.earlier, x.later)]
    return tie.earlier not in fitting and (tie.later in fitting or len(clashes) > 1)


def _wrong(tableau: Tableau, given: Mapping[str, Expr], written: Written, tie: _Tie) -> Feedback:
    pricing, level, book, signed = tableau.pricing, tie.level, written.convention, written.signed
    earlier, later = (multiplier_name(pricing, x, level) for x in (tie.earlier, tie.later))
    meant = completed(tableau, given, book, later)
    others = [name for name in given if name != later and given[name] != meant[name]]
    if tie.cell is None:
        step = _next_step(
            tableau, given.keys() - {later, *others}, multiplier_names(pricing, [level])
        )
        to_clear = listing(["it", *others], len(given))
        return wrong(
            f"With {earlier} = {pricing.write(given[earlier], level)}, {later} cannot be "
            f"{pricing.write(given[later], level)}. Clear {to_clear}, and go one basic cell at a "
            f"time. {step}",
            later,
            step,
        )
    price = book.price(pricing, tie.cell, level)
    u, v = (multiplier_name(pricing, line, level) for line in lines_of(tie.cell))
    read_as = "" if book == OURS else f"Your other entries fit {book}. "
    also = f" Then {listing(others, len(others))} must change too." if others else ""
    return wrong(
        f"{read_as}{book.sum_of(u, v)} must equal {pricing.write(price, level)}, and yours give "
        f"{pricing.write(signed[u] + signed[v], level)}. Look again at {later}, from "
        f"{position(tie.cell)}. {_cause(written, price, earlier, later)}{also}",
        later,
    )


def _cause(written: Written, price: Expr, earlier: str, later: str) -> str:
    book, signed = written.convention, written.signed
    slips = [
        (price, f"That is the {book.price_name} alone: {earlier} is still to be taken off."),
        (price + signed[earlier], f"Perhaps {earlier} was taken with the wrong sign."),
    ]
    return likely_slip(signed[later], price - signed[earlier], slips)


def ties_among(tableau: Tableau, filled: Collection[str]) -> list[_Tie]:
    """All that can be checked. With none, each multiplier that is filled is a free choice."""
    return [
        tie for level in range(len(tableau.multipliers)) for tie in _ties(tableau, filled, level)
    ]


def slips_among(tableau: Tableau, written: Written) -> dict[str, str]:
    """For an examiner: each multiplier at which a new error enters, with its right value and why.

    One that is worked rightly from a wrong one is not among them.
    """
    pricing, book = tableau.pricing, written.convention
    given = book.signed(written.signed)
    slips: dict[str, str] = {}
    for tie in ties_among(tableau, given):
        if _holds(tableau, written, tie):
            continue
        level = tie.level
        ends = [multiplier_name(pricing, line, level) for line in (tie.earlier, tie.later)]
        is_sound = _added(tableau, written, tie.later, level) == _free_choice(
            tableau, written, level
        )
        sound, odd = reversed(ends) if is_sound else ends
        value = completed(tableau, {sound: given[sound]}, book)[odd]
        words = f"With {sound} = {pricing.write(given[sound], level)}, {odd} should be"
        words += f" {pricing.write(value, level)}, and not {pricing.write(given[odd], level)}."
        if tie.cell:
            price = book.price(pricing, tie.cell, level)
            words += f" On {position(tie.cell)}, {book.sum_of('u', 'v')} must equal"
            words += f" {pricing.write(price, level)}. {_cause(written, price, sound, odd)}"
        slips.setdefault(odd, words)
    return slips


def _free_choice(tableau: Tableau, written: Written, level: int) -> Expr:
    """The student began at a multiplier of 0, if they have one."""
    names = {
        x: multiplier_name(tableau.pricing, x, level) for x in tableau.pricing.balanced.lines()
    }
    lines = [line for line in names if names[line] in written.signed]
    starts = [line for line in lines if written.signed[names[line]] == 0][:1] or lines
    return mode(_added(tableau, written, line, level) for line in starts)


def _if_meant(
    tableau: Tableau, given: Mapping[str, Expr], book: Convention, usual: Convention
) -> str:
    """For working that fits only a convention that is new for this student. It may be a slip."""
    meant, write = completed(tableau, given, usual), tableau.pricing.write
    changes = [f"{x} should be {write(meant[x])}" for x in given if given[x] != meant[x]]
    which = "our convention" if book == OURS else "another book's convention"
    return (
        f"Yours fit only {which}, {book}. That is accepted if you keep to it. "
        f"If you meant {usual}, then {listing(changes, len(changes))}."
    )


def _next_step(tableau: Tableau, filled: Collection[str], wanted: Collection[str]) -> str:
    name, cell = next(x for x in in_working_order(tableau, filled).items() if x[0] in wanted)
    return f"Next, {position(cell)} gives {name}." if cell else f"Next, choose {name}, such as 0."


def _unfinished(
    tableau: Tableau, given: Mapping[str, Expr], names: list[str], has_ties: bool, warning: str
) -> Feedback:
    so_far = warning or "No mistake so far."
    if not has_ties:
        so_far = "The first multiplier is a free choice, so there is nothing to check yet."
    blank = [name for name in names if name not in given]
    step = _next_step(tableau, given, names)
    following = next(name for name in in_working_order(tableau, given) if name in names)
    message = f"{so_far} {step} Still to fill in: {listing(blank)}."
    return Feedback("blank", message, following, onward=step)


def _right_message(book: Convention) -> str:
    holds = f"{book.sum_of('uᵢ', 'vⱼ')} equals the {book.price_name} on every basic cell."
    return holds if book == OURS else f"{holds} The tableau follows your convention."
