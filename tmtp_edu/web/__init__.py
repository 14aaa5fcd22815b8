"""The website's own code: the Python of its worker, and in browser/ its scripts. It is internal.

Begin with host.py, which runs a page's cells (cells.py). mirror.py copies the browser's storage to
a folder. There shelf.py knows each piece of work (pieces.py) by its content, owners.py whose it is,
and course.py where it is done. The site's own widgets are in linked.py, my_work.py with
transfer.py, course_map.py, sheet.py and views.py. runner.py runs a reader's own code, and
scratch.py undoes it. imports.py and stand_ins.py fit Python to the browser.
"""
