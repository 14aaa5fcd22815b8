"""What a student at practice is shown: the prompt, the hints, the tableau and the summary."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ..display.answers import headline, proof
from ..display.document import SCREEN, Block, Heading, say, strong
from ..display.starts import RULE_NAMES, start_table
from ..display.tableaux import TableauView, drawn, legend
from ..display.vectors import leading_words, multiplier_equation
from ..method.balanced import Line, lines_of
from ..method.start_rules import vogel
from ..method.tree import links
from ..model.phrases import counted, listing, position
from ..model.quantities import write_number

if TYPE_CHECKING:
    from .practice import Practice

STAGE_NAMES = {
    "start": "the start",
    "multipliers": "the multipliers",
    "entering": "the entering cell",
    "loop": "the loop",
    "theta": "θ",
    "leaving": "the leaving cell",
    "done": "finished",
}
_START_HINTS = {
    "northwest": "Take the open cell that is nearest the top left.",
    "least-cost": "Take the cheapest cell whose row and column are both open.",
    "vogel": "A line's penalty is the gap between its two cheapest open cells. Take the cheapest "
    "cell of the line with the largest penalty.",
    "row-minima": "Take the cheapest open cell of the first row that is open.",
    "column-minima": "Take the cheapest open cell of the first column that is open.",
    "russell": "A cell's index is its cost, less the largest open cost of its row and that of its "
    "column. Take the open cell with the least index.",
    "any": "Any cell will do whose row and column are both open.",
}


def prompt(practice: "Practice") -> str:
    state = practice.state
    if state.picked:
        return f"How much goes on {position(state.picked)}?"
    if practice.stage == "start":
        rule = f", by {RULE_NAMES[practice.rule]}" if practice.rule in RULE_NAMES else ""
        return f"Choose the next cell to fill{rule}."
    if practice.stage == "loop":
        return f"Choose the loop's next corner, going on from {position(state.path[-1])}."
    example = "7 or -3" if practice.pricing.order.is_scalar else "e4 or -e2 + 2e3"
    return {
        "multipliers": f"Type the multipliers, such as {example}.",
        "entering": "Choose a cell to enter, or declare the tableau optimal.",
        "theta": "How much can move round the loop?",
        "leaving": "Choose the cell that leaves the basis.",
        "done": "The run is finished.",
    }[practice.stage]


def hints(practice: "Practice") -> list[str]:
    """The rule, then where to view, then the move itself."""
    if practice.stage == "done":
        return [prompt(practice)]
    if practice.stage == "start":
        return _start_hints(practice)
    if practice.stage == "multipliers":
        return _multiplier_hints(practice)
    tableau, path, cell = practice.tableau, practice.state.path, practice.best_cell()
    if practice.stage == "entering":
        sign = (
            ""
            if tableau.pricing.order.is_scalar
            else " Its sign is that of its first component that is not 0."
        )
        rule = f"A cell improves if its Δ is negative.{sign}"
        if cell is None:
            return [rule, "Is any Δ negative?", "None is, so declare the tableau optimal."]
        return [
            rule,
            f"Look along row {cell[0] + 1}.",
            f"{leading_words(tableau, cell)}, so {position(cell)} can enter.",
        ]
    assert cell is not None
    if practice.stage == "loop":
        axis = int(cell[0] != path[-1][0])
        return [
            "Move along a row or a column to a basic cell at which you can turn. Cells "
            "between are skipped.",
            f"Look along {Line(axis, cell[axis])}.",
            f"The next corner is {position(cell)}.",
        ]
    losing = listing(f"{position(c)} holds {write_number(tableau.basis[c])}" for c in path[1::2])
    if practice.stage == "theta":
        rule, move = (
            "θ is the least amount on a cell marked −θ.",
            f"θ = {write_number(tableau.basis[cell])}.",
        )
    else:
        rule, move = "A cell marked −θ leaves when it falls to 0.", f"{position(cell)} can leave."
    return [rule, f"Of the cells that lose, {losing}.", move]


def _start_hints(practice: "Practice") -> list[str]:
    filling, cell = practice.filling(), practice.best_cell()
    assert cell is not None
    if practice.state.picked:
        row, column = (write_number(filling.left[line]) for line in lines_of(cell))
        return [
            "Ship as much as both the row and the column allow.",
            f"The row has {row} left, and the column {column}.",
            f"Ship {write_number(filling.most(cell))}.",
        ]
    where = f"Look along row {cell[0] + 1}."
    if practice.rule == "vogel":
        penalties = vogel(filling.open_cells(), practice.pricing.start_costs)[0].penalties or {}
        gaps = {
            line: "none, so it goes first" if gap is None else practice.pricing.write_cost(gap)
            for line, gap in penalties.items()
        }
        where = f"The penalties: {'; '.join(f'{k}: {x}' for k, x in gaps.items())}."
    return [_START_HINTS[practice.rule], where, f"Take {position(cell)}."]


def _multiplier_hints(practice: "Practice") -> list[str]:
    tableau, pricing = practice.tableau, practice.pricing
    cells = [link.cell for link in links(pricing.balanced.shape, tableau.basis)]
    answers = [
        multiplier_equation(multipliers, line, most=None)
        for multipliers in tableau.multipliers
        for line in pricing.balanced.lines()
    ]
    return [
        "On a basic cell, uᵢ + vⱼ is the price. Where you know one of them, subtract it to "
        "get the other.",
        "Begin with u₁ = 0, and take the basic cells in this order: "
        f"{', '.join(map(position, cells))}.",
        ", ".join(answers) + ".",
    ]


def title(practice: "Practice") -> Heading:
    if practice.stage == "start":
        return Heading("The start")
    return Heading(f"{practice.tableau.title}: {STAGE_NAMES[practice.stage]}")


def picture(practice: "Practice", fields: Mapping[str, str] | None = None) -> list[Block]:
    """With `fields`, the tableau can be clicked and typed in."""
    state, stage, live = practice.state, practice.stage, fields is not None
    if stage == "start":
        return [start_table(practice.pricing, practice.filling(), live=live, chosen=state.picked)]
    view = TableauView(
        multipliers=stage != "multipliers",
        deltas=stage != "multipliers",
        signs=stage != "entering",
        loop=state.path,
        loop_is_closed=stage in ("theta", "leaving"),
        keep_space=live,
        clickable=live and stage in ("entering", "loop", "leaving"),
        fields=fields if stage == "multipliers" else None,
        typed=state.typed,
    )
    return [*drawn(practice.tableau, view, SCREEN), *legend(practice.pricing)]


def summary(practice: "Practice") -> list[Block]:
    run, mistakes = practice.run, practice.mistakes
    where = listing(f"{count} in {STAGE_NAMES[stage]}" for stage, count in mistakes.items())
    record = (
        f"{counted(len(run.tableaux) - 1, 'pivot')}, {counted(mistakes.total(), 'mistake')}"
        f"{f' ({where})' if where else ''}, {counted(practice.hints, 'hint')}, and "
        f"{counted(practice.handed_over, 'stage')} handed to the computer."
    )
    return [
        say(strong("Your run: "), record),
        *headline(run.solution),
        *proof(run.solution, SCREEN),
    ]
