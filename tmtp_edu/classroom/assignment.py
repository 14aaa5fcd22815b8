"""set.json: the students and their problems, which is all that marking needs."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from ..answers.objectives import objective_name
from ..files.json_format import as_data
from ..files.reader.from_json import problem_from_json
from ..method.start_rules import RULES
from ..model.errors import ProblemError
from ..model.problem import Problem
from .scoring import RULE_OF_VERSION, Rule
from .students import Student

FILE_NAME, FORMAT, VERSION = "set.json", "tmtp_edu.worksheets", 2


class Assignment(NamedTuple):
    objective: str
    start: str
    problems: dict[Student, Problem]
    version: int = VERSION
    # For late joiners. They are empty if they were not given, or the set does not say.
    seed: str = ""
    site: str = ""
    is_given: bool = False  # The instructor gave the problem.

    @property
    def rule(self) -> Rule:
        """A set keeps the rule that its students were told."""
        return RULE_OF_VERSION[self.version]

    @property
    def is_shared(self) -> bool:
        return self.is_given or len(set(self.problems.values())) < len(self.problems)

    def written(self) -> bytes:
        students = [
            {"student": x.title, "name": x.name, "ids": x.ids, "problem": as_data(problem)}
            for x, problem in self.problems.items()
        ]
        data = {"format": FORMAT, **self._asdict(), "students": students}
        del data["problems"]
        return json.dumps(data).encode()


def read_assignment(folder: Path) -> Assignment:
    path = folder / FILE_NAME
    if not path.is_file():
        raise ProblemError(
            f"{folder} has no {FILE_NAME}. Give the folder that tmtp worksheet wrote. If that file "
            "is missing there, run the same command into a new folder. It gives the same "
            "problems."
        )
    return assignment_in(path.read_bytes(), str(path))


def assignment_in(content: bytes, name: str) -> Assignment:
    try:
        data = json.loads(content)
        if data["format"] != FORMAT or data["version"] not in RULE_OF_VERSION:
            raise ProblemError(f"this release of tmtp_edu reads {FORMAT} up to version {VERSION}")
        if data["start"] not in RULES:
            raise ProblemError("its start is unknown")
        problems = {
            _student(entry, data["version"]): problem_from_json(json.dumps(entry["problem"]), [])
            for entry in data["students"]
        }
        objective = objective_name(data["objective"])
        seed, site = str(data.get("seed", "")), str(data.get("site", ""))
        # Release 1.1 did not say so, but left the seed empty only for a given problem.
        is_given = bool(data.get("is_given", data.get("seed") == ""))
        return Assignment(objective, data["start"], problems, data["version"], seed, site, is_given)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise ProblemError(f"{name} cannot be used: {error}.") from None


def _student(entry: dict[str, Any], version: int) -> Student:
    if version == 1:
        return Student.from_title(str(entry["student"]))
    ids = tuple((str(heading), str(value)) for heading, value in entry["ids"])
    return Student(str(entry["student"]), str(entry["name"]), ids)
