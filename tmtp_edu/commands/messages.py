"""Notes and errors, for standard error."""

import re
import sys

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


def note(message: str) -> None:
    """Messages name Python's arguments. Here those are flags."""
    flags = "|".join([*READING, "objective"])
    message = re.sub(r'", (?=(standard|supply|demand)=")', '" ', message)
    message = re.sub(rf"\b({flags})=(?=[\"\d])", r"--\1 ", message)
    print(
        message.replace("Use solve(problem), which", "Leave out --steps and --start; that"),
        file=sys.stderr,
    )
