"""The heat map of ratios."""

from collections.abc import Sequence
from math import ceil
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..method.balanced import cells_of
from ..model.quantities import write_number
from .style import (
    DARK,
    FAINT,
    ORANGE,
    SHADES,
    Plotted,
    Scheduled,
    colour_bar,
    ink_on,
    label,
    plotted,
    short,
    titled,
)


def heat_map(subject: Scheduled, ax: Axes | None = None) -> Axes:
    """Every route's ratio as a shade, with the schedule on top. A forbidden route is hatched.

    Args:
        subject: A solution, schedule, tableau or run; or a problem, which is solved first.
        ax: The matplotlib axes to draw on. Without it, a new figure is made.

    Returns:
        The axes.

    >>> from tmtp_edu import examples
    >>> ax = heat_map(examples.army())
    """
    shown = plotted(subject)
    problem = shown.schedule.problem
    rows, columns = problem.shape
    small = max(rows, columns) <= 10
    size = 2.8 + 1.15 * columns, 1.2 + 0.75 * rows
    if not small:
        size = 10, min(8, max(3.4, 10 * rows / columns))
    measure = "actual / standard" if problem.has_standard else "actual"
    ax = titled(ax, size, f"The schedule: {shown.value}")
    actual: Any = np.ma.array(problem.actual.stored, float, mask=~problem.allowed)
    ratios = actual / problem.standard.stored.astype(float)
    if not problem.allowed.all():
        ax.patch.set(hatch="///", edgecolor=FAINT)
    image = ax.imshow(ratios, SHADES, aspect="auto", interpolation="nearest")
    ax.grid(False)
    colour_bar(ax, image, measure)
    if small:
        for i, j in cells_of(problem.allowed):
            ratio = problem.with_decimal(problem.ratio((i, j)))
            if len(ratio) > 15:
                ratio = short(problem, problem.ratio((i, j)))
            ink = ink_on(image, ratios[i, j])
            label(ax, (j, i), ratio, (0, 13), color=ink, bbox=None, fontsize=8.5)
        _ringed_amounts(ax, shown)
    else:
        _dots(ax, shown)
    _name_ticks(ax.xaxis, problem.destinations, rotation=0 if small else 90)
    _name_ticks(ax.yaxis, problem.sources)
    key = "Amounts shipped are ringed" if small else "Dots are routes in use"
    if shown.slowest:
        key += "; a star marks the bottleneck"
    ax.set_xlabel(f"{key}.", fontsize=9)
    return ax


def _ringed_amounts(ax: Axes, shown: Plotted) -> None:
    for (i, j), amount in shown.schedule.shipments.items():
        text = write_number(amount)
        ring = {"boxstyle": "round,pad=0.3,rounding_size=0.7", "fc": "white", "ec": DARK, "lw": 1}
        if (i, j) in shown.slowest:
            text += " *"
            ring |= {"boxstyle": "square,pad=0.3", "ec": ORANGE, "lw": 2.5}
        label(ax, (j, i), text, (0, -7), bbox=ring, color=DARK, fontweight="bold")


def _dots(ax: Axes, shown: Plotted) -> None:
    y, x = np.transpose(list(shown.schedule.shipments))
    ax.scatter(x, y, 18, "white", marker="o", edgecolors=DARK, linewidths=0.7)
    if shown.slowest:
        y, x = np.transpose(shown.slowest)
        ax.scatter(x, y, 170, ORANGE, marker="*", edgecolors=DARK, linewidths=0.7)


def _name_ticks(axis: Any, names: Sequence[str], **style: Any) -> None:
    every = ceil(len(names) / 30)
    ticks = range(0, len(names), every)
    axis.set_ticks(ticks, names[::every], parse_math=False, fontsize=9, **style)
    axis.set_tick_params(length=0)
