import os
import re
import subprocess
import sys
from itertools import product

import pytest

from tests.helpers import (
    Parsed,
    typeset,
)
from tests.helpers.oracles import NAMES
from tmtp_edu import (
    Problem,
    check,
    examples,
    paper,
    simplex,
    solve,
)

RUN = paper.reproduce()
ODD = [r"\input{x} ~^#", '[a] "b" --']
NAMED = Problem([[1, 5], [4, 2], [9, 3]], [2, 3, 4], [5, 4], [[2, 1], [1, 3], [2, 2]], NAMES, ODD)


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


@pytest.mark.slow
def test_names_stay_text():
    for thing, name in product(drawables(NAMED), NAMES + ODD):
        page = Parsed(thing.to_html())
        assert (
            name in Parsed(thing._repr_html_()).text and name in page.text and "b" not in page.tags
        )
        assert all(word in str(thing) for word in name.split())


def test_a_name_cannot_end_the_pages_script():
    page = simplex(Problem([[1]], [1], [1], sources=["</script><!--"])).to_html()
    assert page.count("</script>") == page.count("<script") == 2 and "<!--" not in page
    assert not re.search("https?:|src=", page)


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
@pytest.mark.slow
def test_whole_documents_compile(thing, tmp_path):
    assert len(typeset(thing.to_latex(document=True), tmp_path)) > 500


def test_names_stay_text_in_latex(tmp_path):
    printed = typeset(simplex(NAMED, "total").to_latex(document=True), tmp_path)
    assert all(name in printed for name in NAMES + ODD)
    foreign = Problem([[1, 2]], [2], [1, 1], destinations=["Köln", "東"])
    assert re.search(r"Köln +\[U\+6771]", typeset(foreign.to_latex(document=True), tmp_path))


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
@pytest.mark.slow
def test_results_print_on_a_stream_that_lacks_their_letters(encoding):
    code = (
        "from tmtp_edu import *; run = paper.reproduce(); army = run.problem;"
        "print(check(army, run.tableaux[0].schedule).reasons, solve(army, 'total').certificate);"
        "print(run, run.tableaux[0].deltas, paper.audit())"
    )
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment)
    assert b"-e2 + e4" in printed and b"ui + vj" in printed and b"?" not in printed


def test_with_its_styles_stripped_a_fraction_still_reads_as_one():
    assert "4:40/3:20" in Parsed(examples.army()._repr_html_()).text
    assert "e4/e8 x = 5" in Parsed(RUN.tableaux[0]._repr_html_()).text
