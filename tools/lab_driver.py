"""A real JupyterLab in headless Chromium, for the browser tests, the benchmark and screenshots."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import nbformat
from playwright.sync_api import Browser, Locator, Page, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
KERNEL = "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel"


def chromium() -> str | None:
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def paste(field: Locator, text: str, html: str = "") -> None:
    script = """(field, [text, html]) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      if (html) clipboardData.setData("text/html", html);
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }"""
    field.evaluate(script, [text, html])


class Lab:
    def __init__(self, folder: Path, address: str, token: str, browser: Browser) -> None:
        self.folder, self.address, self.token, self.browser = folder, address, token, browser
        self.outside_requests: list[str] = []

    def page(self) -> Page:
        """A page that can reach this server and local files, and nothing else."""
        page = self.browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(60_000)

        def refuse(route) -> None:
            self.outside_requests.append(route.request.url)
            route.abort()

        page.route(lambda url: url.startswith("http") and not url.startswith(self.address), refuse)
        return page

    def open(self, name: str, run: bool = True) -> Page:
        page = self.page()
        workspace = secrets.token_hex(4)
        page.goto(f"{self.address}/lab/workspaces/{workspace}/tree/{name}?token={self.token}")
        page.wait_for_function(f"window.jupyterapp && {KERNEL}?.status === 'idle'")
        if run:
            self.command(page, "notebook:run-all-cells")
        return page

    def run(self, *sources: str) -> Page:
        """Run a new notebook with these cells."""
        name = f"scratch-{secrets.token_hex(4)}.ipynb"
        kernel = {"name": "python3", "display_name": "Python 3"}
        cells = list(map(nbformat.v4.new_code_cell, sources))
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, self.folder / name)
        return self.open(name)

    def command(self, page: Page, name: str, **arguments: object) -> None:
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }"
        page.evaluate(script, [name, arguments])

    def theme(self, page: Page, name: str) -> None:
        self.command(page, "apputils:change-theme", theme=f"JupyterLab {name}")
        page.wait_for_selector(f"body[data-jp-theme-name='JupyterLab {name}']", state="attached")
        page.wait_for_selector("#jupyterlab-splash", state="detached")

    def close(self, page: Page) -> None:
        page.evaluate(f"async () => {{ if (window.jupyterapp) await {KERNEL}?.shutdown(); }}")
        page.close()


@contextmanager
def running_lab(
    scratch: Path, python: str = sys.executable, browser: Browser | None = None
) -> Iterator[Lab]:
    """Started as a student starts it, by `tmtp lab`, but with its settings kept in `scratch`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token, folder, address = secrets.token_hex(), scratch / "course", f"http://127.0.0.1:{port}"
    settings = scratch / "settings/@jupyterlab"
    for name, content in {
        "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
        # By default, cells that are out of sight are not on the page.
        "notebook-extension/tracker": '{"windowingMode": "none"}',
    }.items():
        (settings / name).parent.mkdir(parents=True)
        (settings / f"{name}.jupyterlab-settings").write_text(content)
    environment = os.environ | {
        "JUPYTER_TOKEN": token,
        "JUPYTER_DATA_DIR": str(scratch / "data"),
        "JUPYTERLAB_SETTINGS_DIR": str(settings.parent),
        "JUPYTERLAB_WORKSPACES_DIR": str(scratch / "workspaces"),
    }
    options = ["--no-browser", "--port", str(port), "--expose-app-in-browser"]
    log = scratch / "lab.log"
    with log.open("w") as output:
        command = [python, "-m", "tmtp_edu", "lab", str(folder), *options]
        server = subprocess.Popen(
            command, env=environment, stdout=output, stderr=output, cwd=scratch
        )
    try:
        for _ in range(300):
            with suppress(OSError), urllib.request.urlopen(f"{address}/api", timeout=5):
                break
            if server.poll() is not None:
                raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")
            time.sleep(0.2)
        if browser:  # Playwright cannot be started twice.
            yield Lab(folder, address, token, browser)
            return
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET)
            yield Lab(folder, address, token, browser)
            browser.close()
    finally:
        server.terminate()
        server.wait(60)
