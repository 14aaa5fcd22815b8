"""How objects draw and save themselves. Only this file imports a later layer, and only on use."""

from os import PathLike
from types import ModuleType
from typing import Any

from .attribute_docs import attribute_docs
from .streams import allow_any_letter


def _display() -> ModuleType:
    from ..display import export

    return export


class Drawable:
    """An object that displays in a notebook and as plain text, and exports to HTML and LaTeX."""

    __custom_documentations__ = property(attribute_docs)

    def __repr__(self) -> str:
        allow_any_letter()
        return str(_display().to_text(self))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        return str(_display().to_notebook(self))

    def _repr_latex_(self) -> str:
        """JupyterLab prefers the HTML. This is for exporting a notebook to PDF."""
        return str(_display().to_notebook_latex(self))

    def to_html(self) -> str:
        """One self-contained page. A run's page steps back and forth."""
        return str(_display().to_html(self))

    def to_latex(self, document: bool = False) -> str:
        """A fragment to paste into your own LaTeX, or a whole document for pdflatex."""
        return str(_display().to_latex(self, document))

    def save(self, path: str | PathLike[str]) -> None:
        """Write a file in the format that its ending names. A failure leaves the old file whole.

        Everything saves to .html, .tex and .txt. Problems and solutions also save to .csv, .xlsx
        and .json.
        """
        from ..files.formats import save

        save(self, path)
