"""One style for all the plots.

The colours are Okabe and Ito's, which colour-blind readers can tell apart, and whatever is marked
by colour is also marked by shape or by a label.
"""

from fractions import Fraction
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.lines import Line2D

from ..answers.solving import solve
from ..method.record import Run, Tableau
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..model.quantities import rounded, write_number
from ..model.schedule import Schedule
from ..model.solution import Solution

BLUE, ORANGE, GREEN, INK, FAINT = "#0072B2", "#D55E00", "#009E73", "#222222", "#999999"
SHADES = LinearSegmentedColormap.from_list("tmtp", ["#f7fbff", "#9ecae9", BLUE, "#08365c"])
MOST_LABELS = 20
Scheduled = Problem | Solution | Schedule | Tableau | Run


def titled(ax: Axes | None, size: tuple[float, float], title: str) -> Axes:
    if ax is None:
        ax = plt.subplots(figsize=size, layout="constrained", facecolor="white")[1]
    ax.set_title(title, loc="left", fontsize=11, fontweight="bold", parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def label(
    ax: Axes, point: Any, text: str, offset: tuple[float, float] = (0, 0), **style: Any
) -> None:
    """Text on a white patch. It is never read as mathematics, whatever a name contains."""
    patch = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}
    defaults: dict[str, Any] = {
        "ha": "center",
        "va": "center",
        "fontsize": 9,
        "color": INK,
        "bbox": patch,
    }
    ax.annotate(
        text, point, offset, textcoords="offset points", parse_math=False, **defaults | style
    )


def mark_places(ax: Axes, points: Any, axis: int, large: bool) -> None:
    """Sources are black squares, and destinations white circles."""
    area, fill = 80 if large else 18, (INK, "white")[axis]
    ax.scatter(points[:, 0], points[:, 1], area, fill, marker="so"[axis], edgecolors=INK, zorder=3)


def ink_on(shades: Any, value: float) -> str:
    return "white" if shades.norm(value) > 0.5 else INK


def legend(ax: Axes, entries: dict[str, dict[str, Any]]) -> None:
    handles = [Line2D([], [], label=name, **style) for name, style in entries.items()]
    ax.legend(
        handles=handles,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=4,
        frameon=False,
        fontsize=9,
    )


def schedule_of(subject: Scheduled) -> Schedule:
    if isinstance(subject, Problem | Run):
        subject = solve(subject) if isinstance(subject, Problem) else subject.solution
    expect(subject, Solution | Schedule | Tableau, "a problem, a solution, a tableau or a run")
    return subject if isinstance(subject, Schedule) else subject.schedule


def expect(subject: object, kind: Any, words: str) -> None:
    if not isinstance(subject, kind):
        raise ProblemError(f"This plot takes {words}, not a {type(subject).__name__}.")


def short(problem: Problem, ratio: Fraction) -> str:
    """Exact, unless that would run across the picture."""
    written = problem.write_ratio(ratio)
    return written if len(written) <= 9 else f"≈{rounded(ratio)}"


def bottleneck_words(schedule: Schedule) -> str:
    return (
        f"bottleneck {short(schedule.problem, schedule.bottleneck)}, flow "
        f"{write_number(schedule.flow)}"
    )
