"""Work on its way in and out of a browser: as a file, or as text where files do not work."""

import json
import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from html import escape
from io import BytesIO
from urllib.parse import unquote
from zipfile import ZipFile, is_zipfile

from ..display.document import say
from ..display.render import html
from ..files.keeping import MAX_BYTES, Data, Format
from ..files.unzipping import UNREADABLE, unzipped
from ..model.errors import ProblemError
from ..widgets.panel import announced, button, controls
from .pieces import Piece
from .shelf import Loaded, Shelf
from .views import address_of_file, link

# Several files as one text.
BUNDLE = Format("tmtp_edu.bundle", 1)
MOST_FILES = 1000
PASTED = "pasted"
_NOT_STORED = "This browser will not store work, so what you load is gone when you leave this page."


class Transfer:
    """The controls for it, which a panel draws among its own."""

    ACTIONS = "paste-work", "load-pasted", "upload", "too-large"

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self.loaded: list[Loaded] = []
        self._refusals: list[str] = []
        self._copied = ""
        self._pasted: str | None = None  # None while its box is closed

    def act(
        self,
        action: list[str],
        fields: Mapping[str, str],
        attached: bytes,
        sheet: Piece | None = None,
    ) -> bool:
        """True if work was given to load. `sheet` is the solve that is on the screen."""
        if PASTED in fields:
            self._pasted = fields[PASTED]
        if action == ["edit"]:
            return False
        self.loaded = []
        self._refusals = []
        self._copied = ""
        match action:
            case ["paste-work"]:
                self._pasted = self._pasted or ""
            case ["load-pasted"]:
                self._load("The pasted text", _mended(self._pasted or ""), sheet)
                self._pasted = self._pasted if self._refusals else None
            case ["upload", name]:
                self._load(unquote(name), attached, sheet)
            case ["too-large", _]:
                self._refusals = ["Not loaded: that file is far too large to be kept work."]
        return action[0] in ("load-pasted", "upload")

    def _load(self, name: str, content: bytes, sheet: Piece | None) -> None:
        try:
            files = _files_in(name, content)
        except ProblemError as error:
            self._refusals = [f"Not loaded: {name} {error}."]
            return
        for inner, work in files:
            try:
                self.loaded.append(self._shelf.take_in(inner, work, sheet))
            except ProblemError as error:
                self._refusals.append(f"Not loaded: {inner} {str(error).rstrip('.')}.")

    def copy(self, data: Data) -> str:
        """The text to copy. It has no space, so that a line break in it can do no harm."""
        self._copied = json.dumps(data, separators=(",", ":")).replace(" ", r"\u0020")
        self._pasted = None
        return self._copied

    def buttons(self) -> list[str]:
        picker = '<input type="file" hidden>'
        return [button("Load work", "pick-file"), picker, button("Paste work", "paste-work")]

    def _elsewhere(self, shown: Collection[str]) -> str:
        """Whose each loaded solve is, with the way to it, unless it is among those `shown`."""
        pieces = self._shelf.pieces() if self.loaded else {}
        said = ""
        for name in dict.fromkeys(x.name for x in self.loaded):
            if name in pieces and name not in shown and pieces[name].solve:
                owner = self._shelf.owner_of(name, pieces[name])
                whose = f"the worksheet of {owner.title}" if owner else "another solve"
                words = f"It is {whose}, and so does not show here"
                said += f"<p>{html.text(words)}. {link('Go on with it', address_of_file(name))}</p>"
        return said

    def draw(self, shown: Collection[str] = ()) -> str:
        notes = [say(x.note, kind="note") for x in self.loaded if x.note]
        elsewhere = self._elsewhere(shown) if shown and self._shelf.is_stored else ""
        if notes and not self._shelf.is_stored:
            notes = [say(_NOT_STORED, kind="warning")]
        said = [*(say(refusal, kind="warning") for refusal in self._refusals), *notes]
        box = ""
        if self._copied:
            said = [say("Here is your work as text. Paste it into a note or a message to keep it.")]
            box = f'<textarea name="copied" aria-label="Your work" readonly>{escape(self._copied)}'
            box += "</textarea>"
        elif self._pasted is not None:
            said = said or [say("Paste the text that “Copy my work” gave you.")]
            box = f'<textarea name="{PASTED}" aria-label="Pasted work">{escape(self._pasted)}'
            box += "</textarea>" + controls(button("Load this", "load-pasted", "primary"))
        return f"<div>{announced(said, 0)}{elsewhere}{box}</div>"


def _mended(text: str) -> bytes:
    """Pasted work, without the line breaks, curly quotes and greetings that a message adds."""
    text = text[text.find("{") : text.rfind("}") + 1]
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        text = re.sub("[“”„]", '"', re.sub(r"\n>+|\s", "", text))
    return text.encode(errors="replace")


def _files_in(name: str, content: bytes) -> list[tuple[str, bytes]]:
    """The files of a zip or a bundle, or else the one file itself."""
    if is_zipfile(BytesIO(content)):
        return _unzipped(content)
    with suppress(ValueError, RecursionError, TypeError, KeyError):
        if len(content) > MAX_BYTES or json.loads(content)["format"] != BUNDLE.name:
            return [(name, content)]
    if BUNDLE.name.encode() not in content:
        return [(name, content)]
    files = BUNDLE.read(content).get("files")
    if not isinstance(files, dict) or not 0 < len(files) <= MOST_FILES:
        raise ProblemError(f"must hold from 1 to {MOST_FILES} files of kept work")
    return [(inner, json.dumps(data).encode()) for inner, data in files.items()]


def _unzipped(content: bytes) -> list[tuple[str, bytes]]:
    try:
        with ZipFile(BytesIO(content)) as archive:
            names = [x for x in archive.namelist() if re.search(r"(^|/)[^./][^/]*\.json\b", x)]
            names.sort(key=len)  # answers.json comes before the answers that gave way to it.
            if not 0 < len(names) <= MOST_FILES:
                raise ProblemError(f"must hold from 1 to {MOST_FILES} .json files of kept work")
            return [(x, unzipped(archive, archive.getinfo(x), MAX_BYTES + 1)) for x in names]
    except ProblemError:
        raise
    except UNREADABLE:
        raise ProblemError("is a zip that is damaged or locked") from None
