"""What Python in a browser needs before it can import the widgets."""

import sys
from contextlib import nullcontext
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from types import ModuleType, SimpleNamespace
from typing import Any
from zipfile import ZipFile

STAND_INS: dict[str, dict[str, Any]] = {
    # IPython is large, and ipywidgets only asks it whether there is a kernel.
    "IPython": {"get_ipython": lambda: None},
    "IPython.core": {},
    "IPython.core.interactiveshell": {"InteractiveShell": None},
    "IPython.display": {
        "display": print,
        "clear_output": print,
        "Markdown": lambda data: SimpleNamespace(data=data),
    },
    # Each tab has a folder of its own.
    "filelock": {"FileLock": lambda *_: nullcontext()},
    # There is no matplotlib, and a lesson imports this along with what its widgets need.
    "tmtp_edu.plots": {},
}


class ExtensionFinder:
    """A compiled module must be a file of its own. Each is unpacked when it is first imported."""

    def __init__(self, archive: str) -> None:
        self._archive = ZipFile(archive)

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        for member in self._archive.namelist():
            if member.startswith(name.replace(".", "/") + "."):
                return spec_from_file_location(name, self._archive.extract(member, "/extensions"))
        return None


def install() -> None:
    sys.meta_path.insert(0, ExtensionFinder("/extensions.zip"))
    for module, members in STAND_INS.items():
        vars(sys.modules.setdefault(module, ModuleType(module))).update(members)
