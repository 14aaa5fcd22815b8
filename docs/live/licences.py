"""The licences of all the software that the site serves."""

import json
import re
from importlib.metadata import distribution
from pathlib import Path

from .node import MODULES, ROOT

_LICENCE = re.compile(r"(?i)(^|/)(licen[cs]e|copying)")
# These come with no licence file. Each has its owner, and its licence's name in the SPDX list.
WITHOUT_A_FILE = {
    "Pyodide, whose source is at https://github.com/pyodide/pyodide": (
        "The Pyodide contributors and Mozilla",
        "MPL-2.0",
    ),
    "Python": ("The Python Software Foundation and others, as below", "Python-2.0.1"),
    "MathJax and its fonts": ("The MathJax Consortium", "Apache-2.0"),
    "The Snowball stemmer, in the search": ("Martin Porter and Richard Boulton", "BSD-3-Clause"),
    "Emscripten, in Pyodide": ("The Emscripten authors", "MIT"),
    "musl, in Pyodide": ("Rich Felker and others", "MIT"),
    "LLVM's runtime libraries, in Pyodide": ("The LLVM contributors", "Apache-2.0 LLVM-exception"),
    "hiwire, in Pyodide": ("Its contributors", "MPL-2.0"),
    "libffi, in Pyodide": ("Anthony Green, Red Hat and others", "MIT"),
    "Expat, in Pyodide": ("Thai Open Source Software Center, Clark Cooper and others", "MIT"),
    "HACL*, in Pyodide": ("INRIA, CMU, Microsoft and the HACL* contributors", "MIT"),
    "mpdecimal, in Pyodide": ("Stefan Krah", "BSD-2-Clause"),
    "zlib, in Pyodide": ("Jean-loup Gailly and Mark Adler", "Zlib"),
    "bzip2, in Pyodide": ("Julian Seward", "bzip2-1.0.6"),
    "liblzma, in Pyodide": ("The XZ Utils authors", "0BSD"),
    "Zstandard, in Pyodide": ("Meta Platforms and its affiliates", "BSD-3-Clause"),
    "SQLite, in Pyodide": ("In the public domain", "blessing"),
    "The Unicode data, in Pyodide": ("Unicode, Inc.", "Unicode-3.0"),
}


def licences(wheels: dict[str, bytes], pythons_copyright: str) -> str:
    listed = [f"{x}\n    {owner}. {name}" for x, (owner, name) in WITHOUT_A_FILE.items()]
    texts = {"Software under the standard licences that follow": "\n".join(listed)}
    texts["Python's copyright"] = pythons_copyright
    for name in sorted({x for _, names in WITHOUT_A_FILE.values() for x in names.split()}):
        texts[name] = _standard(name)
    texts |= {x: wheels[x].decode(errors="replace") for x in wheels if _LICENCE.search(x)}
    for package in ("Sphinx", "Pygments"):  # Their scripts and styles are in each page.
        files = [x for x in distribution(package).files or [] if ".dist-info" in str(x)]
        texts[package] = next(x for x in files if _LICENCE.search(str(x))).read_text("utf-8")
    for folder in _bundled_packages():
        own = min(x for x in folder.iterdir() if _LICENCE.search(x.name))
        texts[folder.relative_to(MODULES).as_posix()] = own.read_text("utf-8")
    return "\ufeff" + "".join(f"===== {x} =====\n\n{text}\n\n" for x, text in texts.items())


def _standard(name: str) -> str:
    if name == "LLVM-exception":  # The list's package has licences, and not their exceptions.
        return "It waives sections 4(a), (b) and (d) of Apache-2.0 for code that is compiled in."
    text = (MODULES / f"spdx-license-list/licenses/{name}.json").read_bytes()
    return json.loads(text)["licenseText"]


def _bundled_packages() -> list[Path]:
    """The code editor, and all that it depends on."""
    locked = json.loads((ROOT / "package-lock.json").read_bytes())["packages"]
    names = ["codemirror", "@codemirror/lang-python", "dompurify"]
    for name in names:
        names += [
            x for x in locked[f"node_modules/{name}"].get("dependencies", {}) if x not in names
        ]
    return [MODULES / name for name in sorted(names)]
