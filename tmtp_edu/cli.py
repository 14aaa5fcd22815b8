"""The `tmtp` command. Results go to standard output; notes and errors to standard error."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from . import course
from .commands.messages import note
from .model.errors import ProblemError
from .model.phrases import counted
from .model.version import __version__

EXAMPLES = """examples:
  tmtp lab                                  open the course in JupyterLab
  tmtp template > mine.csv                  a problem to fill in
  tmtp solve mine.csv                       the schedule, its value and the proof
  tmtp solve mine.csv --objective total --start vogel --steps
  tmtp solve mine.csv --steps --format html > steps.html
  tmtp solve - --format json < mine.csv     from standard input
  tmtp worksheet --class-link --site URL --seed week2
  tmtp mark LINK handed-in.zip --out marks.csv
  tmtp worksheet --students 30 --seed 7 --out week4
  tmtp mark week4 handed-in.zip --out marks.csv --feedback feedback.zip
  tmtp mark week4 handed-in.zip --gradebook export.csv --column "Week 4" --out filled.csv
"""
# These are slow to load, so only the one that is asked for is imported.
SOLVING_COMMANDS = {
    "solve": "solve a problem from a file",
    "worksheet": "write a different problem for each student, and the keys",
    "mark": "replay the work that was handed in, and print a CSV row for each student",
}


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    words = list(sys.argv[1:] if arguments is None else arguments)
    for_lab: list[str] = []
    if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
        # Only a first word can be the folder: in "--port 9000", 9000 is JupyterLab's.
        own = 2 if words[1:] and not words[1].startswith("-") else 1
        words, for_lab = words[:own], [word for word in words[own:] if word != "--"]
    parser = _parser(words)
    options = parser.parse_args(words, argparse.Namespace(for_lab=for_lab))
    if "run" not in options:
        parser.print_help()
        return 0
    try:
        options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        _drop_output()
    except ProblemError as error:
        note(error, "tmtp: ")
        return 1
    except OSError as error:
        note(f"tmtp: {error.filename or 'cannot write the output'}: {error.strerror or error}.")
        _drop_output()
        return 1
    except KeyboardInterrupt:
        note("tmtp: interrupted.")
        return 130
    return 0


def _drop_output() -> None:
    """Otherwise Python tries to write it once more as it exits, and reports that too."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _parser(words: list[str]) -> argparse.ArgumentParser:
    layout: dict[str, Any] = {
        "epilog": EXAMPLES,
        "formatter_class": argparse.RawDescriptionHelpFormatter,
    }
    parser = argparse.ArgumentParser(
        "tmtp", description="Learn and solve transportation problems, exactly.", **layout
    )
    parser.add_argument("--version", action="version", version=f"tmtp {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, run: Callable[[argparse.Namespace], None]) -> Any:
        added = commands.add_parser(name, help=run.__doc__, description=run.__doc__, **layout)
        added.set_defaults(run=run)
        return added

    command("lab", _lab).add_argument(
        "folder", nargs="?", type=Path, default=Path("tmtp-notebooks"),
        help="default: tmtp-notebooks. Options after it go to JupyterLab.",
    )  # fmt: skip
    command("notebooks", _notebooks).add_argument("folder", type=Path)
    command("template", _template)

    for name, summary in SOLVING_COMMANDS.items():
        added = commands.add_parser(name, help=summary, description=summary, **layout)
        if name in words:
            module = import_module(f".commands.{name}", __package__)
            module.arguments(added)
            added.set_defaults(run=module.run)
    return parser


def _notebooks(options: argparse.Namespace) -> None:
    """copy the notebooks to a folder, overwriting nothing"""
    copied, kept = course.copy_notebooks(options.folder)
    already = f"; kept your {len(kept)} that were there already" if kept else ""
    note(f"Copied {counted(len(copied), 'file')} to {options.folder}{already}.")


def _lab(options: argparse.Namespace) -> None:
    """copy the notebooks to a folder, and open JupyterLab there"""
    command = course.lab_command(options.folder, options.for_lab)
    _notebooks(options)
    sys.exit(course.launch(command))


def _template(options: argparse.Namespace) -> None:
    """print the army problem as a CSV file to fill in"""
    print((course.shipped() / course.TEMPLATE).read_text(encoding="utf-8"), end="")
