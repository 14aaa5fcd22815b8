"""The Python that the site carries: Pyodide, some wheels and the library, all as bytecode.

What a first visit uses comes in a few parts at the start. The rest is in parts that are fetched
when an import needs them.
"""

import gzip
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZipFile, ZipInfo
from zlib import crc32

import tmtp_edu

from .licences import licences
from .node import HERE, MODULES, ROOT, digest, run

PYODIDE = MODULES / "pyodide"
PLATFORM = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"]
CACHE = ROOT / ".site_cache"
# Not every host compresses these, so they are compressed here.
PYODIDES_OWN = {"loader": "pyodide.mjs", "runtime": "pyodide.asm.mjs", "wasm": "pyodide.asm.wasm"}
Files = dict[str, bytes]

_RUNS = re.compile(r"\.(py|so)$|/METADATA$")
_NEVER_RUNS = re.compile(
    r"/(tests|benchmarks|f2py|_antlr)/|_tests\.|^sympy/(physics|stats|vector|holonomic)/"
)
# The worker's scripts are bundled apart.
_OF_THE_LIBRARY = re.compile(r"(?!tmtp_edu/web/browser/).*\.(py|pyi|js|css|json)$")


def write_runtime(folder: Path) -> dict[str, Any]:
    """Write its parts, and return what the worker must know of them."""
    CACHE.mkdir(exist_ok=True)
    wheels = _unzipped(sorted(_wheels().glob("*.whl")))
    runs = {x: wheels[x] for x in wheels if _RUNS.search(x) and not _NEVER_RUNS.search(x)}
    stdlib = _compiled("stdlib", _unzipped([PYODIDE / "python_stdlib.zip"]))
    packages = _compiled("packages", runs)
    library = _compiled("library", _files_in(Path(tmtp_edu.__file__).parent))
    visit = _unzipped([_made_by("first_visit", "all", packages | library)])
    (folder / "licences.txt").write_text(licences(wheels, visit["copyright"].decode()), "utf-8")

    parts = _divided(stdlib, packages, set(visit["modules"].decode().split()))
    parts["library"] = library
    packed = {name: (PYODIDE / file).read_bytes() for name, file in PYODIDES_OWN.items()}
    packed["stdlib"] = _zipped(parts.pop("stdlib"))  # Python needs this before it has zstd.
    packed = {name: gzip.compress(content, mtime=0) for name, content in packed.items()}
    packed |= {name: _made_by("to_zstd", name, files).read_bytes() for name, files in parts.items()}
    written = {name: _written(folder, name, content) for name, content in packed.items()}
    return {
        "PARTS": {name: x for name, x in written.items() if not name.startswith("more-")},
        "LATER_PARTS": {name: x for name, x in written.items() if name.startswith("more-")},
        "PYODIDE_INFO": json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"],
    }


def _divided(stdlib: Files, packages: Files, used: set[str]) -> dict[str, Files]:
    """The files of each part. modules.json lists those that zipimport would not find by itself."""
    parts: dict[str, Files] = defaultdict(dict)
    homes = {}
    for first, files in (("stdlib", stdlib), ("packages", packages)):
        for file, content in files.items():
            module = file.partition(".")[0].removesuffix("/__init__").replace("/", ".")
            part = first
            if file.endswith((".pyc", ".so")) and module not in used:
                part = f"more-{first if files is stdlib else module.partition('.')[0]}"
            parts[part][file] = content
            if part != first or file.endswith(".so"):
                homes[module] = part, file
    parts["packages"]["modules.json"] = json.dumps(homes).encode()
    return parts


def _written(folder: Path, name: str, content: bytes) -> dict[str, object]:
    """A part's name changes with its content, so none is ever stale."""
    file = f"{name}-{digest(content)}.bin"
    (folder / file).write_bytes(content)
    return {"file": file, "size": len(content), "crc": crc32(content)}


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


def _zipped(files: Files) -> bytes:
    """With no dates and no compression."""
    content = BytesIO()
    with ZipFile(content, "w") as archive:
        for name in sorted(files):
            archive.writestr(ZipInfo(name), files[name])
    return content.getvalue()


def _files_in(package: Path) -> Files:
    paths = {x.relative_to(package.parent).as_posix(): x for x in package.rglob("*")}
    return {name: x.read_bytes() for name, x in paths.items() if _OF_THE_LIBRARY.match(name)}


def _compiled(part: str, files: Files) -> Files:
    return _unzipped([_made_by("to_bytecode", part, files)])


def _made_by(job: str, part: str, files: Files) -> Path:
    """What a script of pyodide_jobs/ makes of these files. It is cached."""
    script = HERE / f"pyodide_jobs/{job}.py"
    given = _zipped(files)
    key = digest(script.read_bytes(), (PYODIDE / "package.json").read_bytes(), given)
    if not (result := CACHE / f"{job}.{part}.{key}").exists():
        for outdated in CACHE.glob(f"{job}.{part}.*"):
            outdated.unlink()
        with TemporaryDirectory(dir=CACHE) as scratch:
            Path(scratch, "in.zip").write_bytes(given)
            run("node", HERE / "in_pyodide.mjs", script, scratch)
            Path(scratch, "out.zip").rename(result)
    return result
