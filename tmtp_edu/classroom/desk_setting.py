"""The desk's first half: the kind of problem, and from that a class link or a whole set."""

from io import BytesIO
from typing import Any

import segno

from ..answers.solving import simplex
from ..display.describe import describe
from ..display.document import SCREEN, Block, Folded, Heading, Span, say
from ..display.render import html
from ..files.reader.read import ARGUMENTS, reading
from ..files.saving import zipped
from ..model.errors import ProblemError
from ..teaching.generator import LARGEST
from ..widgets.panel import Panel, announced, button, controls, labelled, menu, tick
from ..widgets.solving import CHOICES
from .class_link import required_class_link
from .desk_half import Half, about, folded, reading_of
from .roster import roster
from .setting import SetWork, set_work, site_address
from .sheets import key
from .steps import Steps

_LINES = {str(k): str(k) for k in range(2, LARGEST + 1)}
_MENUS = {
    "objective": CHOICES["objective"],
    "start": {rule: words for rule, words in CHOICES["start"].items() if rule != "given"},
    "sources": _LINES,
    "destinations": _LINES,
    "pivots": {"": "To suit the size"} | {str(k): str(k) for k in range(17)},
}
_FIRST_LINE = {"": "Work it out", "yes": "Headings", "no": "A student"}
_BOXES = {"objective": "total", "start": "northwest", "sources": "3", "destinations": "4"}
_BLANK = "pivots", "degenerate", "unbalanced", "site", "columns", "first line"
_POST_IT = (
    "Post this link for the class. Each student types their ID, gets their problem, and hands in "
    "one file. Keep the link: it is all that marking needs."
)


class SettingDesk(Half):
    takes = ("file", "objective", "headings", *ARGUMENTS)

    def __init__(self, desk: Panel) -> None:
        super().__init__(desk, _BOXES | dict.fromkeys(_BLANK, "") | {"seed": "Week 1"})
        self.forget_results()

    def forget_results(self) -> None:
        self._made = SetWork({}, [])
        self._sample = ""
        self._code: segno.QRCode | None = None

    @property
    def link(self) -> str:
        return self._made.link

    @property
    def _is_for_a_link(self) -> bool:
        return "roster" not in self.files and bool(self.desk.website or self.boxes["site"].strip())

    def press(self, action: list[str]) -> None:
        if action == ["start"]:
            self.begin(self._set())
        elif action == ["copy"] and self.link:
            self.desk.send({"copy": self.link})
        elif action == ["download-code"] and self._code:
            picture = BytesIO()
            self._code.save(picture, kind="png", scale=20)
            self.desk.download("class-link.png", picture.getvalue())
        elif action == ["download-set"] and self._made.files:
            self.desk.download("worksheets.zip", zipped(self._made.files))

    def take(self, arguments: dict[str, Any]) -> None:
        """The objective and the roster's first line have menus, which follow."""
        menus = {"objective": "objective", "headings": "first line"}
        if chosen := {menus[x]: value for x, value in arguments.items() if x in menus}:
            self.boxes |= chosen
            self.press(["start"])
        else:
            super().take(arguments)

    def _options(self, notes: list[str]) -> dict[str, Any]:
        boxes = self.boxes
        given: dict[str, Any] = {"objective": boxes["objective"], "start": boxes["start"]}
        site = boxes["site"].strip()
        given["site"] = self.desk.website or (site and site_address(site))
        if (own := self.content("problem")) is not None:
            with reading_of("problem"):
                found = reading(own, **self.options.get("problem", {}))
            notes += [str(found), *(about("problem", note) for note in found.problem.notes)]
            return given | {"problem": found.problem.replace(notes=())}
        if not boxes["seed"].strip():
            raise ProblemError("Give this work a name, such as Week 2. It decides the problems.")
        if boxes["pivots"]:
            given["pivots"] = int(boxes["pivots"])
        given |= {name: boxes[name] == "true" for name in ("degenerate", "unbalanced")}
        size = int(boxes["sources"]), int(boxes["destinations"])
        return given | {"size": size, "seed": boxes["seed"].strip()}

    def _set(self) -> Steps[None]:
        if not (self._is_for_a_link or "roster" in self.files):
            raise ProblemError("Choose a roster. Or for one link, give the address of the website.")
        notes: list[str] = []
        given = self._options(notes)
        students = None
        if (listed := self.content("roster")) is not None:
            headings = {"yes": True, "no": False}.get(self.boxes["first line"])
            named = [x for x in self.boxes["columns"].split(",") if x.strip()]
            encoding = self.options.get("roster", {}).get("encoding")
            with reading_of("roster"):
                students, remarks = roster(listed, headings, encoding, named)
            notes += [about("roster", remark) for remark in remarks]
        made = yield from set_work(given, students)
        self._made = made._replace(notes=notes + made.notes)
        if made.link:
            problem = required_class_link(made.link).problem_of("sample")
            run = simplex(problem, given["objective"], given["start"])
            sample = [Heading("A sample"), say(run.pricing.task), *describe(problem, SCREEN)]
            self._sample = html.draw([*sample, Folded("Its key", key("a sample", run))])
            # A longer link makes a code that no phone could read from a slide.
            self._code = segno.make_qr(made.link) if len(made.link) <= 1000 else None

    def draw(self) -> str:
        boxes = self.boxes
        menus = [menu(name, options, boxes[name]) for name, options in _MENUS.items()]
        drawn = controls(*menus[:2])
        if "problem" not in self.files:
            ticks = {"degenerate": "With a basic zero", "unbalanced": "With a dummy line"}
            drawn += controls(*menus[2:])
            drawn += controls(*(tick(x, words, boxes[x] == "true") for x, words in ticks.items()))
            drawn += controls(labelled("Name of this work", "seed", boxes["seed"]))
            drawn += html.draw([say("Another name gives other problems.", kind="legend")])
        own = self.picker("problem", "Your own problem, for everyone")
        listed = self.picker("roster", "A roster, for a printed sheet and a key for each student")
        if "roster" in self.files:
            first_line = menu("first line", _FIRST_LINE, boxes["first line"])
            columns = labelled(
                "Columns with a name or an ID", "columns", boxes["columns"], 'placeholder="1,2"'
            )
            listed += controls(first_line, columns)
        if self.desk.website:
            drawn += folded("Your own problem, or a roster", own + listed)
        else:
            site = controls(labelled("The site's address", "site", boxes["site"], 'class="long"'))
            drawn += listed + folded("Your own problem", own)
            drawn += folded("The course has a website: give out links", site)
        label = "Make the class link" if self._is_for_a_link else "Make the worksheets"
        return drawn + self.starter(label) + self._result()

    def _result(self) -> str:
        return self.noted(self._made.notes) + self._made_things()

    def _made_things(self) -> str:
        said: list[Block] = []
        if self._made.files:
            said.append(say("The set is ready. Keep its zip, as marking needs it.", kind="good"))
            return announced(said, 0) + controls(button("Download the set", "download-set"))
        if not self.link:
            return announced(said, 0)
        said += [say(_POST_IT, kind="good"), say(Span(self.link, "link"))]
        saves = button("Download the QR code", "download-code", on=bool(self._code))
        code = "<p>This link is too long for a QR code.</p>"
        if self._code:
            picture = self._code.svg_data_uri(light="white")
            code = f'<img src="{picture}" width="220" height="220" alt="The link as a QR code">'
        copy = button("Copy link", "copy", "copies")
        return announced(said, 0) + controls(copy, saves) + code + self._sample
