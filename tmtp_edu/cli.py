"""The `tmtp` command. Results go to standard output; notes and errors to standard error."""

import argparse
import io
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from . import course
from .answers.objectives import OBJECTIVES
from .answers.solving import simplex, solve
from .classroom import marking, reports, roster, worksheets
from .classroom.assignment import read_assignment
from .display import text
from .display.document import FILE, describe
from .display.export import to_html, to_latex
from .files.json_format import as_data, run_data, to_json
from .files.reading import CHOICES, read
from .files.saving import write_whole
from .method.record import Run
from .method.start_rules import RULES
from .model.errors import ProblemError
from .model.phrases import counted
from .model.solution import Solution

EXAMPLES = """examples:
  tmtp lab                                  open the course in JupyterLab
  tmtp template > mine.csv                  a problem to fill in
  tmtp solve mine.csv                       the schedule, its value and the proof
  tmtp solve mine.csv --objective total --start vogel --steps
  tmtp solve mine.csv --steps --format html > steps.html
  tmtp solve - --format json < mine.csv     from standard input
  tmtp worksheet --students 30 --seed 7 --out week4
  tmtp mark week4 handed-in.zip --html class.html > marks.csv
"""
READING = {
    "sheet": "the one sheet of a workbook to read",
    "table": "which of several tables to read, counting from 1",
    "encoding": "such as cp1250",
    "separator": "one character, or tab, or space",
    "decimal": "the decimal mark",
    "slash": "whether 7/5 is actual/standard or one number",
    "first": "which of two unlabelled vectors comes first",
    "layout": "the order of the parts in a file of numbers alone",
    "actual": "the range of the times or costs, such as B3:E5",
    "standard": "the range of the standard times",
    "supply": "the range of the supplies",
    "demand": "the range of the demands",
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
    parser = _parser()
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
        _note(f"tmtp: {error}")
        return 1
    except OSError as error:
        _note(f"tmtp: {error.filename or 'cannot write the output'}: {error.strerror or error}.")
        _drop_output()
        return 1
    except KeyboardInterrupt:
        _note("tmtp: interrupted.")
        return 130
    return 0


def _drop_output() -> None:
    """Otherwise Python tries to write it once more as it exits, and reports that too."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _note(message: str) -> None:
    """Messages name Python's arguments. Here those are flags."""
    flags = "|".join([*READING, "objective"])
    message = re.sub(r'", (?=(standard|supply|demand)=")', '" ', message)
    message = re.sub(rf"\b({flags})=(?=[\"\d])", r"--\1 ", message)
    print(
        message.replace("Use solve(problem), which", "Leave out --steps and --start; that"),
        file=sys.stderr,
    )


def _parser() -> argparse.ArgumentParser:
    layout: dict[str, Any] = {
        "epilog": EXAMPLES,
        "formatter_class": argparse.RawDescriptionHelpFormatter,
    }
    parser = argparse.ArgumentParser(
        "tmtp", description="Learn and solve transportation problems, exactly.", **layout
    )
    parser.add_argument("--version", action="version", version=f"tmtp {version('tmtp_edu')}")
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

    solving = command("solve", _solve)
    solving.add_argument(
        "file",
        nargs="?",
        default="-",
        help="CSV, TSV, text, xlsx, ods or JSON; - for standard input",
    )
    solving.add_argument(
        "--objective", choices=OBJECTIVES, default="bottleneck", help="default: bottleneck"
    )
    solving.add_argument("--steps", action="store_true", help="show every tableau")
    solving.add_argument("--start", choices=RULES, help="the first basis; default: northwest")
    solving.add_argument("--format", choices=("text", "json", "latex", "html"), default="text")
    group = solving.add_argument_group("for a file that can be read in two ways")
    for name, meaning in READING.items():
        group.add_argument(
            f"--{name}",
            choices=CHOICES.get(name),
            type=int if name == "table" else str,
            help=meaning,
        )

    sheets = command("worksheet", _worksheet)
    who = sheets.add_mutually_exclusive_group(required=True)
    who.add_argument("--students", type=int, metavar="N", help="how many students")
    who.add_argument(
        "--roster", type=Path, help="a text, CSV or workbook file with one student on each line"
    )
    sheets.add_argument(
        "--headings", choices=("yes", "no"), help="whether the roster's first line is headings"
    )
    sheets.add_argument("--encoding", help="the roster's, such as cp1250")
    sheets.add_argument("--seed", default="0", help="the same seed gives the same problems")
    sheets.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="no file there is overwritten"
    )
    sheets.add_argument("--objective", choices=OBJECTIVES, default="total", help="default: total")
    sheets.add_argument("--size", type=_size, default=(3, 4), metavar="MxN", help="default: 3x4")
    sheets.add_argument("--pivots", type=int, default=2, help="default: 2")
    sheets.add_argument("--start", choices=RULES, default="northwest")
    sheets.add_argument("--degenerate", action="store_true", help="some tableau has a basic zero")
    sheets.add_argument("--unbalanced", action="store_true", help="a dummy line is needed")

    marks = command("mark", _mark)
    marks.description += "\n\n" + textwrap.fill(marking.RULE)
    marks.add_argument("set", type=Path, metavar="SET", help="the folder that worksheet wrote")
    marks.add_argument("handed_in", type=Path, metavar="HANDED_IN", help="a folder or a zip")
    marks.add_argument("--html", type=Path, metavar="FILE", help="also write a page on the class")
    return parser


def _size(given: str) -> tuple[int, int]:
    if not (size := re.fullmatch(r"(\d{1,4})[x×X](\d{1,4})", given)):
        raise argparse.ArgumentTypeError(f"{given!r} is not a size such as 3x4")
    return int(size[1]), int(size[2])


def _notebooks(options: argparse.Namespace) -> None:
    """copy the notebooks to a folder, overwriting nothing"""
    copied, kept = course.copy_notebooks(options.folder)
    already = f"; kept your {len(kept)} that were there already" if kept else ""
    _note(f"Copied {counted(len(copied), 'file')} to {options.folder}{already}.")


def _lab(options: argparse.Namespace) -> None:
    """copy the notebooks to a folder, and open JupyterLab there"""
    command = course.lab_command(options.folder, options.for_lab)
    _notebooks(options)
    sys.exit(course.launch(command))


def _template(options: argparse.Namespace) -> None:
    """print the army problem as a CSV file to fill in"""
    print((course.shipped() / course.TEMPLATE).read_text(encoding="utf-8"), end="")


def _solve(options: argparse.Namespace) -> None:
    """solve a problem from a file"""
    if options.file == "-" and sys.stdin.isatty():
        _note("Paste the problem, then press Ctrl-D (on Windows, Ctrl-Z and Enter).")
    source = sys.stdin.buffer if options.file == "-" else Path(options.file)
    problem = read(source, **{name: getattr(options, name) for name in READING})
    for note in problem.notes:
        _note(f"Note: {note}")
    result: Run | Solution
    if options.steps or options.start:
        run = simplex(problem, options.objective, options.start or "northwest")
        result = run if options.steps else run.solution
    else:
        result = solve(problem, options.objective)
    if options.format == "text":
        print(text.draw(describe(result, FILE), shutil.get_terminal_size((text.WIDTH, 25)).columns))
    elif options.format == "json":
        print(to_json(run_data(result) if isinstance(result, Run) else as_data(result)), end="")
    else:
        print(
            to_html(result) if options.format == "html" else to_latex(result, document=True), end=""
        )


def _worksheet(options: argparse.Namespace) -> None:
    """write a different problem for each student, and the keys"""
    if options.roster:
        headings = {"yes": True, "no": False}.get(options.headings)
        students, notes = roster.roster(options.roster, headings, options.encoding)
        for note in notes:
            _note(f"Note: {note}")
    else:
        students = roster.numbered(options.students)
    order = {
        name: getattr(options, name)
        for name in ("size", "objective", "pivots", "start", "degenerate", "unbalanced")
    }
    worksheets.write(options.out, students, options.seed, **order)
    _note(f"Wrote worksheets and keys for {counted(len(students), 'student')} to {options.out}.")


def _mark(options: argparse.Namespace) -> None:
    """replay the work that was handed in, and print a CSV row for each student"""
    marks = marking.mark_all(read_assignment(options.set), options.handed_in)
    for note in marks.notes:
        print(f"Note: {reports.printable(note)}", file=sys.stderr)
    print(reports.gradebook(marks), end="")
    if options.html:
        write_whole(options.html, reports.class_page(marks).encode())
