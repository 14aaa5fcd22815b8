"""Self-contained HTML pages: no kernel, no network."""

import json
from collections.abc import Sequence
from functools import partial
from html import escape
from importlib.resources import files
from typing import Any

from ..model.progress import Progress
from .document import SCREEN, Block
from .frames.frame import Frames, answer, questions
from .render import html

# A page explains the numbers of its first tableaux, up to about this many numbers.
MOST_ANSWERS = 1500
# It draws each frame once for each way to write Δ. A longer run has only the usual way.
MOST_FRAMES_TO_SWITCH = 100
_UNANSWERED = "This run is long, so the page explains only its first tableaux. Use stepper(run)."
_SHARED = "boxes echo grid_keys handing keypad liveness model patch repeats stepper"


def asset(name: str) -> str:
    return (files(__package__) / "browser" / name).read_text(encoding="utf-8")


def modules(main: str) -> dict[str, Any]:
    """What loader.js needs to run a module: its name, and the text of all that it may import."""
    return {"main": main, "sources": {x: asset(f"{x}.js") for x in (main, *_SHARED.split())}}


def page(
    title: str, blocks: Sequence[Block], frames: Frames | None = None, script: str = ""
) -> str:
    """A whole page, which fits its tables to paper. It runs any `script` after that."""
    body, style = html.draw(blocks), asset("page.css") + asset("controls.css")
    if frames:
        body = f"{stepper(frames)}<hr>\n{body}"
    script = asset("printing.js") + "fitWhenPrinting();\n" + script
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{style}</style>\n"
        f"</head>\n<body>\n{body}\n"
        f'<script type="module">{script}</script>\n</body>\n</html>\n'
    )


def stepper(frames: Frames) -> str:
    """A stepper that needs no Python, as it carries every frame."""
    forms = frames.forms if len(frames) <= MOST_FRAMES_TO_SWITCH else {}
    others = {form: frames.in_form(form) for form in forms if form != frames.form}
    drawn: list[dict[str, Any]] = []
    answers: dict[str, dict[str, str]] = {}
    with Progress("Exporting"):
        for step, frame in enumerate(frames):
            pictures = {form: html.draw(other[step].picture) for form, other in others.items()}
            pictures[frames.form] = html.draw(frame.picture)
            shown: dict[str, Any] = {"caption": html.draw(frame.caption), "pictures": pictures}
            if frame.tableau and SCREEN.fits(frame.tableau.problem.shape):
                shown["tableau"] = title = frame.tableau.title
                if title not in answers and sum(map(len, answers.values())) < MOST_ANSWERS:
                    reply = partial(answer, frame.tableau, sign=frame.delta_sign)
                    answers[title] = {x: html.draw(reply(x)) for x in questions(frame.tableau)}
            drawn.append(shown)
            Progress.report(f"frame {len(drawn):,} of {len(frames):,}")
    # Names are escaped already, so no frame can end the script.
    switch = {"forms": forms, "delta": frames.form}
    data = json.dumps([drawn, answers, _UNANSWERED, switch], ensure_ascii=False)
    start = f"(await load({json.dumps(modules('exported'))})).show(...{data});"
    return f'<div id="stepper"></div>\n<script type="module">{asset("loader.js")}{start}</script>\n'
