import csv
import io
import json

import pytest

from tests.helpers import DATA, send
from tests.helpers.course_site import class_work
from tmtp_edu import ProblemError, classroom, examples, read, simplex
from tmtp_edu.classroom.class_link import required_class_link
from tmtp_edu.files.saving import zipped

SITE = "http://localhost:8000/"
STORED = json.loads((DATA / "class-link-version-1.json").read_text())
LINK = SITE + STORED["link"]
GRADEBOOK = "Name,ID,Week 2\nAlpha One,00900100,\nBeta Two,900101,\nGamma Three,900102,\n"


def link_for(tmtp, *options):
    code, out, err = tmtp("worksheet", "--class-link", "--site", SITE, *options)
    assert code == 0 and out.count("\n") == 1, err
    return out.strip()


def moodle(name, number):
    return f"{name}_{number}_assignsubmission_file/work.json"


@pytest.fixture
def marked(tmtp, tmp_path):
    """The score and the note on each row, and all that the command says."""

    def mark(files, gradebook=None, link=LINK):
        (tmp_path / "in.zip").write_bytes(zipped(files))
        (tmp_path / "book.csv").write_text(gradebook or "", encoding="utf-8")
        book = ["--gradebook", tmp_path / "book.csv", "--column", "Week 2"] if gradebook else []
        code, out, err = tmtp("mark", link, tmp_path / "in.zip", *book, "--html", tmp_path / "c")
        assert code == 0, err
        rows = list(csv.reader(io.StringIO(out)))[1:]
        return {row[0]: row[2 if gradebook else 1] for row in rows}, err

    return mark


def test_a_stored_link_keeps_its_problems_and_its_work(tmtp, marked):
    assert link_for(tmtp, "--seed", "week2") == LINK
    for typed in ("s24a", " 00S 24A", "ｓ２４ａ"):
        problem = required_class_link(LINK).problem_of(typed)
        assert list(map(list, problem.actual)) == STORED["s24a"]
    assert marked({"x": json.dumps(STORED["work"]).encode()})[0] == {"Alpha One s24a": "100"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        "--size 8x8",
        "--objective paper --size 3x3",
        "--objective profit --start vogel --pivots 1 --degenerate --unbalanced",
    ],
)
def test_a_link_is_short_and_every_id_gets_a_problem_of_its_kind(tmtp, options):
    link = link_for(tmtp, "--seed", "long " * 99, *options.split())
    task = required_class_link(f"({link.replace('#', '%23')}).")
    problems = {task.problem_of(x) for x in ("1", "0", "王", "<b>")}
    assert len(link) <= len(SITE) + 70 and len(problems) == 4
    for problem in problems:
        assert len(simplex(problem, task.objective, task.start).tableaux) == task.kind.pivots + 1


@pytest.mark.slow
def test_options_that_could_fail_are_refused(tmtp):
    code, out, err = tmtp(
        "worksheet", "--class-link", "--site", SITE, "--size", "2x2", "--pivots", 4
    )
    assert (code, out) == (1, "") and "Found no" in err


def test_a_link_that_is_damaged_or_of_another_kind_is_refused(tmtp, tmp_path):
    for link, words in [(LINK[:-1], "cut short"), (LINK.replace("-aa", "-ab"), "damaged")]:
        assert words in tmtp("mark", link, tmp_path)[2]
    assert "newer" in tmtp("mark", LINK.replace("#c1", "#c2"), tmp_path)[2]
    assert "--site" in tmtp("worksheet", "--class-link")[2]
    with pytest.raises(ProblemError, match="class link"):
        read(LINK)


def test_the_problem_comes_from_the_id_and_a_damaged_file_costs_one_row(marked):
    scores, said = marked(
        {
            moodle("Alpha One", 1): class_work(LINK, "900100", "alpha one"),
            moodle("Beta Two", 2): class_work(LINK, "900101", "Beta Two", problem_of="900100"),
            moodle("Gamma Three", 3): class_work(LINK, "900102", "Gamma Three")[:99],
        }
    )
    assert scores == {"alpha one 900100": "100", "Beta Two 900101": "0", "Gamma Three 3": "0"}
    assert "on another problem" in said and "damaged" in said


@pytest.mark.parametrize("gradebook", [None, GRADEBOOK])
@pytest.mark.parametrize("typed_name", ["Alpha One", "Beta Two"])
def test_a_copy_is_held(marked, gradebook, typed_name):
    files = {
        moodle("Alpha One", 1): class_work(LINK, "900100", "Alpha One"),
        moodle("Beta Two", 2): class_work(LINK, "900100", typed_name),
    }
    scores, said = marked(files, gradebook)
    alpha, beta = (next(x for name, x in scores.items() if who in name) for who in ("Al", "Be"))
    cannot_tell = typed_name == "Beta Two" and not gradebook
    assert alpha == ("0" if cannot_tell else "100") and beta in ("0", "")
    assert "Held: Beta Two" in said and "Alpha One" in said and "Beta Two_2" in said


def test_a_mistyped_id_is_marked_with_a_note_if_its_uploader_is_known(marked):
    files = {
        moodle("Alpha One", 1): class_work(LINK, "900100", "A. One"),
        moodle("Beta Two", 2): class_work(LINK, "901001", "Beta Two"),
        "loose.json": class_work(LINK, "900102", "Delta Four"),
    }
    scores, said = marked(files, GRADEBOOK)
    assert scores == {"Alpha One": "100", "Beta Two": "100", "Gamma Three": "100"}
    assert "'Beta Two 901001'" in said and "Delta Four" in said and "Alpha" not in said


def test_the_instructors_own_problem_goes_by_a_class_link(tmtp, marked, tmp_path):
    examples.first().save(tmp_path / "own.csv")
    link = link_for(tmtp, "--problem", tmp_path / "own.csv")
    files = {f"{k}.json": class_work(link, k, f"Student {k}", 3 + 999 * int(k)) for k in "01"}
    scores = marked(files, link=link)[0]
    assert read(link) == examples.first() and int(scores["Student 0 0"]) < 10
    assert scores["Student 1 1"] == "100"


def run_job(desk):
    send(desk, "start")
    while "data-continue" in desk.view["html"]:
        send(desk, "go-on")
    return desk.view["error"] + desk.view["html"]


def test_the_desk_sets_and_marks_and_saves_no_name(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    desk, got = classroom.desk(), {}
    desk.download = got.__setitem__
    assert "Choose a roster" in run_job(desk) and "Starting" not in desk.view["html"]
    send(desk, "edit", site=SITE, seed="week2")
    assert LINK in run_job(desk) and "Its key" in desk.view["html"]
    send(desk, "upload class.csv roster", GRADEBOOK.encode())
    assert "--" not in run_job(desk)
    send(desk, "download-set")
    send(desk, "to-mark", seed="week3")
    files = {moodle("Beta Two", 2): class_work(LINK, "900101", "Beta <Two>"), "x.pdf": b"%PDF"}
    send(desk, "upload all.zip work", zipped(files), link=LINK)
    send(desk, "upload book.csv gradebook", GRADEBOOK.encode())
    assert "Choose the gradebook" in run_job(desk)
    send(desk, "start", column="3")
    send(desk, "stop")
    assert "Stopped" in desk.view["html"] and "Marked 1 of 3" in run_job(desk)
    send(desk, "open 1")
    send(desk, "download gradebook")
    assert "Your score is 100" in desk.view["html"]
    assert got["filled-book.csv"].decode() == GRADEBOOK.replace("900101,", "900101,100")
    send(desk, "upload worksheets.zip set", got["worksheets.zip"])
    assert "not in this set" in run_job(desk)
    assert "Beta" not in str(desk._still_bundle()) and not list(tmp_path.iterdir())
    assert capsys.readouterr() == ("", "")
