import matplotlib.pyplot as plt
import pytest
from matplotlib.colors import to_rgb

from tests.helpers.oracles import NAMES
from tmtp_edu import (
    Problem,
    ProblemError,
    examples,
    paper,
    plots,
    simplex,
)

RUN = paper.reproduce()
ODD = [r"\input{x} ~^#", '[a] "b" --']
NAMED = Problem([[1, 5], [4, 2], [9, 3]], [2, 3, 4], [5, 4], [[2, 1], [1, 3], [2, 2]], NAMES, ODD)


@pytest.mark.parametrize(
    "problem",
    [NAMED, examples.regional(), examples.forbidden(), Problem([[1]], [1], [1])],
    ids=lambda _: "",
)
@pytest.mark.slow
def test_plots_draw_on_the_axes_they_are_given(problem):
    run = simplex(problem)
    for plot, subject in [
        (plots.network, problem),
        (plots.heat_map, run.solution),
        (plots.basis_tree, run.tableaux[0]),
        (plots.flow_vectors, run),
        (plots.trade_off, problem),
    ]:
        figure, ax = plt.subplots()
        assert plot(subject, ax=ax) is ax and ax.has_data()
        figure.canvas.draw()
        texts = [*ax.texts, *ax.get_xticklabels(), *ax.get_yticklabels()]
        assert not any(text.get_parse_math() for text in texts if "$" in text.get_text())
        plt.close(figure)


def test_the_network_marks_the_bottleneck():
    ax = plots.network(RUN)
    assert [segment.tolist() for segment in ax.collections[1].get_segments()] == [
        [[0, 0.875], [1, 0.875]]
    ]
    assert "1 at 7/5" in [text.get_text() for text in ax.texts]
    with pytest.raises(ProblemError, match="takes a tableau"):
        plots.basis_tree(RUN)
    plt.close("all")


@pytest.mark.parametrize("style", ["default", "dark_background"])
@pytest.mark.slow
def test_plots_can_be_read_in_light_and_dark_styles(style):
    def brightness(colour):
        return sum(to_rgb(colour)) / 3

    with plt.style.context(style):
        for ax in (plots.heat_map(RUN), plots.network(RUN), plots.basis_tree(RUN.tableaux[0])):
            ax.figure.canvas.draw()
            for text in [ax.title, *ax.texts, *ax.get_xticklabels()]:
                patch = text.get_bbox_patch()
                if patch or text not in ax.texts:
                    behind = (patch or ax.figure).get_facecolor()
                    assert abs(brightness(text.get_color()) - brightness(behind)) > 0.35
    plt.close("all")


def test_ratios_to_compare_have_decimals_and_tree_links_have_prices():
    tableau = simplex(examples.army()).tableaux[0]
    assert all(ratio in tableau._repr_html_() for ratio in ("57/46 ≈ 1.239", "55/43 ≈ 1.279"))
    assert "e₄/e₈" in [text.get_text() for text in plots.basis_tree(RUN.tableaux[0]).texts]
    plt.close("all")
