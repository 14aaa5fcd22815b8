import os
import re
import shutil
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from html.parser import HTMLParser
from itertools import product

import matplotlib.pyplot as plt
import pytest
from matplotlib.colors import to_rgb

from benchmarks import families
from tmtp_edu import (
    Problem,
    ProblemError,
    check,
    examples,
    paper,
    plots,
    simplex,
    solve,
    speed_ups,
    trade_off,
)
from tmtp_edu.display import html
from tmtp_edu.display.loops import path_through
from tmtp_edu.display.paper_steps import preparation_steps
from tmtp_edu.display.run_steps import run_steps
from tmtp_edu.display.steps import answer, questions

from .conftest import needs
from .oracles import NAMES, OBJECTIVES, STARTS, feasible, random_problem

RUN = paper.reproduce()
ODD = [r"\input{x} ~^#", '[a] "b" --']
NAMED = Problem([[1, 5], [4, 2], [9, 3]], [2, 3, 4], [5, 4], [[2, 1], [1, 3], [2, 2]], NAMES, ODD)


class Parsed(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def drawables(problem):
    run, steps = simplex(problem, "paper"), paper.Objective().prepare(problem)
    first = run.tableaux[0]
    return [
        problem,
        run,
        first,
        first.schedule,
        run.solution,
        solve(problem, "total"),
        steps,
        check(problem, first.schedule),
    ]


def test_multipliers_read_as_in_the_paper():
    drawn = str(RUN.tableaux[0])
    assert all(text in drawn for text in ("−e₂ + e₄", "2e₂ − e₃", "−e₆ + 2e₈"))
    assert "−e<sub>6</sub>" in RUN.tableaux[0]._repr_html_()
    assert "−e₅ + e₁₂" in str(simplex(examples.army()).tableaux[0].multipliers[0])


def test_the_pivot_is_marked_in_words_and_signs():
    for drawn in (str(RUN.tableaux[0]), Parsed(RUN.tableaux[0]._repr_html_()).text):
        assert all(mark in drawn for mark in ("+θ ← enters", "−θ ↓ leaves", "+θ →", "−θ ↑"))
    assert str(RUN.tableaux[0].deltas[0, 3]).startswith("[0, −4, 0, −7")
    assert "[0, *−4*, 0" in str(RUN.tableaux[0])


def test_notebook_html_uses_only_what_an_untrusted_notebook_keeps():
    for thing in [*drawables(examples.army()), paper.audit()]:
        drawn = thing._repr_html_()
        assert Parsed(drawn).tags <= {
            "div",
            "span",
            "sub",
            "table",
            "tr",
            "td",
            "details",
            "summary",
        }
        assert "var(" not in drawn and "data-" not in drawn


def test_names_stay_text():
    for thing, name in product(drawables(NAMED), NAMES + ODD):
        page = Parsed(thing.to_html())
        assert (
            name in Parsed(thing._repr_html_()).text and name in page.text and "b" not in page.tags
        )
        assert all(word in str(thing) for word in name.split())


def test_a_name_cannot_end_the_pages_script():
    page = simplex(Problem([[1]], [1], [1], sources=["</script><!--"])).to_html()
    assert page.count("</script>") == 1 and "<!--" not in page
    assert not re.search("https?:|src=", page)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("start", STARTS)
def test_every_half_step_has_a_sentence_and_a_picture(objective, start):
    others = [] if objective == "paper" else [examples.unbalanced(), examples.forbidden()]
    for problem in [examples.army(), Problem([[1]], [1], [1]), *others]:
        run = simplex(problem, objective, start)
        steps = run_steps(run, allocations=True)
        before = len(run.start.allocations) + (objective == "profit")
        before += start in ("vogel", "russell")
        assert len(steps) == before + 5 * len(run.tableaux) - 1
        for step in steps:
            assert step.sentence.endswith(".") and "<table" in html.draw(step.picture)


def test_large_objects_show_a_summary():
    big, middling = Problem(*families.independent(300, 0)), Problem(*families.independent(20, 0))
    run = simplex(middling)
    for thing in (
        big,
        solve(big),
        solve(big, "total"),
        run,
        run.tableaux[0],
        speed_ups(middling),
        trade_off(middling),
    ):
        assert len(str(thing)) < 8000 and len(thing._repr_html_()) < 70_000
    assert "top left of 300×300" in str(big)


def typeset(source, folder):
    needs(shutil.which("pdflatex") and shutil.which("pdftotext"), "pdflatex or pdftotext")
    (folder / "page.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert log.returncode == 0, log.stdout[-1500:]
    assert "Overfull" not in log.stdout
    return subprocess.check_output(["pdftotext", "-layout", "page.pdf", "-"], cwd=folder).decode()


def test_tables_1_to_4_compile_as_fragments_with_no_package(tmp_path):
    body = "".join(thing.to_latex() for thing in (examples.army(), *RUN.tableaux))
    preamble = r"\documentclass{article}\textwidth=17cm\oddsidemargin=0pt\begin{document}"
    printed = typeset(preamble + body + r"\end{document}", tmp_path)
    assert all(text in printed for text in ("4:40", "Table 2", "Table 3", "Table 4", "enters"))


@pytest.mark.parametrize(
    "thing",
    [
        RUN,
        paper.audit(),
        examples.regional(),
        solve(examples.regional()),
        simplex(examples.forbidden(), "total"),
    ],
    ids=lambda _: "",
)
def test_whole_documents_compile(thing, tmp_path):
    assert len(typeset(thing.to_latex(document=True), tmp_path)) > 500


def test_names_stay_text_in_latex(tmp_path):
    printed = typeset(simplex(NAMED, "total").to_latex(document=True), tmp_path)
    assert all(name in printed for name in NAMES + ODD)
    foreign = Problem([[1, 2]], [2], [1, 1], destinations=["Köln", "東"])
    assert re.search(r"Köln +\[U\+6771]", typeset(foreign.to_latex(document=True), tmp_path))


@pytest.mark.parametrize(
    "problem",
    [NAMED, examples.regional(), examples.forbidden(), Problem([[1]], [1], [1])],
    ids=lambda _: "",
)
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


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_results_print_on_a_stream_that_lacks_their_letters(encoding):
    code = (
        "from tmtp_edu import *; run = paper.reproduce(); army = run.problem;"
        "print(check(army, run.tableaux[0].schedule).reasons, solve(army, 'total').certificate);"
        "print(run, run.tableaux[0].deltas, paper.audit())"
    )
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment)
    assert b"-e2 + e4" in printed and b"ui + vj" in printed and b"?" not in printed


@pytest.mark.parametrize("objective", ["total", "total-ratio", "profit"])
def test_results_of_over_4300_digits_print_and_save(objective, tmp_path):
    costs = [Fraction(1, 10**900 + k) for k in (1, 3, 7, 9, 13, 19)]
    run = simplex(Problem([costs[:3], costs[3:]], [5, 4], [3, 3, 3], [[2] * 3] * 2), objective)
    long = simplex(Problem([costs], [6], [1] * 6), objective)
    denominator = str(Decimal(long.solution.value.denominator))
    assert len(denominator) > 4300 and denominator in str(long) and run.to_html()
    long.solution.save(tmp_path / "long.json")
    assert denominator in (tmp_path / "long.json").read_text(encoding="utf-8")


def test_the_loop_is_one_closed_path_through_its_corners():
    six = (0, 3), (0, 0), (1, 0), (1, 1), (3, 1), (3, 3)
    path = path_through(six, closed=True)
    assert {cell for cell in path if "•" in path[cell]} == set(six)
    assert (set(path[0, 3]), set(path[0, 2]), set(path[2, 3])) == (set("•←↓"), set("←→"), set("↑↓"))
    assert all(len(piece.replace("•", "")) == 2 for piece in path.values()) and len(path) == 12
    assert RUN.tableaux[0]._repr_html_().count("radial-gradient") == 4
    assert RUN.tableaux[0].to_latex().count(r"{\dimen4}{\dimen4}") == 4


def test_an_explanation_puts_the_numbers_in(tmp_path):
    plain = str(simplex(examples.first(), "total").tableaux[0].explain((2, 0)))
    assert "Δ₃₁ = price − (u₃ + v₁) = 10 − (6 + 7) = −3" in plain
    assert "10 − 9 + 6 − 4 + 1 − 7 = −3" in plain
    explanation = RUN.tableaux[0].explain((0, 3))
    for fact in (
        "e₃ − (0 + (2e₂ − e₃)) = −2e₂ + 2e₃",
        "0 × (−2) − 4 × 1",
        "290 × 225 = 65250",
        "−4e₂e₅",
    ):
        assert fact in str(explanation)
    assert "−4 decides" in typeset(explanation.to_latex(document=True), tmp_path)
    with pytest.raises(ProblemError, match=r"\(1,1\), which Python calls \(0, 0\), is basic"):
        RUN.tableaux[0].explain((0, 0))


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("seed", range(6))
def test_every_number_of_a_tableau_can_be_explained(objective, seed):
    problem = random_problem(seed, 4, awkward=objective != "paper")
    tableau = simplex(problem if feasible(problem) else examples.forbidden(), objective).tableaux[0]
    for question in questions(tableau):
        assert "about" in html.draw(answer(tableau, question))
    for cell in tableau.deltas:
        assert tableau.explain(cell).round_the_loop == tableau.multipliers[0].reduced[cell]


def test_steps_1_to_10_are_walked_through():
    steps = preparation_steps(paper.Objective(standard_lower="3:35").prepare(examples.army()))
    told = {step.title: step.sentence for step in steps}
    assert told["Standard times: the threshold of column 4"] == (
        "Uri needs 6. Its fastest route, at 3:00, can bring 1. The next, at 3:35, makes it 5. "
        "The next, at 3:40, makes it 13. That is enough, so the threshold is 3:40."
    )
    assert "This run uses 3:35, given by hand" in told["Standard times: the lower bound"]
    assert "e₁ is above 4:50" in told["Actual times: the classes"]
    assert list(told)[-1] == "The matrix T" and all("<table" in html.draw(s.picture) for s in steps)


def test_vogels_frames_show_the_penalties_for_the_next_pick():
    steps = run_steps(simplex(examples.first(), "total", "vogel"))
    first, second = (Parsed(html.draw(steps[k].picture)).text for k in (0, 1))
    assert re.findall(r"(\d)penalty (\d)", first)[:3] == [("7", "6"), ("9", "1"), ("6", "4")]
    assert re.findall(r"(\d)penalty (\d)", second)[2:] == [("5", "7"), ("1", "1"), ("9", "3")]
    assert "Column 1 had the largest penalty, 7" in steps[2].sentence


def test_only_the_papers_method_has_the_papers_step_numbers():
    for run in (simplex(examples.first(), "total", "vogel"), RUN):
        captions = "".join(html.draw(step.caption) for step in run_steps(run))
        assert ("Step" in captions) == (run is RUN)


def test_ratios_to_compare_have_decimals_and_tree_links_have_prices():
    tableau = simplex(examples.army()).tableaux[0]
    assert all(ratio in tableau._repr_html_() for ratio in ("57/46 ≈ 1.239", "55/43 ≈ 1.279"))
    assert "e₄/e₈" in [text.get_text() for text in plots.basis_tree(RUN.tableaux[0]).texts]
    plt.close("all")


def test_with_its_styles_stripped_a_fraction_still_reads_as_one():
    assert "4:40/3:20" in Parsed(examples.army()._repr_html_()).text
    assert "e4/e8 x = 5" in Parsed(RUN.tableaux[0]._repr_html_()).text
