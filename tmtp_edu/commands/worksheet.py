"""`tmtp worksheet`."""

import argparse
import re
from pathlib import Path
from tempfile import mkdtemp

from ..answers.objectives import OBJECTIVES
from ..classroom.assignment import FILE_NAME, read_assignment
from ..classroom.notes import printable
from ..classroom.roster import roster
from ..classroom.setting import DEFAULTS, GENERATING, set_work, site_address
from ..classroom.steps import finished
from ..classroom.students import Student, numbered
from ..files.saving import write_whole
from ..method.start_rules import RULES
from ..model.errors import ProblemError
from ..model.phrases import counted
from . import reading
from .messages import note


def arguments(parser: argparse.ArgumentParser) -> None:
    who = parser.add_mutually_exclusive_group(required=True)
    who.add_argument("--students", type=int, metavar="N", help="how many students")
    who.add_argument(
        "--roster", type=Path, help="a text, CSV or workbook file with one student on each line"
    )
    who.add_argument(
        "--class-link", action="store_true", help="print one link for everyone, and write nothing"
    )
    parser.add_argument(
        "--headings", choices=("yes", "no"), help="whether the roster's first line is headings"
    )
    parser.add_argument(
        "--columns",
        metavar="A,B",
        help='the roster\'s columns that identify a student, by heading or number; or "all"',
    )
    parser.add_argument(
        "--problem", type=Path, metavar="FILE", help="set this one problem for everyone"
    )
    parser.add_argument("--seed", help="the same seed gives the same problems")
    parser.set_defaults(parser=parser)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--out", type=Path, metavar="DIR", help="no file there is overwritten")
    where.add_argument("--add-to", type=Path, metavar="SET", help="write for late joiners alone")
    parser.add_argument(
        "--site", type=_site, metavar="URL", help="the website's front page, to give out links"
    )
    parser.add_argument("--objective", choices=OBJECTIVES, help="default: total")
    parser.add_argument("--size", type=_size, metavar="MxN", help="default: 3x4")
    parser.add_argument("--pivots", type=int, help="default: 2, or more if the size needs them")
    parser.add_argument("--start", choices=RULES, help="default: northwest")
    parser.add_argument("--degenerate", action="store_true", help="some tableau has a basic zero")
    parser.add_argument("--unbalanced", action="store_true", help="a dummy line is needed")
    reading.arguments(parser)


def _size(given: str) -> tuple[int, int]:
    if not (size := re.fullmatch(r"(\d{1,4})[x×X](\d{1,4})", given)):
        raise argparse.ArgumentTypeError(f"{given!r} is not a size such as 3x4")
    return int(size[1]), int(size[2])


def _site(given: str) -> str:
    try:
        return site_address(given)
    except ProblemError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def run(options: argparse.Namespace) -> None:
    folder = options.out or options.add_to
    if options.class_link and folder:
        options.parser.error("--class-link writes no files, so leave out --out and --add-to")
    if not (options.class_link or folder):
        options.parser.error("one of the arguments --out --add-to is required")
    students = None if options.class_link else _students(options)
    given = {name: getattr(options, name) for name in (*DEFAULTS, *GENERATING)}
    given = {name: x for name, x in given.items() if x is not None and x is not False}
    if options.problem:
        given["problem"] = reading.problem_in(options.problem, options)
    before = read_assignment(folder) if options.add_to else None
    made = finished(set_work(given, students, before), "Worksheets")
    for remark in made.notes:
        note(printable(remark), "Note: ")
    if made.link:
        print(made.link)
    elif made.files:
        _make_room(folder, made.files, is_new=before is None)
        _write(folder, made.files)
        note(
            f"Wrote worksheets and keys for {counted(len(made.students), 'student')} to {folder}, "
            f'with the objective "{made.objective}".'
        )


def _make_room(folder: Path, files: dict[str, bytes], is_new: bool) -> None:
    """A file in the way of a late joiner's is no part of the set, which set.json alone records."""
    taken = [name for name in files if (folder / name).exists() and (is_new or name != FILE_NAME)]
    if taken and is_new:
        raise ProblemError(
            f"{folder / taken[0]} exists already, so nothing was written. Choose another folder."
        )
    if taken:
        aside = Path(mkdtemp(prefix="unfinished-", dir=folder))
        for name in taken:
            (aside / name).parent.mkdir(exist_ok=True)
            (folder / name).rename(aside / name)
        note(f"Note: Moved {counted(len(taken), 'file')} of an unfinished try to {aside}.")


def _write(folder: Path, files: dict[str, bytes]) -> None:
    """set.json comes last, so that after a failure it is as it was."""
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_whole(folder / name, content)
    except BaseException:
        # Half a set would only stand in the way of a second try.
        for path in filter(Path.is_file, (folder / name for name in files if name != FILE_NAME)):
            path.unlink()
        raise


def _students(options: argparse.Namespace) -> list[Student]:
    if not options.roster:
        if options.columns:
            raise ProblemError("--columns names the columns of a roster, so it needs --roster.")
        return numbered(options.students)
    headings = {"yes": True, "no": False}.get(options.headings)
    named = [] if options.columns is None else options.columns.split(",")
    students, notes = roster(options.roster, headings, options.encoding, named)
    for remark in notes:
        note(printable(remark), "Note: ")
    return students
