"""Print a requirement for each dependency that pins it to its declared lower bound."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
for requirement in project["dependencies"] + project["optional-dependencies"]["fast"]:
    print(requirement.replace(">=", "=="))
