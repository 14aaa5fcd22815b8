"""Marks as plain CSV, and as one page about the class."""

import csv
import io
import re
from itertools import groupby

from ..display.document import Block, Folded, Heading, Span, listed, muted, say, strong
from ..display.pages import page
from ..model.phrases import position
from ..teaching.practice.state import OF_THE_METHOD, STAGES
from .marks import Mark, Marks, Work
from .notes import printable
from .scoring import Event
from .students import Student

COMMONEST, MOST_EVENTS = 12, 400


def marks_csv(marks: Marks) -> str:
    rows = [_row(student, mark) for student, mark in marks.students.items()]
    output = io.StringIO()
    writer = csv.DictWriter(output, _row(Student("", ""), Mark()), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return output.getvalue()


def _row(student: Student, mark: Mark) -> dict[str, object]:
    work, attempt = mark.best, mark.best.attempt
    return {
        "student": _as_text(student.title),
        "score": attempt.score,
        "finished": "yes" if attempt.finished else "no",
        "moves": attempt.moves,
        "first_try": attempt.first_try,
        "mistakes": attempt.mistakes.total(),
        **{f"mistakes_{stage}": attempt.mistakes[stage] for stage in OF_THE_METHOD},
        "hints": attempt.hints,
        "handed_over": attempt.handed_over,
        "restarts": work.restarts,
        "file": _as_text(work.file),
        "note": _as_text(mark.note),
        "name": _as_text(student.name),
        "id": _as_text(student.id),
        "status": mark.status,
        "held_score": max((held.work.attempt.score for held in mark.unsettled), default=""),
    }


def _as_text(text: str) -> str:
    """A leading ' keeps a spreadsheet from taking it for a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def class_page(marks: Marks) -> str:
    students = marks.students
    finished = sum(mark.best.attempt.finished for mark in students.values())
    blocks: list[Block] = [
        Heading("The class"),
        say(f"{finished} of {len(students)} students finished. {marks.rule.text}"),
        *(say(printable(note), kind="warning") for note in marks.doubts + marks.notes),
        Heading("The commonest mistakes"),
        *commonest_mistakes(marks),
        Heading("Each student's path"),
        say("✓ is a right move, and ✗ a mistake.", kind="legend"),
    ]
    for student, mark in students.items():
        attempt = mark.best.attempt
        state = "finished" if attempt.finished else "not finished"
        if mark.best.restarts:
            state += ", started afresh"
        result = f"{attempt.score}, {state}" if mark.works else mark.status
        works = [mark.best] * bool(mark.works) + [held.work for held in mark.unsettled]
        paths = [say(muted(printable(mark.note))), *(x for work in works for x in path_of(work))]
        blocks.append(Folded(f"{printable(student.title)}: {result}", paths))
    return page("Marks", blocks)


def commonest_mistakes(marks: Marks) -> list[Block]:
    """Two mistakes are alike if their feedback differs only in its cells and numbers."""
    alike: dict[tuple[str, str], list[tuple[Student, str]]] = {}
    for student, mark in marks.students.items():
        for state, _, feedback in mark.best.attempt.events:
            if feedback.verdict == "wrong":
                wording = " ".join(re.findall("[A-Za-z]{2,}", feedback.message))
                alike.setdefault((state.stage, wording), []).append((student, feedback.message))
    if not alike:
        return [say("There were none.")]
    counts = {kind: (len(dict(cases)), len(cases)) for kind, cases in alike.items()}
    rows = [
        [*map(str, counts[kind]), STAGES[kind[0]], printable(alike[kind][0][1])]
        for kind in sorted(counts, key=counts.__getitem__, reverse=True)[:COMMONEST]
    ]
    return listed(["Students", "Times", "In", "For example"], rows, len(alike))


def path_of(work: Work) -> list[Block]:
    def place(event: Event) -> str:
        return event.state.tableau.title if event.state.tableaux else "The start"

    blocks: list[Block] = [say(muted(printable(work.file)))]
    if work.restarts:
        blocks.append(say(work.fresh_starts, kind="note"))
    for title, events in groupby(work.attempt.events[:MOST_EVENTS], key=place):
        blocks.append(say(strong(f"{title}: "), *filter(None, map(_event, events))))
    if len(work.attempt.events) > MOST_EVENTS:
        blocks.append(say(f"These are the first {MOST_EVENTS} moves.", kind="legend"))
    return blocks


def _event(event: Event) -> Span | None:
    state, (kind, value, _), feedback = event
    if kind in ("hint", "hand-over", "undo"):
        return muted(f"[{kind}] ")
    if feedback.verdict == "wrong":
        return Span(f"✗ {printable(feedback.message)} ", "strong")
    if not feedback.correct:
        return None
    what = STAGES.get(kind, kind)
    if kind in ("choose", "zero"):
        what = position(value)
    if kind == "give":
        what = f"θ = {value}" if state.stage == "theta" else value
    return Span(f"✓ {printable(what)} ")
