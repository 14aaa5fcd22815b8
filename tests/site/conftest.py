import os
from functools import partial
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.helpers import ROOT
from tools.site_driver import browser, serving

expect.set_options(timeout=30_000)


@pytest.fixture
def site():
    folder = Path(os.environ.get("TMTP_SITE", ROOT / "site")).resolve()
    if not (folder / "service.js").exists():
        pytest.fail(f"There is no site in {folder}. Build it, or name its folder in TMTP_SITE.")
    with serving(folder) as served:
        yield served


@pytest.fixture
def new_browser(tmp_path):
    """Chromium at a phone's width. All the browsers of one test share a profile."""
    with sync_playwright() as driver:
        yield partial(browser, driver, tmp_path / "profile")
