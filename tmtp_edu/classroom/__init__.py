"""For instructors: from a class to its gradebook.

Going out: setting.py makes a class link (class_link.py), or a set. For a set, roster.py finds the
students (students.py) from what its columns hold (columns.py) and from its shape (shapes.py).
worksheets.py sets their problems, and sheets.py and notebook.py are what each is given.
assignment.py is the record of that, and late_joiners.py reads it to add to it.

Coming back: results.py does it all. handed_in.py finds the files, uploaders.py reads the course
site's stamp on each, and claims.py what each says of itself. whose_work.py decides between those,
from who is in the class (register.py) and how well names fit (likeness.py). scoring.py holds the
rule for points, and marking.py puts it all together as marks.py. reports.py, gradebook.py and
feedback_pages.py write the marks out. matching.py finds a student's row, and notes.py condenses
what the instructor is told.

The command drives those two in steps (steps.py), and so does the desk (desk_view.py).
"""

from ..model.loading import on_first_use

__getattr__, __dir__ = on_first_use(__name__)

__all__ = ["desk"]
