"""One style for all the plots.

The colours are Okabe and Ito's, which colour-blind readers can tell apart, and whatever is marked
by colour is also marked by shape or by a label.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_rgb
from matplotlib.lines import Line2D

from ..answers.solving import solve
from ..display.describe.narration import standing
from ..method.balanced import ROW
from ..method.record import Run, Tableau
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..model.quantities import Cell, rounded, write_number
from ..model.schedule import Schedule
from ..model.solution import Solution

BLUE, ORANGE, GREEN, DARK, FAINT = "#0072B2", "#D55E00", "#009E73", "#222222", "#999999"
SHADES = LinearSegmentedColormap.from_list("tmtp", ["#f7fbff", "#9ecae9", BLUE, "#08365c"])
EITHER_THEME = "#767676"
MOST_LABELS = 20
Scheduled = Problem | Solution | Schedule | Tableau | Run


def ink() -> Any:
    """Unless a matplotlib style says otherwise, a grey that reads on white and on black."""
    return EITHER_THEME if _is_default_style() else plt.rcParams["text.color"]


def _is_default_style() -> bool:
    return to_rgb(plt.rcParams["text.color"]) == (0, 0, 0)


def background() -> Any:
    return plt.rcParams["axes.facecolor"]


def blue() -> str:
    """A paler blue where the background is dark."""
    return BLUE if sum(to_rgb(background())) > 1.5 else "#56B4E9"


def titled(ax: Axes | None, size: tuple[float, float], title: str) -> Axes:
    if ax is None:
        ax = plt.subplots(figsize=size, layout="constrained", facecolor=background())[1]
        if _is_default_style():
            _let_the_page_show_through(ax)
    ax.set_title(title, loc="left", color=ink(), fontsize=11, fontweight="bold", parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _let_the_page_show_through(ax: Axes) -> None:
    """A picture cannot know the notebook's theme."""
    # With a transparent colour in place of no frame, Jupyter would put white behind it.
    ax.figure.set_frameon(False)
    ax.set_facecolor("none")
    ax.spines[:].set_color(ink())
    _in_ink(ax)


def colour_bar(ax: Axes, shades: Any, name: str) -> None:
    _in_ink(ax.figure.colorbar(shades, ax=ax, label=name, pad=0.02).ax)


def _in_ink(ax: Axes) -> None:
    ax.tick_params(colors=ink(), which="both")
    ax.xaxis.label.set_color(ink())
    ax.yaxis.label.set_color(ink())


def label(
    ax: Axes, point: Any, text: str, offset: tuple[float, float] = (0, 0), **style: Any
) -> None:
    """Text on a plain patch. It is never read as mathematics, whatever a name contains."""
    patch = {"boxstyle": "round,pad=0.15", "fc": background(), "ec": "none", "alpha": 0.9}
    defaults: dict[str, Any] = {
        "ha": "center",
        "va": "center",
        "fontsize": 9,
        "color": plt.rcParams["text.color"],
        "bbox": patch,
    }
    ax.annotate(
        text, point, offset, textcoords="offset points", parse_math=False, **defaults | style
    )


def mark_places(ax: Axes, points: Any, axis: int, large: bool) -> None:
    """Sources are solid squares, and destinations open circles."""
    marker, fill = ("s", ink()) if axis == ROW else ("o", background())
    area = 80 if large else 18
    ax.scatter(
        points[:, 0], points[:, 1], area, color=fill, marker=marker, edgecolors=ink(), zorder=3
    )


def ink_on(shades: Any, value: float) -> str:
    return "white" if shades.norm(value) > 0.5 else DARK


def legend(ax: Axes, entries: dict[str, dict[str, Any]]) -> None:
    handles = [Line2D([], [], label=name, **style) for name, style in entries.items()]
    ax.legend(
        handles=handles,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=4,
        frameon=False,
        labelcolor=ink(),
        fontsize=9,
    )


class Plotted(NamedTuple):
    """A schedule, its value in words, and its bottleneck's routes if that is the objective."""

    schedule: Schedule
    value: str
    slowest: tuple[Cell, ...] = ()


def plotted(subject: Scheduled) -> Plotted:
    if isinstance(subject, Problem):
        subject = solve(subject)
    if isinstance(subject, Run):
        subject = subject.solution
    expect(subject, Solution | Schedule | Tableau, "a problem, a solution, a tableau or a run")
    if isinstance(subject, Tableau) and not subject.pricing.has_flow:
        return Plotted(subject.schedule, standing(subject))
    if isinstance(subject, Solution) and subject.flow is None:
        name = subject.certificate.measure
        return Plotted(subject.schedule, f"{name} {subject.write_value(subject.value)}")
    schedule = subject if isinstance(subject, Schedule) else subject.schedule
    bottleneck = short(schedule.problem, schedule.bottleneck)
    value = f"bottleneck {bottleneck}, flow {write_number(schedule.flow)}"
    return Plotted(schedule, value, schedule.bottleneck_routes)


def expect(subject: object, kind: Any, words: str) -> None:
    if not isinstance(subject, kind):
        raise ProblemError(f"This plot takes {words}, not a {type(subject).__name__}.")


def short(problem: Problem, ratio: Fraction) -> str:
    """Exact, unless that would run across the picture."""
    written = problem.write_ratio(ratio)
    return written if len(written) <= 9 else f"≈{rounded(ratio)}"
