"""The shipping network."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..display.sketch import places
from ..model.quantities import write_number
from .style import (
    BLUE,
    INK,
    MOST_LABELS,
    ORANGE,
    Scheduled,
    bottleneck_words,
    label,
    legend,
    mark_places,
    schedule_of,
    short,
    titled,
)


def network(subject: Scheduled, ax: Axes | None = None) -> Axes:
    """The routes in use, with the bottleneck marked; on a map if there are coordinates."""
    schedule = schedule_of(subject)
    problem, used, slowest = schedule.problem, schedule.shipments, schedule.bottleneck_routes
    on_map, points = bool(problem.coordinates), places(problem)
    size = (8, 5.4) if on_map else (7, min(8, 1.4 + 0.6 * max(problem.shape)))
    ax = titled(ax, size, f"Shipping network: {bottleneck_words(schedule)}")
    largest = max(used.values())
    for group, colour, dashes in (
        (used.keys() - set(slowest), BLUE, "-"),
        (slowest, ORANGE, (0, (2, 0.8))),
    ):
        routes = sorted(group)
        widths = [
            (2 if colour == ORANGE else 0.8) + (2 if on_map else 4) * float(used[r] / largest)
            for r in routes
        ]
        ends = [(points[0][i], points[1][j]) for i, j in routes]
        ax.add_collection(LineCollection(ends, colors=colour, linewidths=widths, linestyles=dashes))
    for i, j in used if len(used) <= MOST_LABELS else slowest[:3]:
        text, style = write_number(used[i, j]), dict[str, Any]()
        if (i, j) in slowest:
            text, style = (
                f"{text} at {short(problem, schedule.bottleneck)}",
                {"color": ORANGE, "fontweight": "bold"},
            )
        # Near one end, and at different depths, so that labels stay clear of crossings.
        along = 0.5 if on_map or (i, j) in slowest else 0.17 + 0.09 * (j % 2)
        label(
            ax,
            points[0][i] + along * (points[1][j] - points[0][i]),
            text,
            (0, 10 * on_map),
            **style,
        )
    for axis, (names, amounts) in enumerate(
        ((problem.sources, problem.supply), (problem.destinations, problem.demand))
    ):
        few = len(names) <= MOST_LABELS
        mark_places(ax, points[axis], axis, few)
        for k in range(len(names)) if few else {route[axis] for route in slowest[:3]}:
            if on_map:
                label(ax, points[axis][k], names[k], (0, -13))
            else:
                text = f"{names[k]} ({write_number(amounts[k])})"
                label(
                    ax,
                    points[axis][k],
                    text,
                    (20 * axis - 10, 0),
                    ha=("right", "left")[axis],
                    fontsize=10,
                )
    if on_map:
        ax.set_aspect("equal")
    else:
        ax.set(xlim=(-0.35, 1.35), ylim=(0, 1))
    ax.set_axis_off()
    marker = {"color": INK, "linestyle": ""}
    legend(ax, {
        "source": {**marker, "marker": "s"},
        "destination": {**marker, "marker": "o", "markerfacecolor": "white"},
        "route in use": {"color": BLUE, "linewidth": 2.5},
        "bottleneck": {"color": ORANGE, "linewidth": 2.5, "linestyle": (0, (2, 0.8))},
    })  # fmt: skip
    return ax
