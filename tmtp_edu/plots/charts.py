"""The flow vector across a run, and the trade-off curve."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..answers import planning
from ..method.record import Run
from ..model.problem import Problem
from ..model.quantities import rounded, write_number
from .style import FAINT, SHADES, blue, colour_bar, expect, ink_on, label, short, titled


def flow_vectors(run: Run, ax: Axes | None = None) -> Axes:
    """A bar for each tableau: the amounts shipped at each ratio, with the largest ratio lowest.

    Args:
        run: From `simplex(...)`.
        ax: The matplotlib axes to draw on. Without it, a new figure is made.

    Returns:
        The axes.

    >>> from tmtp_edu import examples, simplex
    >>> ax = flow_vectors(simplex(examples.army()))
    """
    expect(run, Run, "a run, such as simplex(problem)")
    ax = titled(ax, (8, 4), "The flow vector in each tableau")
    pricing, few = run.pricing, len(run.tableaux) <= 10
    shown = sorted({round(k) for k in np.linspace(0, len(run.tableaux) - 1, 150)})
    ratios = {k: pricing.flow_ratio(k) for t in shown for k in run.tableaux[t].flows}
    scale = ScalarMappable(
        Normalize(float(min(ratios.values())), float(max(ratios.values()))), SHADES
    )
    width = 0.8 if few else len(run.tableaux) / len(shown)
    blocks, shades = [], []
    for t in shown:
        flows, bottom = run.tableaux[t].flows, 0.0
        for k, amount in flows.items():
            left, right, top = t + 1 - width / 2, t + 1 + width / 2, bottom + float(amount)
            blocks.append([(left, bottom), (right, bottom), (right, top), (left, top)])
            shades.append(float(ratios[k]))
            if few and amount * 25 >= sum(flows.values()):
                ink = ink_on(scale, shades[-1])
                text = f"{write_number(amount)} at {short(run.problem, ratios[k])}"
                if "/" in text and len(run.tableaux) <= 6:
                    text += f" ({rounded(ratios[k])})"
                label(ax, (t + 1, (bottom + top) / 2), text, color=ink, bbox=None, fontsize=8)
            bottom = top
    ax.add_collection(
        PolyCollection(
            blocks,
            facecolors=scale.to_rgba(np.array(shades)),
            edgecolors=FAINT,
            linewidths=0.6 if few else 0,
        )
    )
    ax.autoscale_view()
    ax.set_ylim(bottom=0)
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    if few:
        ax.set_xticks(
            range(1, len(shown) + 1), [t.title.replace("Tableau ", "") for t in run.tableaux]
        )
    ax.set(xlabel="Tableau", ylabel="Amount shipped")
    colour_bar(ax, scale, pricing.ratio_name if run.problem.has_standard else "actual")
    return ax


def trade_off(subject: Problem | planning.TradeOff, ax: Axes | None = None) -> Axes:
    """The Pareto front of the bottleneck and the total. Each dot is an efficient schedule.

    Args:
        subject: A problem, or the result of `tmtp_edu.trade_off(...)`.
        ax: The matplotlib axes to draw on. Without it, a new figure is made.

    Returns:
        The axes.

    >>> from tmtp_edu import examples
    >>> ax = trade_off(examples.first())
    """
    points = planning.trade_off(subject) if isinstance(subject, Problem) else subject
    expect(points, planning.TradeOff, "a problem, or trade_off(problem)")
    problem = points.problem
    ax = titled(ax, (7, 4), "Bottleneck against total")
    x, y = [float(p.bottleneck) for p in points], [float(p.total) for p in points]
    ax.step(x, y, where="post", color=blue(), marker="o")
    ends = {0: "fastest", len(points) - 1: "cheapest"}
    if len(points) == 1:
        ends = {0: "fastest and cheapest"}
    for k, word in ends.items():
        text = (
            f"{word}\n{short(problem, points[k].bottleneck)}, total "
            f"{points.cost.write(points[k].total)}"
        )
        label(ax, (x[k], y[k]), text, (8, 6), ha="left", va="bottom")
    ax.margins(0.08, 0.2)
    ax.set_xlim(right=ax.get_xlim()[1] + 0.2 * (x[-1] - x[0]))
    ax.grid(color=FAINT, alpha=0.3)
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.12g}"))
    unit = " (hours)" if problem.actual.clock else ""
    if problem.has_standard:
        unit = " (actual / standard)"
    ax.set(xlabel=f"Bottleneck{unit}", ylabel="Total (hours)" if points.cost.clock else "Total")
    return ax
