"""Imports that zipimport cannot do alone: compiled modules, and those that are not yet fetched."""

import json
import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from zipfile import ZipFile
from zipimport import zipimporter


class PartFinder:
    """`fetch` puts a part at /NAME.zip, or else returns the reason why it could not."""

    def __init__(self, fetch: Callable[[str], str]) -> None:
        self._fetch = fetch
        self._packages = ZipFile("/packages.zip")
        self._homes = json.loads(self._packages.read("modules.json"))

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in self._homes:
            return None
        part, file = self._homes[name]
        archive = f"/{part}.zip"
        if not Path(archive).exists() and (cause := self._fetch(part)):
            # Not an ImportError, which a package would take to mean that there is no such module.
            raise ConnectionError(f"This needs more of Python, which did not download: {cause}.")
        if file.endswith(".so"):  # A compiled module must be a file of its own.
            holder = self._packages if part == "packages" else ZipFile(archive)
            return spec_from_file_location(name, holder.extract(file, "/extensions"))
        return zipimporter("/".join([archive, *name.split(".")[:-1]])).find_spec(name)


def install(fetch: Callable[[str], str]) -> None:
    sys.meta_path.insert(0, PartFinder(fetch))
