"""Honest work is marked, a copy is held, and no upload stops the class."""

import csv
import io
import json
import re
import zipfile
from collections import Counter
from random import Random

import pytest

from tests.classroom.test_class_link import run_job
from tests.helpers import Parsed, send
from tests.helpers.classes import SITES, SPELLINGS, Member, gradebook, members, renamed, stamp, work
from tmtp_edu import classroom, examples
from tmtp_edu.classroom import handed_in
from tmtp_edu.classroom.class_link import ClassLink, Kind
from tmtp_edu.classroom.handed_in import HandedIn
from tmtp_edu.classroom.reports import class_page, marks_csv
from tmtp_edu.classroom.results import Export, mark_work
from tmtp_edu.classroom.steps import finished
from tmtp_edu.files.saving import zipped
from tmtp_edu.files.unzipping import unzipped

LINK = ClassLink("total", "northwest", Kind((2, 3), 1), b"class")
SHARED = ClassLink("total", "northwest", problem=examples.first())
ALPHA, BETA, GAMMA = CLASS = [
    Member(0, "Alpha", "One"),
    Member(1, "Beta", "Two"),
    Member(2, "Gamma", "Three"),
]


def marked(files, site="moodle alone", students=CLASS, link=LINK):
    book = gradebook(site, students)
    return finished(mark_work(link, HandedIn(files), book and Export(book, "Grade")))


def uploads(site, *pairs):
    return {stamp(site, student) + "work.json": content for student, content in pairs}


def own(student, link=LINK, **changes):
    return work(link, **{"typed_id": student.id, "typed_name": student.name} | changes)


def statuses(results):
    return [mark.status for mark in results.marks.students.values()]


def simulated(site, seed, link=LINK):
    """Counts of what became of each kind of upload. A name is spelt in any honest way."""
    random = Random(seed)
    students = members(random, 20)
    names = {x: SPELLINGS[x.number % len(SPELLINGS)](x.first, x.last) for x in students}
    random.shuffle(students)
    honest, (mistyper, swapper, copier, renamer, *_) = students[:14], students[14:]
    done = {x: work(link, x.id, names[x], x.number % 7) for x in honest}
    kinds = dict.fromkeys(honest, "honest") | dict.fromkeys(honest[:2], "copied from")
    done[mistyper] = work(link, f"{mistyper.id}0", mistyper.name)
    done[swapper] = work(link, honest[2].id, swapper.name, 7)
    done[copier] = done[honest[0]]
    done[renamer] = renamed(done[honest[1]], renamer.name)
    kinds |= {mistyper: "honest", swapper: "another's ID", copier: "copy", renamer: "renamed copy"}
    results = marked(uploads(site, *done.items()), site, students, link)
    rows = {x.file: title for title, mark in results.marks.students.items() for x in mark.works}
    held = {x.work.file for x in results.marks.held}
    counts = Counter()
    for student, kind in kinds.items():
        file = stamp(site, student) + "work.json"
        outcome = "held" if file in held else "marked" if file in rows else "lost"
        is_listed = outcome == "marked" and not site.endswith("alone")
        if is_listed and set(student.name.split()) != set(re.findall(r"\w+", rows[file].name)):
            outcome = "given to another"
        counts[kind, outcome] += 1
    return counts


@pytest.mark.slow
@pytest.mark.parametrize("site", SITES)
@pytest.mark.parametrize("seed", range(2))
def test_a_simulated_class(site, seed):
    counts = simulated(site, seed)
    assert counts["honest", "marked"] == 13
    assert counts["copy", "held"] == counts["renamed copy", "held"] == 1
    assert not any(outcome in ("lost", "given to another") for _, outcome in counts)
    assert counts["another's ID", "held" if site == "blind grades" else "marked"] == 1
    if site in ("moodle grades", "canvas", "blackboard"):  # Their rosters have the typed IDs.
        assert counts["copied from", "marked"] == 2


@pytest.mark.parametrize("site", ["moodle worksheet", "moodle grades", "moodle alone"])
def test_equal_moves_are_no_evidence_where_all_have_one_problem(site):
    files = uploads(site, (ALPHA, own(ALPHA, SHARED)), (BETA, own(BETA, SHARED, typed_id=ALPHA.id)))
    results = marked(files, site, link=SHARED)
    assert statuses(results)[:2] == ["marked", "marked"] and "has its ID" in str(results.notes)


def test_namesakes_are_held_whatever_id_was_typed():
    twin = Member(3, "Alpha", "One")
    files = uploads("moodle", (ALPHA, own(twin)))
    results = marked(files, "moodle grades", [ALPHA, twin])
    assert statuses(results) == ["held", "held"] and b",100" not in results.gradebook
    path = stamp("moodle", ALPHA) + "feedback.html"
    assert b"will look at your work" in results.feedback[path]
    (held,) = results.marks.held
    results.settle(held, held.uploaders[0])
    assert statuses(results) == ["marked", "withheld"] and b"is 100" in results.feedback[path]


@pytest.mark.parametrize("site", ["moodle worksheet", "moodle grades", "canvas"])
def test_a_longer_name_is_not_credited_with_a_classmates_file(site):
    longer = Member(3, "Alpha", "One Longer")
    results = marked(uploads(site, (longer, own(ALPHA))), site, [ALPHA, longer])
    assert statuses(results) == ["absent", "held"]


@pytest.mark.parametrize("site", ["moodle alone", "moodle worksheet", "canvas"])
def test_a_loose_file_joins_its_students_row(site):
    inside = uploads(site, (ALPHA, own(ALPHA, hint_at=1)), (BETA, own(BETA)))
    results = marked({"all.zip": zipped(inside), "late.json": own(ALPHA)}, site, CLASS[:2])
    assert [mark.best.attempt.score for mark in results.marks.students.values()] == [100, 100]


def test_without_a_stamp_the_id_decides_unless_the_name_is_anothers():
    files = {"a.json": own(ALPHA, typed_name="甲"), "b.json": own(GAMMA, typed_name=BETA.name)}
    assert statuses(marked(files, "moodle grades")) == ["marked", "held", "absent"]


def test_a_late_file_is_noted_and_so_is_its_counting():
    files = {
        "onealpha_5100_1_a.json": own(ALPHA, hint_at=0),
        "onealpha_LATE_5100_2_a.json": own(ALPHA),
        "twobeta_LATE_5101_3_a.json": own(BETA),
        "twobeta_5101_4_a.json": own(BETA),
    }
    alpha, beta, _ = marked(files, "canvas").marks.students.values()
    on_time = min(x.attempt.score for x in alpha.works)
    assert f"counts as late, and the best that came on time scores {on_time}" in alpha.note
    assert "another file as late" in beta.note and not beta.best.is_late


def test_the_marks_say_what_a_0_means_and_a_held_page_accuses_nobody():
    files = uploads("moodle", (ALPHA, b"%PDF"), (BETA, own(GAMMA)))
    results = marked(files, "moodle worksheet")
    head, *rows = csv.reader(io.StringIO(marks_csv(results.marks)))
    assert head[-4:] == ["name", "id", "status", "held_score"]
    assert [(x[1], *x[-2:]) for x in rows] == [
        ("0", "damaged", ""),
        ("0", "held", "100"),
        ("0", "absent", ""),
    ]
    page = Parsed(results.feedback[stamp("moodle", BETA) + "feedback.html"].decode()).text
    assert "will look at your work" in page and "Gamma" not in page and "score" not in page


def test_the_desk_settles_a_held_mark_and_the_instructor_may_think_again():
    site = "moodle worksheet"
    desk, got = classroom.desk(), {}
    desk.download = got.__setitem__

    def grades():
        send(desk, "download gradebook")
        return [x["Grade"] for x in csv.DictReader(io.StringIO(got["filled-b.csv"].decode()))]

    send(desk, "to-mark")
    send(desk, "upload all.zip work", zipped(uploads(site, (BETA, own(GAMMA)))))
    send(desk, "upload b.csv gradebook", gradebook(site, CLASS))
    send(desk, "edit", link=LINK.fragment(), column="4")
    assert "would score 100" in run_job(desk) and grades() == ["", "", ""]
    assert "Your score is 100" in send(desk, "open held-0")
    send(desk, "settle 0 0")
    assert grades() == ["", "100", ""]
    send(desk, "settle 0 undo"), send(desk, "settle 0 1"), send(desk, "download feedback")
    pages = zipfile.ZipFile(io.BytesIO(got["feedback.zip"]))
    beta, gamma = (pages.read(stamp(site, x) + "feedback.html") for x in (BETA, GAMMA))
    assert b"has no mark" in beta and b"score is 100" in gamma
    for student in (ALPHA, Member(9, "Delta", "Four")):
        send(desk, "upload work.json work", own(student))
    assert "Marked 3 of 4" in run_job(desk) and grades() == ["100", "", "100"]
    send(desk, "download report")
    assert b"you gave it to Gamma Three" in got["class.html"]


def zip_of(members, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA, zipfile.ZIP_DEFLATED])
def test_any_zip_is_read_and_no_further_than_is_asked(method):
    archive = zipfile.ZipFile(io.BytesIO(zip_of({"a": bytes(2**22), "b": own(ALPHA)}, method)))
    large, small = archive.infolist()
    assert unzipped(archive, large, 9) == bytes(9) and unzipped(archive, small, 2**20) == own(ALPHA)
    large.file_size = 9  # A zip may lie about that.
    with pytest.raises(zipfile.BadZipFile):
        unzipped(archive, large, 2**30)


def with_moves(moves):
    return json.dumps(json.loads(own(BETA)) | {"moves": moves}).encode()


@pytest.mark.parametrize(
    "hostile, words",
    [
        (lambda: zip_of({f"{k}.txt": "" for k in range(2001)}), "may hold 2,000 files"),
        (lambda: zip_of({f"{k}": bytes(2**20) for k in range(3)}), "may unpack to"),
        (lambda: zip_of({f"{k}.txt": "" for k in range(99)}), "past the limit of 20 files"),
        (lambda: with_moves([["hint"]] * 10_001), "limit of 10,000 moves"),
        (lambda: with_moves([["hint"], ["afresh"]] * 3300), ""),
        (lambda: renamed(own(BETA), "Beta \ud83d"), ""),
    ],
)
def test_an_upload_costs_only_its_own_row(hostile, words, monkeypatch):
    monkeypatch.setattr(handed_in, "MOST_BYTES_EACH", 2**21)
    files = uploads("moodle", (BETA, hostile()), (ALPHA, zip_of({"a.json": own(ALPHA)})))
    results = marked({"all.zip": zipped(files)})
    notes = {x.name[:4]: mark.note for x, mark in results.marks.students.items()}
    assert words in notes["Beta"] and len(notes["Beta"]) < 3000 and not notes["Alph"]
    written = (class_page(results.marks) + marks_csv(results.marks)).encode()
    assert len(results.feedback) == 2 and b"Beta" in written


def test_the_limit_on_files_holds_for_all_zips_together(monkeypatch):
    monkeypatch.setattr(handed_in, "MOST_FILES", 9)
    inner = zip_of({f"{k}.txt": "" for k in range(4)})
    found = list(HandedIn({"all.zip": zipped(dict.fromkeys("abc", inner))}).uploads())
    assert len(found) == 6 and sum("9 files in all" in x.fault for x in found) == 2
