"""`tmtp worksheet`."""

import argparse
import re
from pathlib import Path

from ..answers.objectives import OBJECTIVES
from ..classroom import roster, worksheets
from ..method.start_rules import RULES
from ..model.phrases import counted
from .messages import note


def arguments(parser: argparse.ArgumentParser) -> None:
    who = parser.add_mutually_exclusive_group(required=True)
    who.add_argument("--students", type=int, metavar="N", help="how many students")
    who.add_argument(
        "--roster", type=Path, help="a text, CSV or workbook file with one student on each line"
    )
    parser.add_argument(
        "--headings", choices=("yes", "no"), help="whether the roster's first line is headings"
    )
    parser.add_argument("--encoding", help="the roster's, such as cp1250")
    parser.add_argument("--seed", default="0", help="the same seed gives the same problems")
    parser.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="no file there is overwritten"
    )
    parser.add_argument("--objective", choices=OBJECTIVES, default="total", help="default: total")
    parser.add_argument("--size", type=_size, default=(3, 4), metavar="MxN", help="default: 3x4")
    parser.add_argument("--pivots", type=int, default=2, help="default: 2")
    parser.add_argument("--start", choices=RULES, default="northwest")
    parser.add_argument("--degenerate", action="store_true", help="some tableau has a basic zero")
    parser.add_argument("--unbalanced", action="store_true", help="a dummy line is needed")


def _size(given: str) -> tuple[int, int]:
    if not (size := re.fullmatch(r"(\d{1,4})[x×X](\d{1,4})", given)):
        raise argparse.ArgumentTypeError(f"{given!r} is not a size such as 3x4")
    return int(size[1]), int(size[2])


def run(options: argparse.Namespace) -> None:
    if options.roster:
        headings = {"yes": True, "no": False}.get(options.headings)
        students, notes = roster.roster(options.roster, headings, options.encoding)
        for remark in notes:
            note(f"Note: {remark}")
    else:
        students = roster.numbered(options.students)
    order = {
        name: getattr(options, name)
        for name in ("size", "objective", "pivots", "start", "degenerate", "unbalanced")
    }
    worksheets.write(options.out, students, options.seed, **order)
    note(f"Wrote worksheets and keys for {counted(len(students), 'student')} to {options.out}.")
