"""The tools and packages that package.json pins, and running them."""

import hashlib
import shutil
import subprocess
from pathlib import Path

from sphinx.errors import ExtensionError

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
MODULES = ROOT / "node_modules"


def digest(*contents: bytes) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:12]


def run(*command: object, given: str = "") -> bytes:
    """What the command prints, if it is given this text."""
    words = list(map(str, command))
    ran = subprocess.run(words, input=given.encode(), capture_output=True, cwd=ROOT)
    if ran.returncode:
        cause = ran.stderr.decode(errors="replace")
        raise ExtensionError(f"A part of the site could not be fetched or built:\n{cause}")
    return ran.stdout


def install() -> bool:
    """Bring node_modules up to date. False if there is no Node.js."""
    if not (shutil.which("node") and shutil.which("npm")):
        return False
    stamp = MODULES / f".installed-{digest((ROOT / 'package-lock.json').read_bytes())}"
    if not stamp.exists():
        run(shutil.which("npm"), "ci", "--ignore-scripts", "--no-audit")
        stamp.touch()
    return True
