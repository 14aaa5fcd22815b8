"""The built website in headless Chromium, for its check, the benchmark and screenshots."""

import gzip
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatch
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from playwright.sync_api import BrowserContext, Page, Playwright

from .lab_driver import QUIET, chromium

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
LAPTOP = {"viewport": {"width": 1280, "height": 800}}
BELOW = "/course/"


class Site(ThreadingHTTPServer):
    """Serves a folder below a path, as GitHub Pages does. `sent` lists the files that went out.

    By patterns of paths, `faults` has "missing", "sign-in" or "stall", and `prefixes` has code to
    put before a script.
    """

    def __init__(self, folder: Path) -> None:
        super().__init__(("127.0.0.1", 0), partial(_Files, directory=folder))
        self.folder, self.sent, self.missing = folder, list[Path](), list[str]()
        self.address = f"http://127.0.0.1:{self.server_port}{BELOW}"
        self.faults: dict[str, str] = {}
        self.prefixes: dict[str, str] = {}

    def megabytes_sent(self) -> float:
        """As a server that compresses would send them."""
        return sum(map(_compressed_size, self.sent)) / 1e6

    def handle_error(self, *_: object) -> None:
        """A page that is closed drops its connections."""


class _Files(SimpleHTTPRequestHandler):
    def _rule(self, rules: dict[str, str]) -> str:
        return next((rules[x] for x in list(rules) if fnmatch(self.path, x)), "")

    def _reply(self, code: int, kind: str, content: bytes) -> None:
        self.send_response(code)
        self.send_header("Content-Type", kind)
        self.send_header("Cache-Control", "max-age=600" if code == 200 else "no-store")
        self.end_headers()
        self.wfile.write(content)

    def do_GET(self) -> None:
        while self._rule(self.server.faults) == "stall":
            time.sleep(0.05)
        path, fault = Path(self.translate_path(self.path)), self._rule(self.server.faults)
        if fault == "sign-in":
            self._reply(200, "text/html", b"<h1>Sign in to this network</h1>")
        elif fault == "missing" or not os.path.exists(path):
            self._reply(404, "text/html", (self.server.folder / "404.html").read_bytes())
        elif prefix := self._rule(self.server.prefixes):
            self._reply(200, "text/javascript", prefix.encode() + path.read_bytes())
        else:
            super().do_GET()

    def translate_path(self, path: str) -> str:
        inside = path.startswith(BELOW)
        return super().translate_path(path[len(BELOW) - 1 :] if inside else "/outside-the-site")

    def log_request(self, code: int, size: object = None) -> None:
        if code == 200:
            self.server.sent.append(Path(self.translate_path(self.path)))
        elif code == 404 and self.path != "/favicon.ico":
            self.server.missing.append(self.path)

    def log_message(self, *_: object) -> None:
        pass


@cache
def _compressed_size(path: Path) -> int:
    return min(path.stat().st_size, len(gzip.compress(path.read_bytes(), 6)))


@contextmanager
def serving(folder: Path) -> Iterator[Site]:
    with Site(folder) as site:
        Thread(target=site.serve_forever, daemon=True).start()
        yield site
        site.faults = {}
        site.shutdown()


def browser(playwright: Playwright, profile: Path, screen: dict = PHONE) -> BrowserContext:
    """Its storage and its cache are in `profile`, and outlast it. It can find no other host."""
    alone = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    context = playwright.chromium.launch_persistent_context(
        profile, executable_path=chromium(), args=[*QUIET, alone], **screen
    )
    context.set_default_timeout(60_000)
    return context


def opened(context: BrowserContext, address: str) -> Page:
    page = context.new_page()
    page.goto(address)
    return started(page)


def started(page: Page) -> Page:
    page.locator(".tmtp-status", has_text="Starting").first.wait_for(state="detached")
    return page
