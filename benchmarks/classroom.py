"""What a student or an instructor waits for."""

import csv
import subprocess
import sys
import tempfile
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median

import numpy as np
from playwright.sync_api import Locator

from tmtp_edu import Problem, ProblemError, read, solve
from tmtp_edu.classroom.assignment import read_assignment
from tmtp_edu.classroom.scoring import ALL_THE_WORKING
from tmtp_edu.teaching import Practice, check_working, generate
from tmtp_edu.teaching.practice.moves import best_move
from tmtp_edu.teaching.practice.work_file import WORK
from tools.lab_driver import running_lab

from .families import independent
from .solvers import Rows, timed

# From the event to the first frame after the widget has changed.
LATENCY = """async (target, value) => {
  const began = performance.now();
  const watched = target.closest(".tmtp-widget");
  const part = target.matches("td") ? ".tmtp-explanation" : ".tmtp-caption";
  const changed = new Promise((done) => new MutationObserver(done).observe(
    watched.querySelector(part) ?? watched,
    { subtree: true, childList: true, characterData: true }));
  if (value === null) target.click();
  else {
    target.value = value;
    target.dispatchEvent(new Event("input", { bubbles: true }));
  }
  await changed;
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - began;
}"""


def worksheets() -> Rows:
    for objective in ("total", "total-ratio", "bottleneck", "paper"):
        with tempfile.TemporaryDirectory() as folder:
            words = ["worksheet", "--students", "30", "--out", folder, "--objective", objective]
            command = [sys.executable, "-m", "tmtp_edu", *words]
            yield [objective, f"{timed(subprocess.check_call, command, repeats=1)[0]:.1f} s"]

    def refused() -> None:
        try:
            generate((2, 2), "total", 3)
        except ProblemError:
            return
        raise AssertionError("a 2×2 problem cannot take three pivots")

    yield ["refusing options that no problem meets", f"{timed(refused, repeats=1)[0]:.1f} s"]


def marking() -> Rows:
    """300 students who each finish, with a mistake and a hint at every fifth move."""
    command = [sys.executable, "-m", "tmtp_edu"]
    for objective in ("total", "bottleneck", "paper"):
        with tempfile.TemporaryDirectory() as name:
            folder, order = Path(name), ["--students", "300", "--objective", objective]
            subprocess.check_call([*command, "worksheet", *order, "--out", folder / "set"])
            (folder / "in").mkdir()
            for k, problem in enumerate(read_assignment(folder / "set").problems.values()):
                work = Practice(problem, objective, ask=ALL_THE_WORKING)
                while work.stage != "done":
                    if len(work.moves) % 5 == 0:
                        work.hint()
                        work.choose((0, 0))
                    work.make(best_move(work.state))
                (folder / f"in/{k}.json").write_bytes(WORK.written(work.kept()))
            mark = [*command, "mark", folder / "set", folder / "in", "--html", folder / "c.html"]
            seconds, printed = timed(subprocess.check_output, mark, repeats=1)
            assert printed.count(b",yes,") == 300
            pages = [*mark, "--feedback", folder / "back.zip"]
            with_pages = timed(subprocess.check_output, pages, repeats=1)[0]
            yield [objective, f"{seconds:.1f} s", f"{with_pages:.1f} s"]


IMPORTS = "from tmtp_edu import *\nfrom tmtp_edu.widgets import *\narmy = examples.army()\n"
MOVES = {
    "stepper(paper.reproduce())": [(".forward", None)] * 18,
    "s = stepper(paper.reproduce()); s.step = 2; s": [
        (f"td[data-action] >> nth={k}", None) for k in range(17)
    ],
    'practice(army, "paper", ask=["deltas", "amounts"], keep="clicks.json")': [
        ("[data-action=hand-over]", None)
    ]
    * 18,
    "explorer(army)": [("[name=level]", str(level)) for level in range(1, 15)],
    "editor(army)": [("[name='supply 3 0']", str(amount)) for amount in range(5, 20)],
}


def timed_clicks(widget: Locator, actions: list[tuple[str, str | None]]) -> list[str]:
    """The median and the slowest."""
    widget.wait_for()
    widget.page.wait_for_timeout(2000)
    times = []
    for target, value in actions:
        times.append(widget.locator(target).evaluate(LATENCY, value))
        # As a person does. Otherwise each click queues behind JupyterLab's own redraw.
        widget.page.wait_for_timeout(300)
    return [f"{median(times):.0f} ms", f"{max(times):.0f} ms"]


def clicks() -> Rows:
    with tempfile.TemporaryDirectory() as folder, running_lab(Path(folder)) as lab:
        for call, actions in MOVES.items():
            page = lab.run(IMPORTS + call)
            yield [call, *timed_clicks(page.locator(".tmtp-widget"), actions)]
            lab.close(page)


def reading() -> Rows:
    def plain(path: Path) -> list[list[int]]:
        with path.open(newline="") as file:
            return [list(map(int, row)) for row in csv.reader(file)]

    actual, supply, demand, _ = independent(1000, 0)
    with tempfile.TemporaryDirectory() as folder:
        bare, named = Path(folder, "bare.csv"), Path(folder, "named.csv")
        np.savetxt(bare, np.block([[actual, supply[:, None]], [demand, 0]]), "%d", ",")
        Problem(actual, supply, demand).save(named)
        baseline = timed(plain, bare)[0]
        for name, path in (("numbers alone", bare), ("with names", named)):
            ours = timed(read, path)[0]
            yield [name, f"{ours:.2f} s", f"{baseline:.2f} s", f"{ours / baseline:.1f}×"]


def cold_start() -> Rows:
    """The two take turns, so that a busy moment on the machine slows both."""
    programs = (
        "from tmtp_edu import paper, widgets; repr(widgets.stepper(paper.reproduce()))",
        "import sympy, numpy, anywidget",
    )
    rounds = [
        [timed(subprocess.check_call, [sys.executable, "-c", x], repeats=1)[0] for x in programs]
        for _ in range(15)
    ]
    ours, baseline = map(median, zip(*rounds, strict=True))
    yield [f"{ours:.2f} s", f"{baseline:.2f} s", f"{ours / baseline:.2f}×"]


def examiner() -> Rows:
    """Unrelated tableaux are the worst case, since every search for an explanation fails."""
    random = np.random.default_rng(0)
    times = random.integers(1, 100, (2, 8, 8))
    for objective, amounts in product(
        ("total", "bottleneck", "paper"), ([5] * 8, range(11, 35, 3))
    ):
        problem = Problem(times[0], list(amounts), list(amounts)[::-1], standard=times[1])
        working = []
        for _ in range(60):
            unrelated = problem.replace(actual=random.integers(1, 100, (8, 8)))
            schedule = solve(unrelated, "total").schedule.tolist()
            u, v = random.integers(-9, 9, (2, 8)).tolist()
            numbers = {"u": u, "v": v, "deltas": random.integers(-9, 9, (8, 8)).tolist()}
            if objective == "paper":
                numbers |= {"u": [u, v], "v": [v, u]}
            working.append(numbers | {"schedule": schedule, "cost": 1})
        bare = [{"schedule": page["schedule"]} for page in working]
        scripts = bare[:6], bare, working
        seconds = (timed(partial(check_working, problem, x, objective))[0] for x in scripts)
        kind = "degenerate" if len(set(amounts)) == 1 else "plain"
        yield [f"{objective}, {kind}", *(f"{x:.1f} s" for x in seconds)]
