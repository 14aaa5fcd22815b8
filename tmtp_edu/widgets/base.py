"""What all the widgets share."""

from collections.abc import Mapping
from typing import Any

import anywidget
import traitlets
from IPython.display import display

from ..display.document import Block, say, strong
from ..display.pages import asset, modules
from ..display.render import html, latex, text
from ..model.advice import as_advice
from ..model.attribute_docs import attribute_docs
from ..model.errors import ProblemError

# A notebook saves a widget's place but not its state, and reopens with an error there. So a still
# picture follows each widget, and these rules show whichever of the two can be used.
_ONE_OR_THE_OTHER = f"<style>{' '.join(asset('still.css').partition('*/')[2].split())}</style>"
RUN_AGAIN = "Run > Restart Kernel and Run All Cells"  # Run All alone fails after a shutdown.
_STILL = f"A still picture. To use the widget, run the cells again, with {RUN_AGAIN}."


class Widget(anywidget.AnyWidget):
    """Keeps a still picture of itself in the notebook, which shows where there is no kernel."""

    __custom_documentations__ = property(attribute_docs)

    _esm = asset("loader.js")
    _modules: Any = traitlets.Dict().tag(sync=True)
    _css = asset("controls.css")
    _still_note = say(_STILL, kind="note")
    website = ""  # The address of the site that shows it, where Python's files cannot be seen.

    # What a widget declares to the page that shows it.
    script = ""  # the module that draws it, in display/browser/
    takes_link = False  # A problem's link in the page's address is opened in its place.
    # What is done on its first picture means the same later, whatever work turns out to be kept.
    may_start_early = False
    # What is done in it is work to hand in. Otherwise its picture stays as the cell drew it.
    holds_work = True

    def __init__(self, **traits: Any) -> None:
        super().__init__(_modules=modules(self.script), **traits)
        self._pictures: list[Any] = []
        self.on_msg(self._renew_pictures)

    def still(self) -> list[Block]:
        """Its picture. For kept work it must follow from the file alone, as nbval draws it anew."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return text.draw(self.still())

    def _still_bundle(self) -> dict[str, Any]:
        blocks = self.still()
        drawn = html.draw([self._still_note, *blocks], live=False)
        return {
            "text/plain": text.draw(blocks),
            "text/html": f'<div class="tmtp-still">{_ONE_OR_THE_OTHER}{drawn}</div>',
            "text/latex": latex.draw(blocks),
        }

    def _ipython_display_(self, **options: Any) -> None:
        live, metadata = self._repr_mimebundle_()  # type: ignore[misc]
        display(live | {"text/plain": ""}, raw=True, metadata=metadata)
        self._pictures.append(display(self._still_bundle(), raw=True, display_id=True))

    def _renew_pictures(self, _: object, message: Mapping[str, Any], buffers: object) -> None:
        """Answer the browser, which so learns that Python is alive."""
        if "still" not in message:
            return
        if self.holds_work:
            for picture in filter(None, self._pictures):
                picture.update(self._still_bundle(), raw=True)
        self.send({"isRenewed": self.holds_work})


def failure(error: Exception) -> list[Block]:
    """JupyterLab would show the error only in its log console."""
    message = as_advice(error).fact
    if not isinstance(error, ProblemError):
        message = f"{type(error).__name__}: {error}"
    return [say(strong("That did not work. "), message, kind="warning")]
