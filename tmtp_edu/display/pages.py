"""Self-contained HTML pages: no kernel, no network."""

import json
from collections.abc import Sequence
from html import escape
from importlib.resources import files

from ..model.progress import Progress
from . import html
from .document import Block
from .steps import HalfSteps

_PAGE_STYLE = """
:root { color-scheme: light dark; }
body { max-width: 1000px; margin: 2em auto; padding: 0 1em; font: 15px system-ui, sans-serif; }
sub { line-height: 0; }
tr { break-inside: avoid; }
@media screen { .tmtp-page-break { margin: 2em 0; border-top: 1px dashed grey; } }
@media print {
  body { margin: 0; font-size: 12px; }
  table { break-inside: avoid; print-color-adjust: exact; }
  [role="heading"] { break-after: avoid; }
  .tmtp-page-break { break-after: page; }
  .tmtp-controls { display: none; }
}
"""
_STAND_IN_MODEL = """
const listeners = {};
let step = 0;
render({
  el: document.getElementById("stepper"),
  model: {
    get: (name) => ({ count: steps.length, step, ...steps[step] })[name],
    set: (name, value) => (step = value),
    on: (event, listener) => (listeners[event] = listener),
    save_changes: () => Object.values(listeners).forEach((listener) => listener()),
  },
});
"""


def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def page(title: str, blocks: Sequence[Block], steps: HalfSteps | None = None) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{_PAGE_STYLE}{asset('controls.css')}</style>\n"
        f"</head>\n<body>\n{_stepper(steps) if steps else ''}{html.draw(blocks)}\n</body>\n"
        "</html>\n"
    )


def _stepper(steps: HalfSteps) -> str:
    frames = []
    with Progress("Exporting"):
        for step in steps:
            frames.append({"caption": html.draw(step.caption), "picture": html.draw(step.picture)})
            Progress.report(f"half-step {len(frames):,} of {len(steps):,}")
    # Names are escaped already, so no frame can end the script.
    data = json.dumps(frames, ensure_ascii=False)
    controls = asset("stepper.js").replace("export default { render };", "")
    return (
        '<div id="stepper"></div>\n'
        f'<script type="module">\nconst steps = {data};\n'
        f"{controls}{_STAND_IN_MODEL}</script>\n<hr>\n"
    )
