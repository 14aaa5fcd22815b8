"""WebKit, which every iPhone runs, and Firefox. Playwright drives neither system's build."""

import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest
from marionette_driver.marionette import Marionette
from selenium import webdriver
from selenium.webdriver.common.keys import Keys

from tests.helpers import needs
from tests.site.student import LINKS
from tmtp_edu import read

BENCH = "notebooks/solve.html" + LINKS["workbench"]
CSS = "css selector"
FIRST = "[name='actual 0 0']"
# Firefox is to ask no other host for anything.
ALONE = {"network.dns.forceResolve": "127.0.0.1", "network.trr.mode": 5}


@pytest.fixture
def webkit(monkeypatch, tmp_path):
    binary = next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), None)
    needs(binary and shutil.which("Xvfb"), "webkit2gtk-driver or xvfb")
    with subprocess.Popen(["Xvfb", "-displayfd", "1"], stdout=subprocess.PIPE, text=True) as screen:
        try:
            monkeypatch.setenv("DISPLAY", f":{screen.stdout.readline().strip()}")
            options = webdriver.WebKitGTKOptions()
            options.binary_location = str(binary)
            options.add_argument("--automation")
            service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"))
            with webdriver.WebKitGTK(options, service) as driver:
                yield driver
        finally:
            screen.terminate()


@pytest.fixture
def firefox(tmp_path):
    """With all cookies blocked."""
    binary = shutil.which("firefox-esr") or shutil.which("firefox")
    needs(binary, "Firefox")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = ALONE | {"network.cookie.cookieBehavior": 2}
    log = str(tmp_path / "firefox.log")
    driver = Marionette(bin=binary, port=port, headless=True, prefs=settings, gecko_log=log)
    try:
        driver.start_session()
        yield driver
    finally:
        driver.cleanup()


def wait_for(driver, words):
    for _ in range(600):
        if words in (text := driver.execute_script("return document.body.innerText")):
            return
        time.sleep(0.2)
    raise AssertionError(f"{words!r} is not in {text}")


def click(driver, selector):
    element = driver.find_element(CSS, selector)
    scroll = "document.querySelector({!r}).scrollIntoView({{block: 'center', behavior: 'instant'}})"
    driver.execute_script(scroll.format(selector))
    element.click()
    return element


def test_in_webkit_a_grid_takes_typing_and_its_link_is_copied(site, webkit):
    webkit.get(site.address + BENCH)
    wait_for(webkit, "apart from your own")
    click(webkit, FIRST)
    for key in "1" + f"2{Keys.BACKSPACE}" * 60 + "2":  # Each key changes the link.
        webdriver.ActionChains(webkit, duration=0).send_keys(key).pause(0.05).perform()
    assert webkit.find_element(CSS, FIRST).get_property("value") == "12"
    click(webkit, "[data-action=link]")
    wait_for(webkit, "Copied.")
    box = click(webkit, "[name=file]")
    keys = webdriver.ActionChains(webkit).key_down(Keys.CONTROL).send_keys("a", "v")
    keys.key_up(Keys.CONTROL).pause(1).perform()
    assert read(box.get_property("value")).actual[0][0] == 12
    assert read(webkit.current_url).actual[0][0] == 12


def test_in_firefox_without_cookies_the_tutor_answers(site, firefox):
    firefox.navigate(site.address + BENCH)
    wait_for(firefox, "will not store your work")
    click(firefox, "[data-action=link]")
    wait_for(firefox, "Copied.")
    click(firefox, "[data-action=tutor]")
    wait_for(firefox, "Back to the grid")
    click(firefox, "[data-action=hint]")
    wait_for(firefox, "Hint.")
