import csv
import io
import json
import zipfile

import nbformat
import pytest

from tests.helpers import (
    DATA,
    Parsed,
)
from tmtp_edu import read
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.moves import best_move

STUDENTS = ["=1+1", "<b>A&B</b>", "Cy", "Di", "Ed", "Flo", "Gus"]


@pytest.fixture
def course(tmtp, tmp_path):
    (tmp_path / "roster.txt").write_text("\n".join(STUDENTS))
    tmtp("worksheet", "--roster", tmp_path / "roster.txt", "--seed", 7, "--out", tmp_path / "set")
    (tmp_path / "in").mkdir()
    return tmp_path


def opened(course, k, name, **changes):
    problem = read(sorted(course.glob("set/worksheets/*.csv"))[k])
    options = {"objective": "total", "ask": ["deltas", "amounts"]} | changes
    return Practice(problem, keep=course / "in" / name, **options)


def solve(work, moves=999):
    for _ in range(moves):
        if work.stage != "done":
            assert work.make(best_move(work.state))
    return work


def marks(tmtp, course, handed_in="in", *options):
    code, out, err = tmtp("mark", course / "set", course / handed_in, *options)
    assert code == 0
    return list(csv.DictReader(io.StringIO(out))), err


def test_a_students_notebook_keeps_a_file_that_earns_full_marks(tmtp, course, monkeypatch):
    notebook = nbformat.read(course / "set/worksheets/02-b-a-b-b.ipynb", 4)
    nbformat.validate(notebook)
    monkeypatch.chdir(course / "in")
    names = {}
    exec(f"{notebook.cells[1].source}\nwidget = {notebook.cells[2].source}", names)
    solve(names["widget"].practice)
    (kept,) = (course / "in").iterdir()
    assert kept.name in notebook.cells[0].source
    row = marks(tmtp, course)[0][1]
    assert (row["student"], row["score"], row["finished"]) == (STUDENTS[1], "100", "yes")


def test_the_score_follows_the_stated_rule(tmtp, course):
    lengths = [len(solve(opened(course, k, f"{k}.json")).moves) for k in range(len(STUDENTS))]
    for path in course.glob("in/*"):
        path.unlink()
    slips = opened(course, 0, "slips.json")
    slips.choose((2, 2)), slips.choose((1, 1)), solve(slips, 1), slips.hint(), solve(slips)
    solve(opened(course, 1, "half.json"), 20)
    lazy = opened(course, 2, "lazy.json")
    while lazy.stage != "done":
        lazy.hand_over()
    copier = opened(course, 3, "copier.json")
    copier.hand_over(), copier.undo(), solve(copier)
    told = opened(course, 4, "told.json")
    told.hint(), told.hint(), told.hint(), *(told.choose((0, 0)) for _ in range(50)), solve(told)
    solve(opened(course, 5, "changed.json", ask=(), computer="start"))
    again = opened(course, 6, "again.json")
    again.hand_over(), again.start_afresh(), solve(again)
    # A 3×4 start is 12 moves. Two pivots have 3 lots of Δ and 2 of amounts.
    lost = [1, lengths[1] - 20, lengths[2], 12, 1, 12 + 5, 0]
    rows, _ = marks(tmtp, course)
    assert [int(row["moves"]) for row in rows] == lengths
    for row, length, points in zip(rows, lengths, lost, strict=True):
        assert abs(int(row["score"]) - 100 * (length - points) / length) <= 0.5
    assert (rows[0]["mistakes_start"], rows[0]["hints"]) == ("2", "1")
    assert [row["finished"] for row in rows[:2]] == ["yes", "no"]
    assert rows[2]["handed_over"] == rows[2]["moves"] and rows[6]["restarts"] == "1"


def test_bad_files_are_named_and_stop_nothing(tmtp, course):
    folder = course / "in"
    solve(opened(course, 0, "deep/down/upload(1).txt"))
    solve(opened(course, 1, "early.json"), 3), solve(opened(course, 1, "late.json"))
    opened(course, 2, "forged.json").choose((2, 2))
    forged = json.loads((folder / "forged.json").read_bytes()) | {"score": 100, "finished": True}
    forged["moves"] += [
        ["give", "__import__('os').abort()"],
        ["optimal"],
        ["deltas", {"\ud800": "1"}],
    ]
    (folder / "forged.json").write_text(json.dumps(forged))
    solve(opened(course, 3, "other-task.json", objective="profit"))
    Practice(read(DATA / "files/army-pairs.csv"), keep=folder / "army.json").hint()
    (folder / "cut.json").write_bytes((folder / "late.json").read_bytes()[:-9])
    (folder / "huge.json").write_bytes(b" " * 2**21)
    (folder / "broken.zip").write_bytes(b"PK\3\4 nothing")
    with zipfile.ZipFile(course / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in folder.rglob("*"):
            archive.write(path, path.relative_to(folder))
        archive.writestr("__MACOSX/._late.json", "x")
    for handed_in in ("in", "all.zip"):
        rows, err = marks(tmtp, course, handed_in, "--html", course / "class.html")
        assert [row["score"] for row in rows] == ["100", "100", "0", "0", "0", "0", "0"]
        for said in (
            "cut.json is damaged",
            "huge.json is larger",
            "army.json holds work on a problem that is not in this set",
            "other-task.json holds work on this problem, but with objective='profit'",
            "broken.zip cannot be read",
            "<b>A&B</b> has 2 files",
            "No work was found for Ed",
        ):
            assert said in err
        assert rows[0]["student"] == "'=1+1" and "MACOSX" not in err
    page = Parsed((course / "class.html").read_text(encoding="utf-8"))
    assert "b" not in page.tags and "<b>A&B</b>: 100" in page.text and "nearer the top" in page.text


def test_a_set_of_version_1_is_marked(tmtp):
    code, out, _ = tmtp("mark", DATA / "set-version-1", DATA / "set-version-1/work.json")
    assert code == 0 and out.splitlines()[1].startswith("Student 1,100,yes")
    assert "has no set.json" in tmtp("mark", DATA, DATA)[2]
