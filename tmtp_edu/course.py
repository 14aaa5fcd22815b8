"""Giving a student their own copy of the notebooks, and opening JupyterLab on it."""

import os
import subprocess
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from .model.errors import ProblemError

FIRST_NOTEBOOK = "0-start-here.ipynb"
TEMPLATE = "template.csv"


def shipped() -> Path:
    """The notebooks are inside an installed package, and beside it in a checkout."""
    package = Path(__file__).parent
    return (
        package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    )


def copy_notebooks(folder: Path) -> tuple[list[str], list[str]]:
    """The names copied, and the names left alone because the folder has them already."""
    folder.mkdir(parents=True, exist_ok=True)
    copied, kept = [], []
    for source in sorted([*shipped().glob("*.ipynb"), *shipped().glob("*.csv")]):
        target = folder / source.name
        try:
            with target.open("xb") as file:
                file.write(source.read_bytes())
            copied.append(source.name)
        except FileExistsError:
            kept.append(source.name)
        except OSError as error:
            # Half a notebook would be taken for the student's own next time, and kept.
            with suppress(OSError):
                target.unlink()
            raise ProblemError(f"Cannot write {target}: {error.strerror}.") from None
    return copied, kept


def lab_command(folder: Path, options: list[str]) -> list[str]:
    if find_spec("jupyterlab") is None:
        raise ProblemError(
            'JupyterLab is not installed. Install this package with its "lab" extra, '
            "or run: python -m pip install jupyterlab"
        )
    if any("\ud800" <= letter <= "\udfff" for letter in str(folder.resolve())):
        raise ProblemError(
            f"JupyterLab cannot open {str(folder.resolve())!r}: its name is not valid text. "
            "Choose another folder."
        )
    defaults = {
        "--ServerApp.root_dir": str(folder.resolve()),
        "--LabApp.default_url": f"/lab/tree/{FIRST_NOTEBOOK}",
    }
    # JupyterLab refuses an option that is given twice, and the user's own comes first.
    given = " ".join(options).replace("notebook-dir", "root_dir")
    ours = [
        f"{name}={value}" for name, value in defaults.items() if name.split(".")[1] not in given
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "allow-root" not in given.replace("_", "-"):
        ours.append("--allow-root")
    return [sys.executable, "-m", "jupyterlab", *ours, *options]


def launch(command: list[str]) -> int:
    """Become JupyterLab, so that Ctrl-C reaches it. Windows cannot, and waits for it instead."""
    if os.name == "posix":
        os.execv(command[0], command)
    with subprocess.Popen(command) as lab:
        while True:
            try:
                return lab.wait()
            except KeyboardInterrupt:
                continue
