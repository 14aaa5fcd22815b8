"""It starts, or says truly why not."""

import json
import re
import socket
import subprocess

from playwright.sync_api import expect

from tests.site.student import LESSON_2, LINKS, SHEET, answer, downloaded, expect_right, play, quiz
from tmtp_edu import examples
from tmtp_edu.teaching import Practice, exercise
from tools.site_driver import opened, started

NGINX = """daemon off; pid {0}/nginx.pid; error_log {0}/error.log; master_process off; events {{}}
http {{
  include /etc/nginx/mime.types; default_type application/octet-stream; access_log off;
  client_body_temp_path {0}; proxy_temp_path {0}; fastcgi_temp_path {0};
  uwsgi_temp_path {0}; scgi_temp_path {0};
  server {{ listen 127.0.0.1:{1}; root {2}; }}
}}"""


def test_what_is_done_while_python_starts_means_the_same_later(site, new_browser, tmp_path):
    site.faults["*/library-*"] = "stall"
    page = new_browser().new_page()
    page.goto(site.address + LESSON_2)
    page.locator("mjx-container").last.wait_for()
    answer(page, "first-multipliers")
    quiz(page, "first-pivot").locator("input").first.press_sequentially("123")
    stepper = page.locator(".tmtp-widget:has(.forward)").first
    stepper.locator(".forward").click(click_count=2)
    tutor = page.locator(".tmtp-widget:has(.tmtp-tutor)")
    tutor.locator("[data-action='cell 2 2']").tap(force=True)
    expect(page.locator(".tmtp-status").first).to_have_text(re.compile(r"of .* MB. You can begin"))
    expect(page.locator(".tmtp-status").last).to_contain_text("Please wait")
    site.faults.clear()
    expect_right(started(page), "first-multipliers")
    expect(quiz(page, "first-pivot").locator("input").first).to_have_value("123")
    expect(stepper).to_contain_text("3 of")
    assert "Not yet" not in tutor.inner_text()
    # The boxes that are not touched keep what they held, and typing outlasts a second reload.
    site.faults["*/library-*"] = "stall"
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.reload()
    quiz(page, "first-multipliers").locator("input").last.fill("99")
    page.reload()
    site.faults.clear()
    box, text = next(iter(exercise("first-multipliers").filled_boxes().items()))
    expect(quiz(started(page), "first-multipliers").locator(f"[name='{box}']")).to_have_value(text)
    expect(quiz(page, "first-multipliers").locator("input").last).to_have_value("99")


def test_a_failed_download_is_named_and_tried_again(site, new_browser, tmp_path):
    page = new_browser().new_page()
    for part, fault, words in [
        ("wasm", "sign-in", "sign-in page"),
        ("worker", "sign-in", "sign-in page"),
        ("stdlib", "missing", "error 404"),
        ("library", "stall", "stalled"),
    ]:
        site.faults = {f"*/{part}-*": fault}
        page.goto("about:blank")
        page.context.new_cdp_session(page).send("Network.clearBrowserCache")
        page.goto(site.address + SHEET)
        expect(page.locator(".tmtp-status")).to_contain_text(words)
        assert "needs your worksheet" not in page.inner_text("article")
        site.faults = {}
        if fault != "stall":
            page.get_by_role("button", name="Try again").tap()
        expect(page.get_by_text("How it is marked")).to_be_visible()


def test_without_storage_or_python_a_page_says_why(site, new_browser, tmp_path):
    context = new_browser()
    for method in ("IDBFactory.prototype.open", "IDBObjectStore.prototype.put"):
        site.prefixes = {"*/worker-*": f"{method} = () => {{ throw new Error('refused'); }};"}
        page = context.new_page()
        context.new_cdp_session(page).send("Network.clearBrowserCache")
        page.goto(site.address + SHEET)
        expect(page.locator(".tmtp-status")).to_contain_text("will not store your work")
        twin = Practice(examples.first(), "total", "vogel")
        play(page.locator(".tmtp-widget"), twin, 2)
        assert "Every move is kept" not in page.inner_text("article")
        kept = downloaded(page.get_by_role("button", name="Download my work"), tmp_path)
        assert len(json.loads(kept.read_bytes())["moves"]) == 2
    page = context.new_page()
    page.add_init_script("delete WebAssembly.Tag")
    page.goto(site.address + SHEET)
    expect(page.locator(".tmtp-status")).to_contain_text("too old")
    page = opened(context, (site.folder / "index.html").as_uri())
    expect(page.locator(".tmtp-live")).to_contain_text("opened from disk")
    expect(page.locator(".tmtp-live table").first).to_be_visible()


def test_a_link_that_mail_has_spoiled_opens(site, new_browser, tmp_path):
    context = new_browser()
    for address in (SHEET.replace("#", "%23"), SHEET + ").", SHEET[:50] + "%20" + SHEET[50:]):
        page = context.new_page()
        page.goto(site.address + address, wait_until="commit")
        expect(page.get_by_text("How it is marked")).to_be_visible()


def test_it_runs_on_debians_nginx(site, new_browser, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (tmp_path / "nginx.conf").write_text(NGINX.format(tmp_path, port, site.folder))
    with subprocess.Popen(["/usr/sbin/nginx", "-c", tmp_path / "nginx.conf"]) as nginx:
        try:
            page = opened(new_browser(), f"http://127.0.0.1:{port}/{SHEET}")
            play(page.locator(".tmtp-widget"), Practice(examples.first(), "total", "vogel"), 2)
        finally:
            nginx.terminate()


def test_without_its_script_a_worksheet_does_not_blame_its_link(site, new_browser, tmp_path):
    site.faults["*/page-*"] = "offline"
    page = opened(new_browser(), site.address + SHEET)
    said = page.inner_text(".tmtp-live")
    assert "script has not run" in said and "link" not in said


def test_a_refused_call_does_not_stop_the_replies(site, new_browser, tmp_path):
    context = new_browser()
    context.add_init_script("""{
      const refuse = () => { throw new Error("refused"); };
      history.replaceState = BroadcastChannel = navigator.storage.persist = refuse;
      navigator.clipboard.write = navigator.clipboard.writeText = URL.createObjectURL = refuse;
    }""")
    page = opened(context, site.address + "notebooks/solve.html" + LINKS["workbench"])
    page.get_by_role("button", name="Save").tap()
    page.get_by_role("button", name="Copy link").tap()
    expect(page.locator(".tmtp-echo")).to_contain_text("would not copy")
    page.get_by_role("button", name="Solve it myself").tap()
    expect(page.get_by_role("button", name="Hint")).to_be_visible()
