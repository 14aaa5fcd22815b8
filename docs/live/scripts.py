"""The site's scripts, each made of the modules in tmtp_edu/web/browser/."""

import json
import re
from pathlib import Path
from typing import Any

from tmtp_edu.web.course import Course

from .node import HERE, ROOT, digest, run
from .runtime import write_runtime

SOURCES = ROOT / "tmtp_edu/web/browser"


def write_scripts(folder: Path, course: Course) -> str:
    """Returns the name of the page's script, which fetches the others."""

    def written(stem: str, code: bytes) -> str:
        name = f"{stem}-{digest(code)}.js"  # so that no page meets another build's script
        (folder / name).write_bytes(code)
        return name

    runtime = write_runtime(folder)
    worker = written("worker", bundled("worker.js", "esm", "es2022", COURSE=course, **runtime))
    code_worker = written("code-worker", bundled("code_worker.js", "esm", "es2022", **runtime))
    lesson = written("lesson", bundled("lesson.js", "esm", "es2022", CODE_WORKER=code_worker))
    # A browser that is too old for Python must still run enough of this to say so.
    settings = {"WORKER": worker, "LESSON": lesson, "LEAST_BROWSERS": least_browsers()}
    return written("page", bundled("page.js", "iife", "es2017", **settings))


def least_browsers() -> str:
    """As the README states them."""
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    (stated,) = re.findall(r"Safari [\d.]+, Chrome \d+ or Firefox \d+", readme)
    return stated


def bundled(entry: str, kind: str, target: str, **settings: Any) -> bytes:
    """`settings` are the constants of settings.d.ts."""
    options = {
        "entryPoints": [str(SOURCES / entry)],
        "format": kind,
        "target": target,
        "supported": {"dynamic-import": True},
        "define": {name: json.dumps(value) for name, value in settings.items()},
    }
    return run("node", HERE / "bundle.mjs", given=json.dumps(options))
