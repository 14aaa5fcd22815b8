"""The heat map of ratios."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..model.quantities import write_number
from .style import (
    FAINT,
    INK,
    ORANGE,
    SHADES,
    Scheduled,
    bottleneck_words,
    ink_on,
    label,
    schedule_of,
    short,
    titled,
)


def _name_ticks(axis: Any, names: Sequence[str], **style: Any) -> None:
    every = -(-len(names) // 30)
    axis.set_ticks(
        range(0, len(names), every), names[::every], parse_math=False, fontsize=9, **style
    )
    axis.set_tick_params(length=0)


def heat_map(subject: Scheduled, ax: Axes | None = None) -> Axes:
    """Every route's ratio as a shade, with the schedule on top. A forbidden route is hatched."""
    schedule = schedule_of(subject)
    problem, (rows, columns) = schedule.problem, schedule.problem.shape
    small = max(rows, columns) <= 10
    size = (
        (2.8 + columns, 1.2 + 0.75 * rows) if small else (10, min(8, max(3.4, 10 * rows / columns)))
    )
    what = "Ratio" if problem.has_standard else "Time"
    ax = titled(ax, size, f"{what}s and schedule: {bottleneck_words(schedule)}")
    closed = ~problem.allowed
    ratios = np.ma.array(
        problem.actual.stored, float, mask=closed
    ) / problem.standard.stored.astype(float)
    if closed.any():
        ax.patch.set(hatch="///", edgecolor=FAINT)
    image = ax.imshow(ratios, SHADES, aspect="auto", interpolation="nearest")
    ax.figure.colorbar(
        image, ax=ax, label="actual / standard" if problem.has_standard else "actual", pad=0.02
    )
    slowest = set(schedule.bottleneck_routes)
    if small:
        for i, j in np.argwhere(problem.allowed).tolist():
            ink = ink_on(image, ratios[i, j])
            label(
                ax,
                (j, i),
                short(problem, problem.ratio((i, j))),
                (0, 13),
                color=ink,
                bbox=None,
            )
        for (i, j), amount in schedule.shipments.items():
            ring, shape = (
                (ORANGE, "square,pad=0.3")
                if (i, j) in slowest
                else (INK, "round,pad=0.3,rounding_size=0.7")
            )
            patch = {
                "boxstyle": shape,
                "facecolor": "white",
                "edgecolor": ring,
                "linewidth": 1 + 1.5 * (ring == ORANGE),
            }
            label(
                ax,
                (j, i),
                write_number(amount) + " *" * (ring == ORANGE),
                (0, -7),
                bbox=patch,
                fontweight="bold",
            )
    else:
        for routes, colour, area in (
            (set(schedule.shipments), "white", 18),
            (slowest, ORANGE, 170),
        ):
            y, x = np.transpose(sorted(routes))
            ax.scatter(
                x, y, area, colour, marker="o*"[routes is slowest], edgecolors=INK, linewidths=0.7
            )
    _name_ticks(ax.xaxis, problem.destinations, rotation=0 if small else 90)
    _name_ticks(ax.yaxis, problem.sources)
    ax.set_xlabel(
        f"{'Amounts shipped are ringed' if small else 'Dots are routes in use'}; a star marks "
        "the bottleneck.",
        fontsize=9,
    )
    return ax
