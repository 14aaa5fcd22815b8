"""Reading a problem's file, for the commands that take one."""

import argparse
from typing import Any

from ..files.reader.read import CHOICES, reading
from ..model.problem import Problem
from .messages import READING, note


def arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("for a file that can be read in two ways")
    for name, meaning in READING.items():
        group.add_argument(
            f"--{name}",
            choices=CHOICES.get(name),
            type=int if name == "table" else str,
            help=meaning,
        )


def problem_in(source: Any, options: argparse.Namespace) -> Problem:
    found = reading(source, **{name: getattr(options, name) for name in READING})
    note(str(found))
    for remark in found.problem.notes:
        note(remark, "Note: ")
    return found.problem
