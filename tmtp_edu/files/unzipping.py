"""Reading one member of a zip that may be hostile. `zipfile` bounds a read only for deflate."""

import copy
import lzma
import sys
import zipfile
import zlib

# What a zip that is damaged, locked or too large may raise.
UNREADABLE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)
_MOST_LZMA_MEMORY = 2**28


def unzipped(archive: zipfile.ZipFile, member: zipfile.ZipInfo, most: int) -> bytes:
    """At most so many bytes of a member, and never more than the zip says that it has."""
    most = min(most, member.file_size)
    if member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        with archive.open(member) as file:
            return file.read(most)
    packed = _as_it_lies(archive, member)
    if member.compress_type == zipfile.ZIP_BZIP2:
        import bz2  # Not every Python has it.

        content = bz2.BZ2Decompressor().decompress(packed, most)
    elif member.compress_type == zipfile.ZIP_LZMA:
        # A zip has four bytes of its own before LZMA's five, and leaves out the length after them.
        stream = packed[4:9] + b"\xff" * 8 + packed[9:]
        unpacker = lzma.LZMADecompressor(lzma.FORMAT_ALONE, _MOST_LZMA_MEMORY)
        content = unpacker.decompress(stream, most)
    elif sys.version_info >= (3, 14) and member.compress_type == zipfile.ZIP_ZSTANDARD:
        from compression import zstd

        content = zstd.ZstdDecompressor().decompress(packed, most)
    else:
        raise ValueError("it is compressed in a way that is not supported")
    if most == member.file_size and zlib.crc32(content) != member.CRC:
        raise zipfile.BadZipFile("it is damaged")
    return content


def _as_it_lies(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """Its compressed bytes."""
    stored = copy.copy(member)
    stored.compress_type = zipfile.ZIP_STORED
    stored.file_size = member.compress_size
    del stored.CRC  # That is of the bytes when they are unpacked.
    with archive.open(stored) as file:
        return file.read()
