"""Compress in.zip to out.zip, with the same library that will unpack it."""

from pathlib import Path

from compression import zstd

Path("out.zip").write_bytes(zstd.compress(Path("in.zip").read_bytes(), level=19))
