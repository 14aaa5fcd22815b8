"""`tmtp mark`."""

import argparse
import os
import re
import stat
import sys
import textwrap
from pathlib import Path

from ..classroom import reports
from ..classroom.assignment import VERSION, Assignment, read_assignment
from ..classroom.class_link import ClassLink, required_class_link
from ..classroom.handed_in import HandedIn
from ..classroom.notes import printable
from ..classroom.results import Export, mark_work
from ..classroom.scoring import RULE_OF_VERSION
from ..classroom.steps import finished
from ..files.reader.stage1_grid.sources import content_of, decoded
from ..files.saving import write_whole, zipped
from ..model.errors import ProblemError
from ..model.phrases import counted
from .messages import note


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = f"{parser.description}\n\n{textwrap.fill(RULE_OF_VERSION[VERSION].text)}"
    parser.add_argument(
        "set", metavar="SET", help="a class link, or the folder that worksheet wrote"
    )
    parser.add_argument("handed_in", type=Path, metavar="HANDED_IN", help="a folder or a zip")
    parser.add_argument("--out", type=Path, metavar="FILE", help="write the marks there")
    parser.add_argument(
        "--gradebook", type=Path, metavar="FILE", help="a course site's export, to give back filled"
    )
    parser.add_argument("--column", metavar="NAME", help="the scores' column, by heading or number")
    parser.add_argument("--encoding", help="the gradebook's, such as cp1250")
    parser.add_argument(
        "--feedback", type=Path, metavar="DIR", help="a folder or a .zip, for each student's page"
    )
    parser.add_argument("--html", type=Path, metavar="FILE", help="also write a page on the class")


def run(options: argparse.Namespace) -> None:
    if (options.gradebook is None) != (options.column is None):
        raise ProblemError(
            "--gradebook and --column go together: the file, and the column to fill."
        )
    if options.feedback and options.feedback.resolve().is_relative_to(options.handed_in.resolve()):
        raise ProblemError("--feedback must lie outside what was handed in. Choose another place.")
    export = None
    if options.gradebook:
        content = content_of(options.gradebook)
        assert isinstance(content, bytes)
        export = Export(content, options.column, options.encoding)
    steps = mark_work(
        _task(options.set), HandedIn(options.handed_in), export, bool(options.feedback)
    )
    results = finished(steps, "Marking")
    marks = results.marks
    content = results.gradebook
    if not export:
        # Excel needs the byte-order mark to show accents. A program on a pipe does not expect it.
        text = reports.marks_csv(marks)
        is_for_excel = options.out or (_output_is_a_file() and not text.isascii())
        content = text.encode("utf-8-sig" if is_for_excel else "utf-8")
    for remark in results.notes:
        note(remark, "Note: ")
    for doubt in marks.doubts:
        note(printable(doubt), "Held: ")
    if marks.held:
        note("To settle held work, mark it on the desk, or enter its score yourself.", "Note: ")
    if options.out:
        write_whole(options.out, content)
    elif hasattr(sys.stdout, "buffer"):
        sys.stdout.buffer.write(content)
    else:
        print(decoded(content, options.encoding, []), end="")
    if options.html:
        write_whole(options.html, reports.class_page(marks).encode())
    if options.feedback:
        _write_pages(options.feedback, results.feedback)


def _task(given: str) -> Assignment | ClassLink:
    is_address = re.search(r"(?i)^\W?https?:|(#|%23)[cv]\d+-", given)
    if not is_address or (len(given) < 250 and Path(given).is_dir()):
        return read_assignment(Path(given))
    return required_class_link(given)


def _output_is_a_file() -> bool:
    try:
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def _write_pages(place: Path, pages: dict[str, bytes]) -> None:
    if place.suffix.lower() == ".zip":
        write_whole(place, zipped(pages))
    else:
        for name, content in pages.items():
            (place / name).parent.mkdir(parents=True, exist_ok=True)
            write_whole(place / name, content)
    note(f"Wrote {counted(len(pages), 'page')} of feedback to {place}.")
