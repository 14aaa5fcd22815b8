"""The site's scripts, each made of the modules in tmtp_edu/web/browser/."""

import json
from pathlib import Path
from typing import Any

from tmtp_edu.web.course import Course

from .node import HERE, ROOT, digest, run
from .runtime import write_runtime

SOURCES = ROOT / "tmtp_edu/web/browser"


def write_scripts(folder: Path, course: Course) -> None:
    worker = _bundled("worker.js", "esm", "es2022", COURSE=course, **write_runtime(folder))
    name = f"worker-{digest(worker)}.js"
    (folder / name).write_bytes(worker)
    # A browser that is too old for Python must still run enough of this to say so.
    (folder / "page.js").write_bytes(_bundled("page.js", "iife", "es2017", WORKER=name))


def _bundled(entry: str, kind: str, target: str, **settings: Any) -> bytes:
    """`settings` are the constants of settings.d.ts."""
    options = {
        "entryPoints": [str(SOURCES / entry)],
        "format": kind,
        "target": target,
        "define": {name: json.dumps(value) for name, value in settings.items()},
    }
    return run("node", HERE / "bundle.mjs", given=json.dumps(options))
