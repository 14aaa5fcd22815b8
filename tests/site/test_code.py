"""A reader's own code."""

import json
import os
import subprocess
import sys
from random import Random
from zipfile import ZipFile

import nbformat
from playwright.sync_api import Locator, expect

from tests.site.student import LESSON_2, barriers, downloaded, press
from tmtp_edu import Problem, read
from tools.site_driver import LAPTOP, opened, started

# Runs some cells in the site's worker for code, and gives the outputs and the ending of each.
RUN_ALL = """async ([script, sources]) => {
  const worker = new Worker(script, { type: "module" });
  const results = [];
  for (const source of sources) {
    const outputs = [];
    worker.postMessage({ source });
    const ending = await new Promise((resolve) => {
      worker.onmessage = ({ data }) => {
        if (data.output) outputs.push(data.output);
        else if (!("percent" in data)) resolve(data.ending ?? data.failure);
      };
    });
    results.push([ending, outputs.filter((output) => !output.method)]);
  }
  worker.terminate();
  return results;
}"""


def _text_of(outputs: list[dict]) -> str:
    """All that is printed or shown, in its richest form. A widget counts by its still picture."""
    said = []
    for output in outputs:
        data = output.get("data", output)
        is_widget = "declared" in data or "tmtp-still" in data.get("text/html", "")
        kinds = ["text/markdown", "text/html", "text/latex", "text/plain", "text", "stream"]
        said += [data[x] for x in (["text/plain"] if is_widget else kinds) if x in data][:1]
    return "".join(said)


def test_every_cell_gives_its_saved_output(site, new_browser, tmp_path):
    page = opened(new_browser(), site.address + "404.html")
    (script,) = site.folder.glob("_static/live/code-worker-*.js")
    faults = []
    for path in sorted(site.folder.glob("notebooks/*.ipynb")):
        cells = [x for x in nbformat.read(path, 4).cells if x.cell_type == "code"]
        given = [f"{site.address}_static/live/{script.name}", [x.source for x in cells]]
        for cell, (ending, outputs) in zip(cells, page.evaluate(RUN_ALL, given), strict=True):
            needs = [x[6:] for x in cell.metadata.get("tags", []) if x.startswith("needs-")]
            # A VBox has no still picture, and a widget on the site says less of files.
            is_compared = not needs and "VBox" not in cell.source
            if [ending.lower()] != (needs or ["done"]):
                faults.append((path.name, cell.id, ending, outputs[-1:]))
            elif is_compared and _text_of(outputs) != _text_of(cell.outputs):
                faults.append((path.name, cell.id, _text_of(outputs)[:300]))
    assert not faults, faults


def button(cell: Locator, name: str) -> Locator:
    return cell.get_by_role("button", name=name, exact=True)


def run(cell: Locator, source: str, said: str = "Done.") -> Locator:
    button(cell, "Edit").click()
    cell.locator(".cm-content").press("Control+a")
    cell.page.keyboard.insert_text(source)
    cell.page.keyboard.press("Shift+Enter")
    expect(cell.locator(".code-bar")).to_contain_text(said, timeout=90_000)
    return cell.locator(".own-output")


def test_a_reader_edits_runs_stops_and_keeps_code(site, new_browser, tmp_path):
    context = new_browser(LAPTOP | {"has_touch": True})
    page = opened(context, site.address + "notebooks/1-the-problem.html")
    assert not [x for x in site.sent if x.name.startswith(("lesson-", "code-worker"))]
    expect(page.locator(".tag_id-cell-3 pre")).to_be_hidden()
    page.get_by_label("Show all Python").check()
    own, third = page.locator(".tag_id-your-own"), page.locator(".tag_id-cell-3")
    expect(run(own, "solve(first, 'total')")).to_contain_text("Least total: 96")
    expect(run(own, "import sympy\nsympy.sqrt(8)").locator("mjx-container")).to_be_visible()
    expect(run(own, "x = 1\nfirst.ratio((9, 9))", "an error")).to_contain_text("Line 2 of this")
    expect(run(own, "import js\njs.indexedDB", "an error")).to_contain_text("AttributeError")
    expect(run(own, "while True: print('<b>' * 9)", "Running")).to_contain_text("cut short")
    press(page.locator(".tmtp-live .tmtp-widget").first, "[data-action=hint]")
    button(own, "Stop").click()
    tutor = run(own, "from tmtp_edu.widgets import practice\npractice(first, 'total')")
    press(tutor.locator(".tmtp-widget"), "[data-action=hint]")
    assert not (found := barriers(page)), found
    run(third, "first = examples.army()")
    page.reload()
    expect(started(page).locator(".cm-content").first).to_have_text("first = examples.army()")
    assert len(page.workers) == 1
    notebook = nbformat.read(downloaded(page.get_by_text("Download this notebook"), tmp_path), 4)
    nbformat.validate(notebook)
    assert notebook.cells[3].source == "first = examples.army()"
    assert "practice" in notebook.cells[-1].source
    button(third, "Reset").dblclick()
    expect(third.locator(".cm-content")).to_contain_text("examples.first()")
    third.get_by_text("An earlier text of yours").click()
    button(third, "Bring it back").click()

    # As if a later build had changed one cell, and dropped another.
    mine = opened(context, site.address + "my-work.html")
    kept = json.loads(downloaded(mine.get_by_label("Download code/1-the"), tmp_path).read_bytes())
    kept["cells"]["cell-7"] = {"original": "old", "text": "mine = 7", "earlier": []}
    kept["cells"]["gone"] = {"original": "old", "text": "mine = 8", "earlier": []}
    (tmp_path / "x.json").write_text(json.dumps(kept))
    mine.locator("[type=file]").set_input_files(tmp_path / "x.json")
    expect(mine.locator("article")).to_contain_text("None of that code has been run")
    mine.get_by_role("link", name="Your Python in 1.").click()
    expect(mine.locator(".tag_id-cell-7")).to_contain_text("has changed since you edited it")
    expect(mine.locator(".tag_id-your-own")).to_contain_text("mine = 8")


def test_the_install_page_names_the_wheel(site, new_browser, tmp_path):
    page = opened(new_browser(), site.address + "install.html")
    wanted = page.inner_text(".with-site pre").split('"')[1]
    pip = [sys.executable, "-m", "pip", "download", "-q", "--no-deps", "--no-index", "-d", tmp_path]
    subprocess.check_call([*pip, wanted])
    (wheel,) = tmp_path.glob("*.whl")
    assert [x for x in ZipFile(wheel).namelist() if x.endswith("0-start-here.ipynb")]


def from_the_top(texts):
    """What ordinary Python prints for each cell, up to the first that fails."""
    script = "".join(f"{text}\nprint('<end>')\n" for text in texts)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    return [x.strip() for x in done.stdout.split("<end>")[:-1]]


def test_run_shows_what_a_run_from_the_top_would(site, new_browser, tmp_path):
    """A lesson's first code cells are edited, run and reset at random."""
    random = Random(int(os.environ.get("CLUMSY_SEED", 1)))
    edits = [
        "x = {}; print(x)",
        "x = globals().get('x', 0) + {}; print(x)",
        "xs = globals().get('xs', []); xs.append({}); print(xs)",
        "print(globals().get('x'), globals().get('xs'), {})",
        "import math; math.mine = getattr(math, 'mine', 0) + {}; print(math.mine)",
        "print({} // globals().get('x', 0))",
    ]
    page = opened(new_browser(LAPTOP), site.address + "notebooks/from-scratch.html")
    notebook = nbformat.read(site.folder / "notebooks/from-scratch.ipynb", 4)
    code = [x for x in notebook.cells if x.cell_type == "code"][:4]
    originals = [x.source for x in code]
    texts = list(originals)
    cells = [page.locator(f".tag_id-{x.id}") for x in code]
    shown = {}  # by each cell that has the reader's output, the texts that gave it
    for step in range(40):
        k = random.randrange(len(cells))
        doing = random.choice(["edit", "edit", "run", "run", "run", "reset"])
        button(cells[k], "Edit").click()
        if doing == "edit":
            texts[k] = f"{originals[k]}\n{random.choice(edits).format(step + 1)}"
            cells[k].locator(".cm-content").press("Control+a")
            page.keyboard.insert_text(texts[k])
        elif doing == "reset":
            texts[k] = originals[k]
            button(cells[k], "Reset").click()
            shown.pop(k, None)
        else:
            button(cells[k], "Run").click()
            printed = from_the_top(texts[: k + 1])
            said = "Done." if len(printed) > k else "an error"
            expect(cells[k].locator(".code-bar")).to_contain_text(said, timeout=90_000)
            expect(button(cells[k], "Stop")).to_be_hidden(timeout=90_000)
            for j, text in enumerate(printed):
                shown.pop(j, None)
                if texts[j] != originals[j]:
                    expect(cells[j].locator(".own-output .stream")).to_have_text(text)
                    shown[j] = texts[: j + 1]
                expect(cells[j]).not_to_contain_text("out of date")
            shown.pop(len(printed), None)
        for j, made_by in shown.items():
            is_stale = made_by != texts[: j + 1]
            expect(cells[j].get_by_text("out of date")).to_have_count(int(is_stale))
    run(cells[0], f"{originals[0]}\npass")
    page.reload()
    last = page.locator(".cell:has(.output)").last
    expect(last).to_contain_text("out of date")


def test_lesson_8_is_true_of_a_readers_python(site, new_browser, tmp_path):
    context = new_browser(LAPTOP | {"has_touch": True})
    page = opened(context, site.address + "notebooks/8-your-own-problem.html")
    page.get_by_label("Show all Python").check()
    grid = page.locator(".cell:has(.tmtp-grid)")
    asked = page.locator("#exercise-two-bakeries .cell")
    bakeries = Problem([[4, 6, None], [5, 3, 7]], [30, 25], [20, 15, 10])
    bakeries.save(tmp_path / "bakeries.csv")
    expect(run(asked, 'exercise("two-bakeries").check(sheet)')).not_to_contain_text("Right")
    grid.locator("[type=file]").set_input_files(tmp_path / "bakeries.csv")
    expect(asked).to_contain_text("out of date")
    button(asked, "Run").click()
    expect(asked.locator(".own-output")).to_contain_text("Right", timeout=90_000)
    expect(page.locator("#your-work-on-this-page")).to_contain_text("1 of 4")
    expect(page.locator(".tmtp-grid")).to_have_count(1)
    saved = run(asked, 'read("template.csv").save("mine.xlsx")').get_by_text("Download mine.xlsx")
    assert read(downloaded(saved, tmp_path)) == read(site.folder / "notebooks/template.csv")


def test_a_run_leaves_one_stepper_and_stop_has_nothing_behind_it(site, new_browser, tmp_path):
    page = opened(new_browser(LAPTOP), site.address + LESSON_2)
    page.get_by_label("Show all Python").check()
    cell = page.locator(".cell:has(.tmtp-live .forward)").first
    source = cell.locator(".cell_input pre").inner_text()
    for text in source, f"# Edited\n{source}":
        run(cell, text)
        expect(cell.locator(".forward:visible")).to_have_count(1)
    run(cell, "while True: pass", "Running…")
    button(cell, "Stop").dblclick(delay=100)
    expect(cell.locator(".code-bar")).to_contain_text("Stopped.")
    expect(cell.locator(".cm-content")).to_have_text("while True: pass")
