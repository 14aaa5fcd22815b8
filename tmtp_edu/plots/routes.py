"""The shipping network."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..display.render.sketch import places
from ..method.balanced import COLUMN, ROW
from ..model.quantities import write_number
from .style import (
    MOST_LABELS,
    ORANGE,
    Plotted,
    Scheduled,
    background,
    blue,
    ink,
    label,
    legend,
    mark_places,
    plotted,
    short,
    titled,
)

DASHED = (0, (2, 0.8))


def network(subject: Scheduled, ax: Axes | None = None) -> Axes:
    """The routes in use, with the bottleneck marked; on a map if there are coordinates.

    Args:
        subject: A solution, schedule, tableau or run; or a problem, which is solved first.
        ax: The matplotlib axes to draw on. Without it, a new figure is made.

    Returns:
        The axes.

    >>> from tmtp_edu import examples
    >>> ax = network(examples.regional())
    """
    shown = plotted(subject)
    problem = shown.schedule.problem
    size = (8, 5.4) if problem.coordinates else (7, min(8, 1.4 + 0.6 * max(problem.shape)))
    ax = titled(ax, size, f"Shipping network: {shown.value}")
    _draw_routes(ax, shown)
    _label_routes(ax, shown)
    _draw_places(ax, shown, ROW)
    _draw_places(ax, shown, COLUMN)
    if problem.coordinates:
        ax.set_aspect("equal")
    else:
        ax.set(xlim=(-0.35, 1.35), ylim=(0, 1))
    ax.set_axis_off()
    marker = {"color": ink(), "linestyle": ""}
    key: dict[str, dict[str, Any]] = {
        "source": {**marker, "marker": "s"},
        "destination": {**marker, "marker": "o", "markerfacecolor": background()},
        "route in use": {"color": blue(), "linewidth": 2.5},
    }
    if shown.slowest:
        key["bottleneck"] = {"color": ORANGE, "linewidth": 2.5, "linestyle": DASHED}
    legend(ax, key)
    return ax


def _draw_routes(ax: Axes, shown: Plotted) -> None:
    problem, used = shown.schedule.problem, shown.schedule.shipments
    sources, destinations = places(problem)
    largest, thickest = max(used.values()), 2 if problem.coordinates else 4
    for routes, colour, dashes, thinnest in (
        (sorted(used.keys() - set(shown.slowest)), blue(), "-", 0.8),
        (shown.slowest, ORANGE, DASHED, 2),
    ):
        widths = [thinnest + thickest * float(used[route] / largest) for route in routes]
        ends = [(sources[i], destinations[j]) for i, j in routes]
        if routes:
            ax.add_collection(LineCollection(ends, colors=colour, lw=widths, linestyles=dashes))


def _label_routes(ax: Axes, shown: Plotted) -> None:
    problem, used = shown.schedule.problem, shown.schedule.shipments
    sources, destinations = places(problem)
    for i, j in used if len(used) <= MOST_LABELS else shown.slowest[:3]:
        text, style = write_number(used[i, j]), dict[str, Any]()
        # Near one end, and at different depths, so that labels stay clear of crossings.
        along, offset = 0.17 + 0.09 * (j % 2), (0, 0)
        if problem.coordinates:
            along, offset = 0.5, (0, 10)
        if (i, j) in shown.slowest:
            text += f" at {short(problem, shown.schedule.bottleneck)}"
            along, style = 0.5, {"color": ORANGE, "fontweight": "bold"}
        label(ax, sources[i] + along * (destinations[j] - sources[i]), text, offset, **style)


def _draw_places(ax: Axes, shown: Plotted, axis: int) -> None:
    problem = shown.schedule.problem
    names, points = problem.names(axis), places(problem)[axis]
    few = len(names) <= MOST_LABELS
    mark_places(ax, points, axis, few)
    for k in range(len(names)) if few else {route[axis] for route in shown.slowest[:3]}:
        if problem.coordinates:
            label(ax, points[k], names[k], (0, -13))
        elif axis == ROW:
            text = f"{names[k]} ({write_number(problem.supply[k])})"
            label(ax, points[k], text, (-10, 0), ha="right", fontsize=10, color=ink(), bbox=None)
        else:
            text = f"{names[k]} ({write_number(problem.demand[k])})"
            label(ax, points[k], text, (10, 0), ha="left", fontsize=10, color=ink(), bbox=None)
