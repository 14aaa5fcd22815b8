"""A page for each student: their score by stage, and their slips beside the right working."""

import re
from fractions import Fraction
from itertools import groupby

from ..display.describe import describe
from ..display.describe.tableaux import TableauView, drawn
from ..display.document import FILE, Block, Folded, Heading, listed, say, strong
from ..display.pages import page
from ..model.phrases import position
from ..model.quantities import write_number
from ..teaching.feedback import Feedback
from ..teaching.practice.hints import hints
from ..teaching.practice.state import STAGES
from .marks import Mark, Marks, Work
from .notes import printable
from .scoring import TELLING_HINT, Attempt, Event, Rule
from .students import Student, file_stems, moodle_folder

MOST_SLIPS = 40
_WITHOUT_A_MARK = {
    "held": "Your instructor will look at your work.",
    "withheld": "This work has no mark. Ask your instructor about it.",
}


def feedback_page(student: Student, mark: Mark, rule: Rule) -> bytes:
    title = printable(student.title)
    blocks: list[Block] = [Heading(f"Feedback for {title}")]
    blocks += [say(printable(remark), kind="warning") for remark in dict.fromkeys(mark.remarks)]
    if not mark.works:
        blocks.append(say(_WITHOUT_A_MARK.get(mark.status, "There is no work of yours to mark.")))
    else:
        is_waiting = any(x.work.feedback_path == mark.feedback_path != "" for x in mark.unsettled)
        blocks += [say("Your instructor will look at another file of yours.")] * is_waiting
        blocks += feedback_on(mark.best, rule)
    return page(title, blocks).encode()


def by_path(marks: Marks, pages: dict[Student, bytes]) -> dict[str, bytes]:
    """Under the paths of the uploads, wherever a course site named them."""
    files: dict[str, bytes] = {}
    for student, stem in file_stems(list(marks.students)).items():
        mark = marks.students[student]
        # Work that was given to its author does not lead back to them, but to its uploader.
        is_own_upload = all(mark.best is not held.work for held in mark.held_elsewhere)
        path = _safe(mark.best.feedback_path * is_own_upload or mark.feedback_path)
        if not path and student.participant:
            path = f"{moodle_folder(student)}/feedback.html"
        if not path or path in files:
            path = f"{stem}.html"
        files[path] = pages[student]
    for held in marks.held:  # An uploader who is not known by name still hears of it.
        if path := _safe(held.work.feedback_path):
            words = _WITHOUT_A_MARK["withheld" if held.is_settled else "held"]
            files.setdefault(path, page("Feedback", [say(words)]).encode())
    return files


def _safe(path: str) -> str:
    """A name from a zip must not lead out of the folder, or be one that Windows refuses."""
    parts = (re.sub(r'[<>:"\\|?*]', "-", printable(part)).strip(" .") for part in path.split("/"))
    return "/".join(part[:200] for part in parts if part)


def feedback_on(work: Work, rule: Rule) -> list[Block]:
    attempt = work.attempt
    state = "You finished the solve." if attempt.finished else "You did not finish the solve."
    rows = [[name.capitalize(), *map(_points, share)] for name, share in attempt.shares.items()]
    return [
        *(say(printable(remark), kind="warning") for remark in work.remarks),
        say(strong(f"Your score is {attempt.score} of 100. "), state),
        *([say(work.fresh_starts, kind="note")] if work.restarts else []),
        *listed(["Kind of working", "You earned", "Out of"], rows, len(rows)),
        say(
            f"Wrong tries: {attempt.mistakes.total()}. Hints: {attempt.hints}. "
            f"Moves that the computer made: {attempt.handed_over}."
        ),
        say(rule.text, kind="legend"),
        Heading("Your problem"),
        *describe(work.problem, FILE),
        *_slips(attempt),
    ]


def _points(points: Fraction) -> str:
    return write_number(round(points, 1))


def _slips(attempt: Attempt) -> list[Block]:
    slips = [event for event in attempt.events if event.feedback.verdict == "wrong"]
    blocks: list[Block] = []
    for tableaux, group in groupby(slips[:MOST_SLIPS], key=lambda event: event.state.tableaux):
        events = list(group)
        blocks.append(Heading(f"Slips in {tableaux[-1].title if tableaux else 'the start'}"))
        if tableaux:
            blocks += drawn(tableaux[-1], TableauView(), FILE)
        graded = [hints(event.state, _entries(event)) for event in events]
        rows = [
            [_tried(event), printable(event.feedback.message), _rule_and_move(advice)]
            for event, advice in zip(events, graded, strict=True)
        ]
        titles = ["You gave", "What was amiss", "The right working"]
        blocks += listed(titles, rows, len(rows), [2, 4, 4])
        for event, advice in zip(events, graded, strict=True):
            if event.feedback.entry and (working := advice[-1].working):
                summary = f"All the working for {printable(event.feedback.entry)}"
                blocks.append(Folded(summary, describe(working, FILE)))
    if len(slips) > MOST_SLIPS:
        blocks.append(say(f"These are your first {MOST_SLIPS} slips.", kind="legend"))
    return blocks or [say("You made no slip.", kind="good")]


def _rule_and_move(graded: list[Feedback]) -> str:
    """The first hint, and the one that gives the move away."""
    telling = graded[:TELLING_HINT][-1]
    return " ".join(dict.fromkeys([graded[0].message, telling.message]))


def _entries(event: Event) -> dict[str, str]:
    return event.move.value if isinstance(event.move.value, dict) else {}


def _tried(event: Event) -> str:
    state, (kind, value, _), feedback = event
    if kind in ("choose", "zero"):
        given = position(value)
    elif kind == "optimal":
        given = "It is optimal"
    elif entries := _entries(event):
        names = [feedback.entry] if feedback.entry in entries else list(entries)
        given = ", ".join(f"{name} = {entries[name]}" for name in names)
    else:
        given = value
    return printable(f"For {STAGES[state.stage]}: {given}"[:200])
