"""The files that widgets keep, beside the tutor's moves and the quizzes' answers."""

from ..files.keeping import Format

GRID = Format("tmtp_edu.editor", 1)
BENCH = Format("tmtp_edu.workbench", 1)
# A reader's edits to one lesson on the website. web/browser/edits.js writes it.
CODE = Format("tmtp_edu.code", 1)
# The problem of a drill that the student was on.
BOOKMARK = Format("tmtp_edu.drill", 1)
