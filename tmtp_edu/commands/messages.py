"""Notes and errors, for standard error."""

import sys
from collections.abc import Mapping
from typing import Any

from ..model.advice import as_advice, in_quotes
from ..model.errors import ProblemError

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


def note(message: str | ProblemError, lead: str = "") -> None:
    """Print a note or an error, with its options as flags."""
    said: Any = message if hasattr(message, "written") else as_advice(message)  # as a Refusal has
    print(lead + said.written(_as_flags), file=sys.stderr)


def _as_flags(arguments: Mapping[str, Any]) -> str:
    """Those of `read` and `solve` are in quotes, as a range or a sheet's name may need them."""
    quoted = (*READING, "objective")
    return " ".join(f"--{x} {in_quotes(y) if x in quoted else y}" for x, y in arguments.items())
