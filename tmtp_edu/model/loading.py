"""Names that load on first use, so that the core never waits for an add-on."""

import re
from collections.abc import Callable
from importlib import import_module
from pkgutil import get_data
from typing import Any


def on_first_use(package: str) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """A package's `__getattr__` and `__dir__`, for the names that its __init__.pyi imports.

    Those are its public names, and so all that tab completion offers.
    """
    stub = (get_data(package, "__init__.pyi") or b"").decode()
    homes = {name: home for home, name in re.findall(r"(?m)^from (\S+) import (\w+)", stub)}

    def load(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        if homes[name] == ".":
            return import_module(f".{name}", package)
        return getattr(import_module(homes[name], package), name)

    return load, lambda: sorted(homes)
