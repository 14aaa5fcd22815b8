"""Descriptions of the paper's Steps 1–10, and of the audit."""

from fractions import Fraction
from itertools import groupby

from ...model.matrix import Matrix
from ...model.phrases import listing, position
from ...model.vectors import write_unit
from ...paper.auditing import Audit
from ...paper.preparation import Bounds, Classes, MatrixT, Preparation, Range, Thresholds, TimeClass
from ..document import (
    Block,
    Box,
    Folded,
    Heading,
    Medium,
    Span,
    Table,
    box,
    head,
    listed,
    say,
    strong,
)
from .problems import grid


def threshold_tables(thresholds: Thresholds, sides: list[str]) -> list[Block]:
    """`sides` holds "actual", "standard" or both."""

    def entry(side: str, threshold: Fraction | None) -> Box:
        if threshold is None:
            return box("none")
        written = getattr(thresholds.problem, side).write(threshold)
        if threshold == getattr(thresholds, side).largest:
            return box(strong(f"{written} *"), role="flagged")
        return box(written)

    blocks: list[Block] = []
    for axis, kind in enumerate(("Row", "Column")):
        rows = [[head(f"{kind} thresholds"), *map(head, thresholds.problem.names(axis))]]
        for side in sides:
            entries = [entry(side, threshold) for threshold in getattr(thresholds, side)[axis]]
            rows.append([head(side.capitalize()), *entries])
        blocks.append(Table(rows))
    return [*blocks, say("* The largest threshold, which is the lower bound.", kind="legend")]


def describe_thresholds(thresholds: Thresholds, medium: Medium) -> list[Block]:
    return threshold_tables(thresholds, ["actual", "standard"])


def describe_bounds(bounds: Bounds, medium: Medium) -> list[Block]:
    def entry(times: Matrix, used: Fraction, computed: Fraction) -> str:
        if used == computed:
            return times.write(used)
        return f"{times.write(used)} (by hand; computed {times.write(computed)})"

    def row(title: str, times: Matrix, found: Range) -> list[str]:
        lower = entry(times, found.lower, found.computed_lower)
        return [title, lower, entry(times, found.upper, found.computed_upper)]

    rows = [
        row("Actual", bounds.problem.actual, bounds.actual),
        row("Standard", bounds.problem.standard, bounds.standard),
    ]
    return listed(["Times", "Lower bound", "Upper bound"], rows, len(rows))


def class_members(bounds: Bounds, side: str, group: TimeClass) -> str:
    """Such as "above 4:50"."""
    times, found = getattr(bounds.problem, side), getattr(bounds, side)
    if group.kind == "exact":
        return f"exactly {times.write(group.time)}"
    return f"{group.kind} {times.write(found.upper if group.kind == 'above' else found.lower)}"


def describe_classes(classes: Classes, medium: Medium) -> list[Block]:
    rows = [
        [
            write_unit(group.index),
            f"{side} {class_members(classes.bounds, side, group)}",
            getattr(classes.bounds.problem, side).write(group.time),
            listing(map(position, group.cells), 10),
        ]
        for side in ("actual", "standard")
        for group in getattr(classes, side)
    ]
    titles = ["Class", "Times", "Stands for", "Cells"]
    return listed(titles, rows[: medium.items], len(rows), [0.6, 2, 1.1, 4.6])


def describe_matrix(matrix: MatrixT, medium: Medium) -> list[Block]:
    def price(i: int, j: int) -> Span:
        return Span(write_unit(matrix.alpha[i][j]), under=write_unit(matrix.beta[i][j]))

    return grid(matrix.problem, lambda cell: box(price(*cell)), medium)


def describe_preparation(steps: Preparation, medium: Medium) -> list[Block]:
    parts = {
        "Thresholds (Steps 1–2)": describe_thresholds(steps.thresholds, medium),
        "Bounds (Steps 1–5)": describe_bounds(steps.bounds, medium),
        "Classes (Steps 6–9)": describe_classes(steps.classes, medium),
        "The matrix T (Step 10)": describe_matrix(steps.matrix, medium),
    }
    return [block for title, part in parts.items() for block in (Heading(title), *part)]


def describe_audit(audit: Audit, medium: Medium) -> list[Block]:
    agreeing = sum(row.agrees for row in audit.comparisons)
    blocks: list[Block] = [
        say(
            strong(
                f"{agreeing} of {len(audit.comparisons)} printed items agree with the "
                "computed ones."
            )
        )
    ]
    for group, members in groupby(audit.comparisons, key=lambda row: row.group):
        compared = list(members)
        rows = [
            (
                row.item,
                row.printed,
                row.computed,
                box("✓") if row.agrees else box("differs", role="flagged"),
            )
            for row in compared
        ]
        summary = f"{group}: {sum(row.agrees for row in compared)} of {len(rows)} agree"
        blocks.append(
            Folded(
                summary,
                listed(["", "Printed", "Computed", ""], rows, len(rows), [1.4, 3.9, 3.9, 0.8]),
            )
        )
    titles = ["", "Printed", "Computed", "What follows"]
    differences = listed(titles, audit.differences, len(audit.differences), [1.9, 1.3, 1.4, 5.2])
    return [*blocks, Heading("The differences"), *differences]
