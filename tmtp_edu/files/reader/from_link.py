"""From a link to its task. A link is a user's text: it is parsed, and nothing is fetched."""

import base64
import json
import re
import zlib
from typing import Any
from urllib.parse import unquote

from ...answers.objectives import objective_name
from ...method.record import METHODS
from ...method.start_rules import RULES
from ...model.errors import ProblemError
from ...paper.objective import BOUNDS
from ..links import MAX_BYTES, TOO_LARGE, VERSION, Task
from .from_json import problem_from_json

# A whole address, which a mail program may have broken into lines; or its end, on one line.
_LINK = re.compile(r"(?is)\s*[<(]?(https?://.*|(\S*\.html)?(#|%23)[vc]\d+-\S*\s*)")
_PACKED = re.compile(r"(?i)#v(\d{1,3})-([a-z2-7]*)")
DAMAGED = "This link is cut short or damaged. Copy all of it, or ask for it again."


def is_link(text: str) -> bool:
    """Whether the text is a link and nothing else. A table that begins with one is not."""
    return bool(_LINK.fullmatch(text)) and not re.search(r"\S[ \t,;|]+\S", text)


def task_in(link: str) -> Task:
    """The task in a link, whatever a mail program has put round it or into it."""
    if len(link) > 2 * MAX_BYTES:
        raise ProblemError(TOO_LARGE)
    found = _PACKED.search(re.sub(r"\s", "", unquote(link)))
    if not found and re.search(r"(?i)#c\d+-", unquote(link)):
        raise ProblemError("This is a class link. It has no one problem, but one for each ID.")
    if not found:
        raise ProblemError(f'{DAMAGED} A problem is in its part from "#v" on.')
    if int(found[1]) > VERSION:
        raise ProblemError(f"This link has version {found[1]}, and needs a newer tmtp_edu.")
    try:
        if int(found[1]) > 0:
            return _task(json.loads(_unpacked(found[2])))
    except ProblemError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError, zlib.error):
        pass
    raise ProblemError(DAMAGED)


def _unpacked(letters: str) -> bytes:
    unpacker = zlib.decompressobj()
    packed = base64.b32decode(letters + "=" * (-len(letters) % 8), casefold=True)
    content = unpacker.decompress(packed, MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise ProblemError(TOO_LARGE)
    if not unpacker.eof:
        raise ProblemError(DAMAGED)
    return content


def _task(data: dict[str, Any]) -> Task:
    start = data["start"]
    if isinstance(start, list):
        start = {(int(str(i)), int(str(j))): str(text) for i, j, text in start}
    elif start not in RULES:
        raise ValueError
    if data["method"] not in METHODS:
        raise ValueError
    problem = problem_from_json(json.dumps(data["problem"]), [])
    objective = objective_name(data["objective"])
    bounds = _texts(data.get("bounds", {}))
    if not bounds.keys() <= set(BOUNDS if objective == "paper" else ()):
        raise ValueError
    working = list(map(_texts, data.get("working", [])))
    choices = objective, start, data["method"], data["sheet"]
    return Task(problem, *choices, bounds or None, working or None)


def _texts(boxes: Any) -> dict[str, str]:
    if not isinstance(boxes, dict) or not all(isinstance(x, str) for x in boxes.values()):
        raise ValueError
    return boxes
