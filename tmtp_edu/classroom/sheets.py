"""What is printed for a student: the sheet with blank tableaux, and its key."""

import re

import segno

from ..display.describe import describe
from ..display.describe.full_working import steps_of
from ..display.describe.narration import run_proof
from ..display.describe.problems import left_over
from ..display.describe.solutions import headline, shipped
from ..display.describe.starts import RULE_NAMES
from ..display.describe.tableaux import framed, margin_titles, price_lines
from ..display.document import (
    FILE,
    Barcode,
    Block,
    Box,
    Heading,
    Paragraph,
    Span,
    Table,
    box,
    head,
    say,
    strong,
)
from ..method.record import Run
from ..model.problem import Problem
from ..model.quantities import Cell
from ..model.vectors import write_unit
from .scoring import Rule

GAP = Span(" ………… ", "muted")
LONGEST_IN_A_CODE = 1500  # A phone could not read the code of a longer link.


def _task(run: Run) -> list[Block]:
    dummy = " Add a dummy line at no cost." if run.problem.surplus else ""
    return [
        say(
            f"{run.pricing.task}{dummy} Start by {RULE_NAMES[run.start.rule]}, and take "
            "u₁ = 0. "
            "The least Δ enters. On any tie, take the top-most and then the left-most cell."
        ),
        *describe(run.problem, FILE),
    ]


def sheet(title: str, run: Run, link: str, rule: Rule) -> list[Block]:
    pricing = run.pricing

    def content(cell: Cell) -> Box:
        return Box(price_lines(pricing, cell) if pricing.prices_are_given else [])

    blank = framed(pricing, content, lambda line: head(), margin_titles(pricing), head(), wide=True)
    heading = Heading(f"Transportation worksheet: {title}", running=title)
    blocks = [heading, *_way_to_the_screen(link), *_task(run)]
    if pricing.preparation:
        blocks += _room_for_steps_1_to_10(run.problem, len(pricing.stands_for))
    blocks.append(say("You may not need every tableau.", kind="legend"))
    for k in range(1, len(run.tableaux) + 2):
        blocks += [Heading(f"Tableau {k}"), blank, say("Enters:", GAP, "θ =", GAP, "Leaves:", GAP)]
    blocks.append(Heading("Result"))
    for question in pricing.questions:
        blocks.append(
            Paragraph([GAP if piece == "…" else Span(piece) for piece in re.split("(…)", question)])
        )
    return [*blocks, say(strong("How it is marked on the screen. "), rule.text, kind="legend")]


def _way_to_the_screen(link: str) -> list[Block]:
    if len(link) > LONGEST_IN_A_CODE:
        return [say("To do it on the screen, open your link: ", Span(link, "link"))]
    if not link:
        return []
    rows = list(map(list, segno.make_qr(link).matrix_iter()))
    return [say("To do it on the screen, scan this code, or click it."), Barcode(link, rows)]


def _room_for_steps_1_to_10(problem: Problem, classes: int) -> list[Block]:
    def blanks(titles: list[str], names: list[str], widths: list[float]) -> Table:
        rows = [[head(name), *(box() for _ in titles[1:])] for name in names]
        return Table([list(map(head, titles)), *rows], widths, height=2)

    bounds = ["Times", "Row thresholds", "Column thresholds", "Lower bound", "Upper bound"]
    units = [write_unit(k) for k in range(1, classes + 2)]
    columns = len(problem.destinations)
    return [
        Heading("Bounds (Steps 1–5)"),
        blanks(bounds, ["Actual", "Standard"], [1.2, 2.6, 2.6, 1.5, 1.5]),
        Heading("Classes (Steps 6–9)"),
        blanks(["Class", "Actual or standard", "Its times", "Stands for"], units, [1, 2.4, 4, 2]),
        say("You may not need every row.", kind="legend"),
        Heading("The matrix T (Step 10)"),
        blanks(["α over β", *problem.destinations], list(problem.sources), [1.2] * (columns + 1)),
    ]


def key(title: str, run: Run) -> list[Block]:
    solution = run.solution
    blocks = [Heading(f"Key: {title}", running=f"Key for {title}"), *_task(run)]
    blocks += steps_of(run.explain(), FILE)
    blocks += [Heading("Result"), *headline(solution), *shipped(solution.schedule, solution, FILE)]
    blocks += left_over(solution.schedule, FILE)
    if solution.best and not solution.optimal:
        blocks += [say("A better schedule:"), *shipped(solution.best.schedule, solution, FILE)]
    return [*blocks, *run_proof(run, FILE, with_uniqueness=False), say(_uniqueness(run))]


def _uniqueness(run: Run) -> str:
    """What another right answer could look like."""
    solution = run.solution
    if all(delta > 0 for delta in run.tableaux[-1].deltas.values()):
        words = (
            "Every Δ of the last tableau is positive, so the method can end at no other schedule."
        )
    elif solution.unique:
        return "No other schedule is as good."
    else:
        words = "Some Δ of the last tableau is 0, so the method may also end at another schedule."
    if solution.flow is not None and solution.optimal and not solution.unique:
        words += " Other schedules share its bottleneck and flow, and differ at smaller ratios."
    return words
