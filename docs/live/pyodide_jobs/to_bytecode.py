"""Compile in.zip to out.zip. Only the Python that runs bytecode can make it."""

import marshal
from importlib.util import MAGIC_NUMBER
from zipfile import ZipFile

UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)

with ZipFile("in.zip") as sources, ZipFile("out.zip", "w") as compiled:
    for name in sources.namelist():
        content = sources.read(name)
        if name.endswith(".py"):
            # Docstrings would be a quarter of the download. Ours stay, for help().
            level = 0 if name.startswith("tmtp_edu") else 2
            code = compile(content, name, "exec", dont_inherit=True, optimize=level)
            content = UNCHECKED + marshal.dumps(code)
            name += "c"
        compiled.writestr(name, content)
