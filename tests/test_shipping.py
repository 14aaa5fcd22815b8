"""The notebooks as they are committed, the wheel, and the layers of the library."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.helpers import ROOT

NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))


@pytest.mark.slow
def test_the_wheel_carries_the_notebooks(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "site/tmtp_edu/notebooks/template.csv").write_text("from the wheel")
    copy = [sys.executable, "-m", "tmtp_edu", "notebooks", "mine"]
    subprocess.run(copy, cwd=tmp_path, env=os.environ | {"PYTHONPATH": "site"}, check=True)
    assert (tmp_path / "mine/template.csv").read_text() == "from the wheel"
    assert sorted(p.name for p in tmp_path.glob("mine/*.ipynb")) == [p.name for p in NOTEBOOKS]
