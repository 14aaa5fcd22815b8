"""`tmtp mark`."""

import argparse
import sys
import textwrap
from pathlib import Path

from ..classroom import marking, reports
from ..classroom.assignment import read_assignment
from ..files.saving import write_whole


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = f"{parser.description}\n\n{textwrap.fill(marking.RULE)}"
    parser.add_argument("set", type=Path, metavar="SET", help="the folder that worksheet wrote")
    parser.add_argument("handed_in", type=Path, metavar="HANDED_IN", help="a folder or a zip")
    parser.add_argument("--html", type=Path, metavar="FILE", help="also write a page on the class")


def run(options: argparse.Namespace) -> None:
    marks = marking.mark_all(read_assignment(options.set), options.handed_in)
    for remark in marks.notes:
        print(f"Note: {reports.printable(remark)}", file=sys.stderr)
    print(reports.gradebook(marks), end="")
    if options.html:
        write_whole(options.html, reports.class_page(marks).encode())
