"""A notebook as a web page, in words that are true there, and with a place for each widget."""

import os
import re

from nbformat import NotebookNode, v4

from .places import LivePage

# In a cell's metadata: pairs of some of its text, and what the site has in its place.
REWORDING = "on_the_site"
# A cell with this tag is run in the browser, for the widgets below it.
SETUP = "setup"
_ANCHOR = re.compile(r"\]\(#[^)]*\)")


def title_of(notebook: NotebookNode) -> str:
    return notebook.cells[0].source.partition("\n")[0].removeprefix("# ")


def as_page(notebook: NotebookNode, name: str, live: LivePage) -> NotebookNode:
    title = title_of(notebook)
    number = name.partition("-")[0]
    heading = page = f"Lesson {number}" if number.isdecimal() else title
    for cell in notebook.cells:
        _reword(cell, name)
        if cell.cell_type == "markdown":
            # JupyterLab keeps a heading's capitals and colons in its anchor, and MyST does not.
            cell.source = _ANCHOR.sub(lambda link: link[0].lower().replace(":", ""), cell.source)
            if headings := re.findall(r"(?m)^##+ (?!Exercise)(.*)", cell.source):
                heading = f"{page}: {headings[-1]}"
        elif cell.source:
            _place_code(cell, heading, live)
    if live.has_work and name != "solve.ipynb":
        notebook.cells += _how_far(live)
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


def _place_code(cell: NotebookNode, heading: str, live: LivePage) -> None:
    if SETUP in cell.metadata.get("tags", []):
        live.prepare(cell.source)
    is_hidden = cell.metadata.get("jupyter", {}).get("source_hidden")
    still = _still_picture(cell)
    if still is not None or REWORDING in cell.metadata:
        place = live.place(cell.source, heading, still)
        cell.outputs = [v4.new_output("display_data", {"text/html": place})]
        is_hidden = REWORDING in cell.metadata or "\n" not in cell.source
    if is_hidden:
        cell.metadata.tags = ["remove-input"]


def _still_picture(cell: NotebookNode) -> str | None:
    """As text, if the cell shows one of the library's widgets."""
    data = cell.outputs[-1].get("data", {}) if cell.outputs else {}
    is_still = data.get("text/html", "").startswith('<div class="tmtp-still"')
    return data["text/plain"] if is_still else None


def _ways_to_run(name: str) -> str:
    links = [f'<a href="{name}" download>Download this notebook</a>']
    if repository := os.environ.get("GITHUB_REPOSITORY"):
        binder = f"https://mybinder.org/v2/gh/{repository}/HEAD?labpath=notebooks/{name}"
        links.append(f'<a href="{binder}">Open in Binder</a>')
    return f'<div class="tmtp-links">{"".join(links)}</div>'
