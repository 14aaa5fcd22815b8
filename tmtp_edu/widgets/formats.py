"""The files that widgets keep, beside the tutor's moves and the quizzes' answers."""

from ..files.keeping import Data, Format

GRID = Format("tmtp_edu.editor", 1)
BENCH = Format("tmtp_edu.workbench", 1)
# A reader's edits to one lesson on the website. web/browser/edits.js writes it.
CODE = Format("tmtp_edu.code", 1)
# The problem of a drill that the student was on.
BOOKMARK = Format("tmtp_edu.drill", 1)


def solved_in(bookmark: Data) -> set[int]:
    """The numbers of a drill's problems that are done, if they have no solve to show that."""
    solved = bookmark.get("solved")
    return {x for x in solved if isinstance(x, int)} if isinstance(solved, list) else set()
