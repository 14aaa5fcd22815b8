"""A problem from JSON. Its keys give the roles, so it needs none of the stages."""

import json
import re
from typing import Any

import numpy as np

from ...model.errors import ProblemError
from ...model.problem import Problem
from ...model.quantities import quoted
from ..json_format import FORMAT, VERSION
from .words import mentions

MAX_DEPTH = 20


def problem_from_json(text: str, notes: list[str]) -> Problem:
    data = _loaded(text)
    while (
        isinstance(data, dict)
        and len(inner := [v for v in data.values() if isinstance(v, dict)]) == 1
        and not any(isinstance(v, list) for v in data.values())
    ):
        data = inner[0]
    if not isinstance(data, dict):
        raise ProblemError('The JSON must be an object with "actual", "supply" and "demand".')
    if data.get("format") == FORMAT and str(data.get("version")).removesuffix(".0") != str(VERSION):
        raise ProblemError(
            f"The file has format version {data.get('version')}, and this release reads "
            f"version {VERSION}. Upgrade tmtp_edu."
        )
    parts: dict[str, Any] = {}
    keys = {}
    for key, value in data.items():
        if not isinstance(value, list | dict):
            if key.lower() in ("supply", "demand", "sources", "destinations") and value is not None:
                raise ProblemError(f"In the JSON, {key!r} must be a list, not {quoted(value)}.")
            continue
        if (role := _role(key)) in parts:
            raise ProblemError(f"The JSON gives the {role} twice; the second is {key!r}. Keep one.")
        if role:
            parts[role] = value
            keys[role] = key
        else:
            notes.append(f"The key {key!r} was not used.")
    for role in ("actual", "supply", "demand"):
        if role not in parts:
            wanted = '"cost" or "actual"' if role == "actual" else f'"{role}"'
            raise ProblemError(
                f"The JSON has no {wanted} list. Its keys are {', '.join(data) or 'none'}."
            )
    for role, names in (("supply", "sources"), ("demand", "destinations")):
        if isinstance(parts[role], dict):
            parts.setdefault(names, list(parts[role]))
    for role in {"actual", "standard"} & parts.keys():
        if isinstance(parts[role], dict):
            parts[role] = _by_name(parts, role, keys[role])
        elif parts[role] and not any(isinstance(x, list | dict) for x in parts[role]):
            parts[role] = _in_rows(parts, role, keys[role], notes)
    try:
        return Problem(notes=[*map(str, parts.pop("notes", [])), *notes], **parts)
    except ProblemError as error:  # It names our arguments, which the file may call otherwise.
        raise ProblemError(re.sub(r"^\w+", lambda x: keys.get(x[0], x[0]), str(error))) from None


def _in_rows(parts: dict[str, Any], role: str, key: str, notes: list[str]) -> list[list[Any]]:
    """One flat list as a matrix."""
    flat, rows, columns = parts[role], len(parts["supply"]), len(parts["demand"])
    if len(flat) != rows * columns:
        raise ProblemError(
            f"In the JSON, {key!r} has {len(flat)} numbers, but {rows} supplies and {columns} "
            f"demands need {rows * columns}."
        )
    if min(rows, columns) > 1:
        notes.append(f"The list {key!r} was assumed to go source by source.")
    return [flat[k : k + columns] for k in range(0, len(flat), columns)]


def _loaded(text: str) -> Any:
    brackets = re.sub(r'"(?:[^"\\]|\\.)*+"?|[^\[\]{}"]+', "", text, flags=re.DOTALL).encode()
    opening = np.isin(np.frombuffer(brackets, np.uint8), list(b"[{"))
    if np.cumsum(2 * opening.astype(np.int8) - 1, dtype=np.int32).max(initial=0) > MAX_DEPTH:
        raise ProblemError(f"The JSON is nested deeper than the limit of {MAX_DEPTH} levels.")
    try:
        # Decimals stay text until Problem reads them exactly, within its limit on digits.
        return json.loads(
            text,
            parse_float=str,
            parse_constant=str,
            parse_int=lambda digits: int(digits) if len(digits) < 19 else digits,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        raise ProblemError(
            f"Line {error.lineno}, column {error.colno}: not valid JSON. {error.msg}."
        ) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if data.setdefault(key, value) != value:
            raise ProblemError(f"The JSON gives {key!r} twice, with different values.")
    return data


def _role(key: str) -> str:
    words = key.strip().lower()
    if words in ("coordinates", "notes"):
        return words
    for role in ("supply", "demand", "standard", "actual", "source", "destination"):
        if mentions(key, role):
            return f"{role}s" if role in ("source", "destination") else role
    return "actual" if words == "matrix" else ""


def _by_name(parts: dict[str, Any], role: str, key: str) -> list[list[Any]]:
    """{"North": {"Ash": 12, …}, …} as a matrix."""
    rows = parts[role]
    sources = parts.setdefault("sources", list(rows))
    try:
        if set(rows) != set(sources):
            raise KeyError(min(set(rows) ^ set(sources)))
        if all(isinstance(row, list) for row in rows.values()):
            return [rows[source] for source in sources]
        destinations = parts.setdefault("destinations", list(rows[sources[0]]))
        if unknown := {name for row in rows.values() for name in row} - set(destinations):
            raise KeyError(min(unknown))
        return [[rows[source][destination] for destination in destinations] for source in sources]
    except (KeyError, TypeError, IndexError) as error:
        raise ProblemError(
            f"{key!r} must give every route by the names of its places, with null for a "
            f"forbidden one; it does not at {error}."
        ) from None
