"""Do what a student does on a first visit, and list in out.zip the modules that it loads.

Those are sent first. Any other comes when it is imported, so an omission costs only a wait.
"""

import json
import os
import sys
from importlib import import_module
from pathlib import Path
from zipfile import ZipFile

from compression import zstd  # noqa: F401, as the worker unpacks its parts with it

ZipFile("in.zip").extractall("/packages")
sys.path.append("/packages")
import_module("tmtp_edu.web.stand_ins").install()
Path("/kept").mkdir()
os.chdir("/kept")
host = import_module("tmtp_edu.web.host").Host("/kept", "site/", "[{}, []]")

IMPORTS = """
import tmtp_edu.web.course_map, tmtp_edu.web.imports, tmtp_edu.web.linked, tmtp_edu.web.my_work
from tmtp_edu import examples, paper, simplex
from tmtp_edu.widgets import drill, practice, progress, quiz, stepper, workbench
"""
WHOLE_SOLVE = ["hint", "cell 0 1", *["hand-over"] * 25, "download-solve"]
VISITS = {
    'quiz("first-multipliers", keep="answers.json")': ["check", "hint", "solution"],
    'practice(examples.first(), "total", ask=["deltas"], keep="a.json")': WHOLE_SOLVE,
    'practice(examples.first(), "bottleneck")': WHOLE_SOLVE,
    'drill("northwest", keep="drills")': ["another"],
    'workbench(keep="b.json")': ["link", "working", "grid", "tutor"],
    "stepper(paper.reproduce())": [],
    "tmtp_edu.web.my_work.MyWork(shelf)": ["download"],
}
for code, actions in VISITS.items():
    host.handle(json.dumps({"cell": 0, "setup": [IMPORTS], "code": code, "link": "", "edits": ""}))
    for action in actions:
        data = {"method": "custom", "content": {"action": action, "fields": {}}}
        host.handle(json.dumps({"cell": 0, "data": data}))
        host.replies(True, False)

with ZipFile("/build/out.zip", "w") as result:
    result.writestr("modules", "\n".join(sys.modules))
    result.writestr("copyright", f"Python {sys.version.split()[0]}\n\n{sys.copyright}")
