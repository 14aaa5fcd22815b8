"""The built website in headless Chromium, for its check, the benchmark and screenshots."""

import gzip
import time
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatch
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Lock, Thread
from typing import BinaryIO

from playwright.sync_api import BrowserContext, Page, Playwright

from .lab_driver import QUIET, chromium

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
LAPTOP = {"viewport": {"width": 1280, "height": 800}}
BELOW = "/course/"
SAVE_DATA = "Object.defineProperty(NetworkInformation.prototype, 'saveData', { value: true })"


class Site(ThreadingHTTPServer):
    """Serves a folder below a path, as GitHub Pages does. `sent` lists the files that went out.

    By patterns of paths, `faults` has "missing", "sign-in", "stall" or "offline", and `prefixes`
    has code to put before a script.
    """

    def __init__(self, folder: Path) -> None:
        super().__init__(("127.0.0.1", 0), partial(_Files, directory=folder))
        self.folder, self.sent, self.missing = folder, list[Path](), list[str]()
        self.address = f"http://127.0.0.1:{self.server_port}{BELOW}"
        self.faults: dict[str, str] = {}
        self.prefixes: dict[str, str] = {}
        self.bits_per_second = 0.0  # shared by all connections; 0 is no limit
        self.line = Lock()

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
        if fault == "offline":
            self.connection.close()
        elif fault == "sign-in":
            self._reply(200, "text/html", b"<h1>Sign in to this network</h1>")
        elif fault == "missing" or len(path.name) > 255 or not path.exists():
            self._reply(404, "text/html", (self.server.folder / "404.html").read_bytes())
        elif prefix := self._rule(self.server.prefixes):
            self._reply(200, "text/javascript", prefix.encode() + path.read_bytes())
        else:
            super().do_GET()

    def copyfile(self, source: BinaryIO, output: BinaryIO) -> None:
        """On a slow line, each piece takes the time that it would if it were compressed."""
        if not (speed := self.server.bits_per_second):
            super().copyfile(source, output)
            return
        path = Path(source.name)
        while piece := source.read(16384):
            with self.server.line:
                time.sleep(8 * len(piece) * _compressed_size(path) / path.stat().st_size / speed)
            output.write(piece)

    def translate_path(self, path: str) -> str:
        inside = path.startswith(BELOW)
        self.directory = str(self.server.folder)  # A check may put another build there.
        return super().translate_path(path[len(BELOW) - 1 :] if inside else "/outside-the-site")

    def send_header(self, keyword: str, value: str) -> None:
        """A file may be cached for ten minutes, as on GitHub Pages, whatever its date."""
        if keyword == "Last-Modified":
            keyword, value = "Cache-Control", "max-age=600"
        super().send_header(keyword, value)

    def log_request(self, code: int, size: object = None) -> None:
        if code == 200:
            self.server.sent.append(Path(self.translate_path(self.path)))
        elif code == 404:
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


def browser(
    playwright: Playwright, profile: Path, screen: dict = PHONE, saves_data: bool = True
) -> BrowserContext:
    """Its storage and its cache are in `profile`, and outlast it. It can find no other host.

    While it saves data, it fetches only what a page needs, and keeps nothing for use offline.
    """
    alone = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    context = playwright.chromium.launch_persistent_context(
        profile, executable_path=chromium(), args=[*QUIET, alone], **screen
    )
    if saves_data:
        context.add_init_script(SAVE_DATA)
    context.set_default_timeout(60_000)
    return context


def opened(context: BrowserContext, address: str) -> Page:
    page = context.new_page()
    page.goto(address)
    return started(page)


def started(page: Page) -> Page:
    page.locator(".tmtp-status", has_text="Starting").first.wait_for(state="detached")
    return page
