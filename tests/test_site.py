"""What can be tested of docs/live/ with no build. tests/site/ uses the built site."""

import nbformat
import pytest
from live.pages import REWORDING, as_page, in_order
from live.places import live_page

from tests.helpers import ROOT
from tmtp_edu.web.course import Course


def page_of(notebook):
    with live_page("x.html", Course({}, [])) as live:
        return as_page(notebook, "x.ipynb", live)


def lesson(name):
    return nbformat.read(ROOT / f"notebooks/{name}.ipynb", 4)


def test_the_course_has_every_notebook():
    assert sorted(in_order()) == sorted(ROOT.glob("notebooks/*.ipynb"))


@pytest.mark.slow
def test_a_widget_that_differs_from_the_notebooks_stops_the_build():
    notebook = lesson("9-prices-of-your-own")
    assert "tmtpLive.show" in str(page_of(lesson("9-prices-of-your-own")))
    market = next(cell for cell in notebook.cells if cell.source.startswith("market ="))
    market.source += "\nmarket = Problem([[1]], [1], [1])"
    with pytest.raises(ValueError, match="another widget"):
        page_of(notebook)


def test_binder_is_offered_only_where_its_address_is_known(monkeypatch):
    def top():
        return page_of(lesson("projects")).cells[0].source

    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    assert "binder" not in top().lower() and 'href="x.ipynb" download' in top()
    monkeypatch.setenv("GITHUB_REPOSITORY", "OWNER/REPO")
    assert "/gh/OWNER/REPO/HEAD?labpath=notebooks/x.ipynb" in top()


def test_a_rewording_that_no_longer_fits_stops_the_build():
    cell = nbformat.v4.new_markdown_cell("# Title", metadata={REWORDING: [["gone", "new"]]})
    with pytest.raises(ValueError, match="'gone'"):
        page_of(nbformat.v4.new_notebook(cells=[cell]))
