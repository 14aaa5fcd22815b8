"""A Sphinx extension that turns the notebooks into pages, and makes the front page's stepper.

It writes both to docs/notebooks/, which git ignores.
"""

import re
import shutil
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from sphinx.application import Sphinx

from tmtp_edu import paper
from tmtp_edu.display.pages import asset

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
HOW_TO_RUN = """

```{note}
This page is a Jupyter notebook, and its widgets show here as still pictures. To answer the
exercises and step through the tableaux, [run it yourself](../index.md#run-the-course).
```"""
# A notebook's author gives this tag to a cell that makes sense only with a kernel.
LIVE_ONLY = "remove-cell"
_SENTENCE_ON_RUNNING = re.compile(r"[^.\n]*Run All Cells[^.\n]*\.( Do that again.*)?")
_NOTE_ON_RUNNING = re.compile(r"<div [^<>]*>[^<>]*Run All Cells\.</div>")
_ANCHOR = re.compile(r"\]\(#[^)]*\)")


def as_page(notebook: NotebookNode) -> NotebookNode:
    cells = [x for x in notebook.cells if LIVE_ONLY not in x.metadata.get("tags", [])]
    notebook.cells = [cell for cell in cells if not cell.source.startswith("progress(")]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _SENTENCE_ON_RUNNING.sub("", cell.source)
            # JupyterLab keeps a heading's capitals and colons in its anchor, and MyST does not.
            cell.source = _ANCHOR.sub(lambda link: link[0].lower().replace(":", ""), cell.source)
            continue
        if cell.source.startswith("quiz("):
            cell.metadata.tags = ["remove-input"]
        # Where a live widget stood, an empty output is left.
        cell.outputs = [x for x in cell.outputs if x.get("data") != {"text/plain": ""}]
        for output in cell.outputs:
            if "text/html" in output.get("data", {}):
                output.data = {"text/html": _NOTE_ON_RUNNING.sub("", output.data["text/html"])}
    title, _, rest = notebook.cells[0].source.partition("\n")
    notebook.cells[0].source = f"{title}{HOW_TO_RUN}\n{rest}"
    return notebook


def stepper() -> str:
    """The top of the page that a run exports, which needs no server."""
    page = paper.reproduce().to_html()
    controls = page[page.index('<div id="stepper">') : page.index("</script>")]
    return f"<style>{asset('controls.css')}</style>{controls}</script>"


def write_pages(app: Sphinx) -> None:
    folder = app.srcdir / "notebooks"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for path in NOTEBOOKS.glob("*.ipynb"):
        nbformat.write(as_page(nbformat.read(path, 4)), folder / path.name)
    (folder / "stepper.html").write_text(stepper(), encoding="utf-8")


def link_to_pages(app: Sphinx, name: str, source: list[str]) -> None:
    """In the repository, the manual's links to the notebooks lead out of docs/."""
    source[0] = source[0].replace("](../notebooks/", "](notebooks/")


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", write_pages)
    app.connect("source-read", link_to_pages)
