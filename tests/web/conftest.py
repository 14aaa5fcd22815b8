"""A browser for the worker's Python: tabs that share a storage, with no page and no Pyodide."""

import json
import re
from contextlib import chdir
from html import unescape
from urllib.parse import quote

import ipywidgets
import pytest
from live.places import live_page

from tests.helpers import Screen, needs
from tmtp_edu.files.keeping import KeptFile
from tmtp_edu.web.course import Course
from tmtp_edu.web.host import Host
from tmtp_edu.widgets.base import Widget

IMPORTS = """from tmtp_edu import Problem, examples, paper
from tmtp_edu.teaching import exercise
from tmtp_edu.web.course_map import CourseMap
from tmtp_edu.web.my_work import MyWork
from tmtp_edu.widgets import drill, editor, practice, quiz, workbench
ALL = ["deltas", "amounts"]
"""
PAGES = {
    "index.html": 'practice(examples.first(), "total", ask=ALL, keep="front-page.json")',
    "notebooks/2-plain-numbers.html": (
        'practice(exercise("a-least-cost-start").given, "total", ask=ALL, keep="lesson-2.json")'
    ),
    "notebooks/revision.html": 'drill("northwest", keep="drills")',
    "notebooks/slips.html": 'drill("find-the-slip", keep="drills")',
    "notebooks/solve.html": 'workbench(keep="my-problem.json")',
    "quiz": 'quiz("first-pivot", keep="answers.json")',
    "mine": "MyWork(shelf)",
    "map": "CourseMap(shelf)",
}


class Tab:
    def __init__(self, browser, address, edits):
        self.browser, self.folder = browser, browser.new_folder()
        self.host = Host(str(self.folder), "", json.dumps(browser.course))
        page, mark, link = address.partition("#")
        link = "" if link.startswith("work-") else mark + link
        code = PAGES.get(page, "")
        self.ask({"cell": 0, "setup": [IMPORTS], "code": code, "link": link, "edits": edits})

    def ask(self, request, attached=b"", meanwhile=lambda: None):
        """As worker.js does. `meanwhile` happens while Python is thinking."""
        storage = self.browser.storage
        KeptFile.find_work = self.host.shelf.find_work
        with chdir(self.folder):
            self.host.catch_up(json.dumps(storage))
            self.host.handle(json.dumps(request), [attached])
            meanwhile()
            KeptFile.find_work = self.host.shelf.find_work
            if any(storage.get(x) != old for x, old, _ in json.loads(self.host.changes())):
                self.host.catch_up(json.dumps(storage))
            for name, _, new in json.loads(self.host.changes()) * self.browser.stores:
                storage.pop(name) if new is None else storage.update({name: new})
            self.replies = self.host.replies(self.browser.stores, False)
        for reply in self.replies:
            self.view = reply.get("state", {}).get("view") or getattr(self, "view", None)
            self.note = reply["content"]["note"] if reply["method"] == "keeping" else ""
        return self.text

    def press(self, action, attached=b"", meanwhile=lambda: None, **fields):
        fields = Screen(self.view["html"]).require(action, fields)
        content = {"action": action, "fields": fields, "screen": self.view["screen"], "stamp": 1}
        request = {"cell": 0, "data": {"method": "custom", "content": content}}
        return self.ask(request, attached, meanwhile)

    def load(self, name, content):
        return self.press(f"upload {quote(name)}", content)

    def sent(self, action):
        """The message for the browser, and its bytes."""
        self.press(action)
        (reply,) = [x for x in self.replies if x["method"] == "custom"]
        return reply["content"], b"".join(reply["buffers"] or [])

    @property
    def text(self):
        return unescape(self.view["error"] + self.view["html"] + self.note)

    @property
    def links(self):
        return re.findall('href="(.*?)"', self.text)

    @property
    def widget(self):
        return self.host._cells[0].widget


class Browser:
    def __init__(self, course, folders):
        self.course, self.storage, self.stores = course, {}, True
        self.new_folder = lambda: folders.mktemp("tab")

    def open(self, address, edits=""):
        return Tab(self, address, edits)


@pytest.fixture(scope="session")
def course():
    course = Course({page: page for page in PAGES if page.startswith("notebooks")}, [])
    for page, code in PAGES.items():
        with live_page(page, course) as live:
            live.prepare(IMPORTS)
            live.place(code, f"Title of {page}")
    return course


@pytest.fixture
def new_browser(course, tmp_path_factory, monkeypatch):
    needs(not ipywidgets.__version__.startswith("7."), "ipywidgets 8, which the site carries,")
    monkeypatch.setattr(Widget, "website", "")
    monkeypatch.setattr(KeptFile, "find_work", None)
    return lambda: Browser(course, tmp_path_factory)


@pytest.fixture
def browser(new_browser):
    return new_browser()
