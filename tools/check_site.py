"""Use the built website in Chromium, as a student would: python -m tools.check_site FOLDER [WORD]

Each check has a browser of its own, at a phone's width. Words choose checks by their names.
"""

import sys
import tempfile
import time
import traceback
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from playwright.sync_api import sync_playwright

from .site_checks import clumsy, code, everyone, keeping, lessons, offline, starting, teaching
from .site_driver import browser, serving

CHECKS = {
    name.removeprefix("check_"): check
    for module in (lessons, code, teaching, clumsy, offline, everyone, keeping, starting)
    for name, check in vars(module).items()
    if name.startswith("check_")
}


def passes(folder: Path, name: str) -> bool:
    with (
        serving(folder) as site,
        tempfile.TemporaryDirectory() as scratch,
        sync_playwright() as driver,
    ):
        began = time.monotonic()
        try:
            CHECKS[name](site, partial(browser, driver, Path(scratch, "profile")), Path(scratch))
        except Exception as error:
            ours = [x for x in traceback.extract_tb(error.__traceback__) if "tools" in x.filename]
            cause = "".join(traceback.format_exception_only(error)).partition("Aria snapshot")[0][
                :1500
            ]
            notes = "".join(getattr(error, "__notes__", []))
            print(f"FAILED: {name}\n{''.join(traceback.format_list(ours[1:]))}{cause}{notes}")
            return False
    print(f"{name.replace('_', ' ')} ({time.monotonic() - began:.0f} s)", flush=True)
    return True


if __name__ == "__main__":
    chosen = [name for name in CHECKS if any(word in name for word in sys.argv[2:] or [""])]
    with ProcessPoolExecutor(3) as pool:
        results = list(pool.map(partial(passes, Path(sys.argv[1]).resolve()), chosen))
    sys.exit(0 if results and all(results) else 1)
