"""A notebook as a web page, in words that are true there, and with a place for each widget."""

import os
import re
from pathlib import Path

from nbformat import NotebookNode, v4

from tmtp_edu.web.runner import ABSENT

from .places import LivePage

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
AFTER_THE_LESSONS = (
    "revision",
    "projects",
    "solve",
    "paper-tables",
    "from-scratch",
    "coursework",
    "desk",
)
# In a cell's metadata: pairs of some of its text, and what the site has in its place.
REWORDING = "on_the_site"
# A cell with this tag is run in the browser, for the widgets below it.
SETUP = "setup"
# Code is folded away, unless it has the first tag. With the second, so is its output.
OPEN = "show-code"
SOLUTION = "solution"
# Such as needs-scipy. The site's check holds that exactly these cells cannot run there.
NEEDS = "needs-"
_ELSEWHERE = "This is the saved output. The cell needs {}, so it runs in Jupyter and not here."
# These pages are one widget, and no lesson.
TOOLS = "solve.ipynb", "desk.ipynb"
_ANCHOR = re.compile(r"\]\(#[^)]*\)")


def in_order() -> list[Path]:
    """The notebooks, as the course takes them."""
    lessons = sorted(NOTEBOOKS.glob("[0-9]*.ipynb"), key=lambda x: int(x.stem.partition("-")[0]))
    return lessons + [NOTEBOOKS / f"{name}.ipynb" for name in AFTER_THE_LESSONS]


def title_of(notebook: NotebookNode) -> str:
    return notebook.cells[0].source.partition("\n")[0].removeprefix("# ")


def as_page(notebook: NotebookNode, name: str, live: LivePage) -> NotebookNode:
    title = title_of(notebook)
    number = name.partition("-")[0]
    heading = page = f"Lesson {number}" if number.isdecimal() else title
    for cell in notebook.cells:
        source = cell.source
        _reword(cell, name)
        if cell.cell_type == "markdown":
            # JupyterLab keeps a heading's capitals and colons in its anchor, and MyST does not.
            cell.source = _ANCHOR.sub(lambda link: link[0].lower().replace(":", ""), cell.source)
            if headings := re.findall(r"(?m)^##+ (?!Exercise)(.*)", cell.source):
                heading = f"{page}: {headings[-1]}"
        elif cell.source:
            _place_code(cell, heading, live, source)
    if name not in TOOLS:
        notebook.cells += _empty_cell() + (_how_far(live) if live.has_work else [])
    notebook.cells = [cell for cell in notebook.cells if cell.source.strip()]
    rest = notebook.cells[0].source.partition("\n")[2]
    notebook.cells[0].source = f"# {title}\n\n{_ways_to_run(name)}\n{rest}"
    return notebook


def _how_far(live: LivePage) -> list[NotebookNode]:
    code = f"from tmtp_edu.web.course_map import Standing\nStanding(shelf, {live.address!r})"
    place = v4.new_output("display_data", {"text/html": live.place(code, "")})
    cell = v4.new_code_cell(code, outputs=[place], metadata={"tags": ["remove-input"]})
    return [v4.new_markdown_cell("## Your work on this page"), cell]


def _reword(cell: NotebookNode, name: str) -> None:
    for old, new in cell.metadata.get(REWORDING, []):
        if old not in cell.source:
            raise ValueError(f"{name}: a cell's {REWORDING} replaces {old!r}, which it lacks.")
        cell.source = cell.source.replace(old, new)


def _place_code(cell: NotebookNode, heading: str, live: LivePage, source: str) -> None:
    """`source` is the cell's code in the notebook, which is what a reader sees and runs."""
    tags = cell.metadata.get("tags", [])
    if SETUP in tags:
        live.prepare(cell.source)
    still = _still_picture(cell)
    if still is not None or REWORDING in cell.metadata:
        place = live.place(cell.source, heading, still)
        cell.outputs = [v4.new_output("display_data", {"text/html": place})]
    for package in (x.removeprefix(NEEDS) for x in tags if x.startswith(NEEDS)):
        note = f'<p class="code-note">{_ELSEWHERE.format(ABSENT[package])}</p>'
        cell.outputs.append(v4.new_output("display_data", {"text/html": note}))
    cell.source = source
    cell.metadata.tags = [*tags, f"id-{cell.id}"]
    if SOLUTION in tags:
        cell.metadata.tags.append("hide-cell")
        cell.metadata.mystnb = {"code_prompt_show": "Show a solution"}
    elif OPEN not in tags and "remove-input" not in tags:
        cell.metadata.tags.append("hide-input")


def _empty_cell() -> list[NotebookNode]:
    words = "## Try it yourself\n\nPress **Edit**, and write Python with any of the names above."
    cell = v4.new_code_cell("# Your own code", metadata={"tags": ["id-your-own"]})
    return [v4.new_markdown_cell(words), cell]


def _still_picture(cell: NotebookNode) -> str | None:
    """As text, if the cell shows one of the library's widgets."""
    data = cell.outputs[-1].get("data", {}) if cell.outputs else {}
    is_still = data.get("text/html", "").startswith('<div class="tmtp-still"')
    return data["text/plain"] if is_still else None


def _ways_to_run(name: str) -> str:
    links = [f'<a href="{name}" download data-notebook>Download this notebook</a>']
    if repository := os.environ.get("GITHUB_REPOSITORY"):
        binder = f"https://mybinder.org/v2/gh/{repository}/HEAD?labpath=notebooks/{name}"
        links.append(f'<a href="{binder}">Open in Binder</a>')
    return f'<div class="tmtp-links">{"".join(links)}</div>'
