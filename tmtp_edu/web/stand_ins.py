"""What Python in a browser needs before it can import the widgets."""

import sys
from contextlib import nullcontext
from types import ModuleType, SimpleNamespace
from typing import Any


class Math:
    def __init__(self, data: str) -> None:
        self.data = data

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.data}$"


STAND_INS: dict[str, dict[str, Any]] = {
    # IPython is large, and ipywidgets only asks it whether there is a kernel.
    "IPython": {"get_ipython": lambda: None},
    "IPython.core": {},
    "IPython.core.interactiveshell": {"InteractiveShell": None},
    "IPython.display": {
        "display": print,
        "clear_output": print,
        "Markdown": lambda data: SimpleNamespace(data=data, markdown=data),
        "Math": Math,
    },
    # Each tab has a folder of its own.
    "filelock": {"FileLock": lambda *_: nullcontext()},
    # There is no matplotlib, and a lesson imports this along with what its widgets need.
    "tmtp_edu.plots": {},
}


def install() -> None:
    for module, members in STAND_INS.items():
        vars(sys.modules.setdefault(module, ModuleType(module))).update(members)
