"""Printing to a stream that lacks our letters, as a Windows code page does."""

import codecs
import io
import sys
import unicodedata

HANDLER = "tmtp_edu.stand_in"
# Whatever can stand in a table is replaced by one letter, so that the columns stay straight.
_STAND_INS = {
    **dict(zip("−–·×′→←↑↓ΔαβθεΣ✓…─│", "--**'><^vDabteS+~-|", strict=True)),
    **dict.fromkeys("┌┬┐├┼┤└┴┘", "+"),
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    parts = unicodedata.normalize("NFKD", letter).replace("\N{FRACTION SLASH}", "/")
    plain = parts.encode("ascii", "ignore").decode()
    if plain[:1].isdigit() and error.object[error.start - 1 : error.start].isdecimal():
        # Joined to the digit before it, this would make another number.
        kind = unicodedata.decomposition(letter)[:6]
        plain = {"<super": "^", "<sub> ": "_"}.get(kind, " ") + plain
    return _STAND_INS.get(letter, plain or "?"), error.start + 1


codecs.register_error(HANDLER, _stand_in)


def allow_any_letter() -> None:
    """Where printing −e₂ would raise an error, print -e2. A Unicode stream is left alone."""
    for stream in (sys.stdout, sys.stderr):
        if not isinstance(stream, io.TextIOWrapper) or stream.closed:
            continue
        would_raise = stream.errors in ("strict", "surrogateescape")
        if would_raise and not codecs.lookup(stream.encoding).name.startswith("utf"):
            stream.reconfigure(errors=HANDLER)
