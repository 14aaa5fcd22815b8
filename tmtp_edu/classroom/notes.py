"""Notes for the instructor, told so that many of one kind do not bury another."""

from collections.abc import Iterable
from typing import NamedTuple

from ..model.advice import Advice


class Note(NamedTuple):
    """Where several have one `kind`, that is said once, with whom or what each is `about`."""

    text: str
    kind: str = ""
    about: str = ""


def printable(text: str) -> str:
    """A file's name may hold anything, even what a terminal would take as a command."""
    if isinstance(text, Advice):
        return text.but(fact=printable(text.fact))
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def condensed(notes: Iterable[Note]) -> list[str]:
    """The rarest kind comes first."""
    kinds: dict[str, list[Note]] = {}
    for note in notes:
        kinds.setdefault(note.kind or note.text, []).append(note)
    lines = []
    for kind, alike in sorted(kinds.items(), key=lambda item: len(item[1])):
        cases = "; ".join(note.about for note in alike)
        lines.append(alike[0].text if len(alike) == 1 else f"{kind} ({len(alike)} times): {cases}.")
    return lines
