"""Runs a reader's code, as a notebook does. It has a worker of its own, and a scratch folder."""

import builtins
import json
import linecache
import sys
import traceback
from collections.abc import Callable, Iterable
from contextlib import redirect_stderr, redirect_stdout
from io import TextIOBase
from pprint import pformat
from types import SimpleNamespace
from typing import Any

import ipywidgets

from ..files.keeping import KeptFile
from ..teaching.exercises import Exercise
from ..widgets.base import Widget
from .cells import PageComm, declared, deliver, files_of, run
from .scratch import Scratch
from .views import Controls

Output = dict[str, Any]
MOST_LETTERS = 20_000
MOST_DISPLAYS = 50
MOST_HTML = 2_000_000
CUT_SHORT = "The output is cut short here. Any more of it is left out."
# These have no build for a browser. A cell may import them, and stops where it first uses one.
ABSENT = {"scipy": "SciPy", "matplotlib": "matplotlib"}


class NotInABrowser(BaseException):
    """It is no Exception, so that the reader's `except` does not take it for their own fault."""


class Absent:
    """Stands for a module that a browser lacks, and for all that is in it."""

    def __init__(self, package: str) -> None:
        self._package = package

    def __getattr__(self, name: str) -> "Absent":
        if name.startswith("_"):
            raise AttributeError(name)
        return self

    def __call__(self, *_: object, **__: object) -> None:
        raise NotInABrowser(self._package)


class Stream(TextIOBase):
    def __init__(self, write: Callable[[str], None]) -> None:
        self._write = write

    def write(self, text: str) -> int:
        self._write(text)
        return len(text)


class Runner:
    """`post` is given each output as it comes, so that it shows even if the code never ends."""

    def __init__(self, post: Callable[[Output], None]) -> None:
        self._post = post
        self._widgets: list[Widget] = []
        self._letters = 0
        self._displays = 0
        self._runs = 0
        self._scratch = Scratch()
        self.restart()
        vars(sys.modules["IPython.display"]).update(display=self.display)
        vars(sys.modules["tmtp_edu.plots"]).update(__getattr__=Absent("matplotlib").__getattr__)
        Exercise._on_right = lambda label: post({"solved": label})
        KeptFile.find_work = self._scratch.drop_other_work

    def restart(self) -> None:
        """Forget all that the reader's code has done."""
        self._scratch.clear()
        own = {"__import__": self._import, "display": self.display, "input": _input}
        self._names = {"__name__": "__main__", "__builtins__": vars(builtins) | own}

    def give(self, files: str) -> None:
        """Put some files in its folder. They come as JSON."""
        self._scratch.give(json.loads(files))

    def _import(
        self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        """Only for the reader's code. The library must still see that there is no SciPy."""
        if package := ABSENT.get(name.partition(".")[0]):
            return Absent(package)
        module = builtins.__import__(name, globals, locals, fromlist, level)
        self._scratch.remember(module, *(getattr(module, x, None) for x in fromlist or ()))
        return module

    def run(self, source: str) -> str:
        """Returns "done", "failed", or the name of a package that the cell needs."""
        self._letters = 0
        self._displays = 0
        self._runs += 1
        name = f"Cell [{self._runs}]"
        linecache.cache[name] = len(source), None, source.splitlines(keepends=True), name
        before = self._scratch.files()
        try:
            with redirect_stdout(Stream(self._print)), redirect_stderr(Stream(self._print)):
                value = run(source, self._names, name)
                if value is not None and not source.rstrip().endswith(";"):
                    self.display(value)
        except NotInABrowser as absent:
            return str(absent)
        except BaseException as error:
            self._post(_failure(error, name))
            return "failed"
        finally:
            for path in self._scratch.saved_since(before)[:MOST_DISPLAYS]:
                self._post({"saved": path.name, "content": path.read_bytes()})
        return "done"

    def _print(self, text: str) -> None:
        room = MOST_LETTERS - self._letters
        self._letters += len(text)
        if room >= 0 and text:
            self._post({"stream": text[:room]})
        if 0 <= room < len(text):
            self._post({"note": CUT_SHORT})

    def display(self, *values: Any, raw: bool = False) -> None:
        for value in values:
            self._displays += 1
            if self._displays <= MOST_DISPLAYS:
                self._post(_shortened(value if raw else self._shown(value)))
            elif self._displays == MOST_DISPLAYS + 1:
                self._post({"note": CUT_SHORT})

    def _shown(self, value: Any) -> Output:
        parts = value.children if isinstance(value, ipywidgets.Box) else ()
        if tuple(map(type, parts)) == Controls.PARTS:
            value = Controls(*parts)
        if isinstance(value, Widget):
            if value not in self._widgets:
                value.comm = PageComm(self._post, widget=len(self._widgets))
                self._widgets.append(value)
            number = self._widgets.index(value)
            shown = {"text/plain": repr(value), "widget": number, "declared": declared(value)}
            resumed = [x.path.name for x in files_of(value) if x.path in self._scratch.given]
            return shown | {"resumed": resumed[0]} if resumed else shown
        if isinstance(value, ipywidgets.Widget):
            return {"note": "This widget needs Jupyter. The course's own widgets work here."}
        return _as_data(value)

    def handle(self, number: int, data: str, buffers: Iterable[Any] = ()) -> None:
        """A message from a widget's view."""
        deliver(self._widgets[number], json.loads(data), buffers)


def _input(*_: object) -> str:
    raise OSError("A page cannot ask for input. Give the value in your code.")


def _as_data(value: Any) -> Output:
    if isinstance(value, SimpleNamespace) and hasattr(value, "markdown"):
        from markdown_it import MarkdownIt

        drawn = MarkdownIt("js-default").render(value.markdown)
        return {"text/markdown": value.markdown, "text/html": drawn}
    is_nested = isinstance(value, list | tuple | dict)
    data = {"text/plain": pformat(value, width=79, sort_dicts=False) if is_nested else repr(value)}
    for kind in ("html", "latex"):
        method = getattr(type(value), f"_repr_{kind}_", None)
        if method and (drawn := method(value)):
            return data | {f"text/{kind}": drawn}
    return data


def _shortened(output: Output) -> Output:
    text = str(output.get("text/plain", ""))
    drawn = output.get("text/html", "")[: MOST_HTML + 1] or output.get("text/latex", "")
    most = MOST_HTML if "text/html" in output else MOST_LETTERS
    if "widget" in output or len(drawn or text) <= most:
        return output
    return {"text/plain": text[:MOST_LETTERS], "note": CUT_SHORT}


def _failure(error: BaseException, cell: str) -> Output:
    """A traceback of the reader's lines alone, and the number of the last that is in this cell."""
    frames = [x for x in traceback.extract_tb(error.__traceback__) if x.filename[:6] == "Cell ["]
    lines = [x.lineno for x in frames if x.filename == cell]
    if isinstance(error, SyntaxError) and error.filename == cell:
        lines = [error.lineno]
    said = []
    for frame in frames if len(frames) < 8 else [*frames[:3], *frames[-3:]]:
        where = "this cell" if frame.filename == cell else "a cell that ran earlier"
        within = "" if frame.name == "<module>" else f", in {frame.name}"
        said.append(f"Line {frame.lineno} of {where}{within}:\n    {frame.line}\n")
    cause = "".join(traceback.format_exception_only(error))
    said.append(cause.replace(f'  File "{cell}", line', "Line")[:MOST_LETTERS])
    return {"traceback": "".join(said), "line": lines[-1] if lines else 0}
