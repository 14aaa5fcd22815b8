"""The Python that the site carries: Pyodide, some wheels and the library, all as bytecode."""

import gzip
import json
import re
import sys
import sysconfig
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZipFile
from zlib import crc32

import tmtp_edu

from .node import HERE, MODULES, ROOT, digest, run

PYODIDE = MODULES / "pyodide"
PLATFORM = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"]
CACHE = ROOT / ".site_cache"
# Not every host compresses these, so they are compressed here.
PYODIDES_OWN = {"loader": "pyodide.mjs", "runtime": "pyodide.asm.mjs", "wasm": "pyodide.asm.wasm"}
Files = dict[str, bytes]

_LICENCE = re.compile(r"(?i)(^|/)(licen[cs]e|copying)")
_RUNS = re.compile(r"\.(py|so)$|/METADATA$")
_NEVER_RUNS = re.compile(
    r"^micropip|/(tests|benchmarks|f2py|_antlr)/|_tests\.|^sympy/(physics|stats|vector|holonomic)/"
)


def write_runtime(folder: Path) -> dict[str, Any]:
    """Write its parts, and return what the worker must know of them."""
    CACHE.mkdir(exist_ok=True)
    wheels = _unzipped(sorted(_wheels().glob("*.whl")))
    packages = {x: wheels[x] for x in wheels if _RUNS.search(x) and not _NEVER_RUNS.search(x)}
    sources = {
        "stdlib": _unzipped([PYODIDE / "python_stdlib.zip"]),
        # A compiled extension cannot be imported from a zip, so these are unpacked in the browser.
        "extensions": {x: packages.pop(x) for x in list(packages) if x.endswith(".so")},
        "packages": packages,
        "library": _files_in(Path(tmtp_edu.__file__).parent),
    }
    parts = {name: _compiled(name, files).read_bytes() for name, files in sources.items()}
    for name, file in PYODIDES_OWN.items():
        parts[name] = gzip.compress((PYODIDE / file).read_bytes(), mtime=0)
    (folder / "licences.txt").write_text(_licences(wheels), encoding="utf-8")
    return {
        "PARTS": {name: _written(folder, name, content) for name, content in parts.items()},
        "PYODIDE_INFO": json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"],
    }


def _written(folder: Path, name: str, content: bytes) -> dict[str, object]:
    """A part's name changes with its content, so none is ever stale."""
    file = f"{name}-{digest(content)}.bin"
    (folder / file).write_bytes(content)
    return {"file": file, "size": len(content), "crc": crc32(content)}


def _version() -> str:
    return json.loads((PYODIDE / "package.json").read_bytes())["version"]


def _wheels() -> Path:
    pins = HERE / "wheels.txt"
    folder = CACHE / f"wheels-{digest(pins.read_bytes())}"
    if not folder.exists():
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary", ":all:"]
        run(*pip, *PLATFORM, "--require-hashes", "-r", pins, "-d", f"{folder}.part")
        Path(f"{folder}.part").rename(folder)
    return folder


def _unzipped(paths: Iterable[Path]) -> Files:
    files = {}
    for path in paths:
        with ZipFile(path) as archive:
            files |= {x.filename: archive.read(x) for x in archive.infolist() if not x.is_dir()}
    return files


def _files_in(package: Path) -> Files:
    wanted = (
        x for x in sorted(package.rglob("*")) if x.suffix in (".py", ".pyi", ".js", ".css", ".json")
    )
    return {x.relative_to(package.parent).as_posix(): x.read_bytes() for x in wanted}


def _compiled(part: str, files: Files) -> Path:
    compiler = HERE / "compile.mjs"
    key = digest(compiler.read_bytes(), f"{_version()} {list(files)}".encode(), *files.values())
    if not (bytecode := CACHE / f"{part}-{key}.zip").exists():
        for outdated in CACHE.glob(f"{part}-*.zip"):
            outdated.unlink()
        with TemporaryDirectory(dir=CACHE) as scratch:
            with ZipFile(Path(scratch, "in"), "w") as sources:
                for name, content in files.items():
                    sources.writestr(name, content)
            run("node", compiler, PYODIDE, Path(scratch, "in"), Path(scratch, "out"))
            Path(scratch, "out").rename(bytecode)
    return bytecode


def _licences(wheels: Files) -> str:
    """Pyodide's package holds neither its own licence nor Python's."""
    texts = {name: wheels[name] for name in wheels if _LICENCE.search(name)}
    mozilla = texts.pop(next(name for name in texts if name.startswith("micropip")))
    homes = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    python = next(x for home in homes if (x := home / "LICENSE.txt").exists()).read_bytes()
    pyodide = (
        f"Pyodide {_version()}, unchanged. Its source is at https://github.com/pyodide/pyodide"
    )
    texts = {pyodide: mozilla, "Python": python} | texts
    return "".join(f"===== {x} =====\n\n{texts[x].decode(errors='replace')}\n\n" for x in texts)
