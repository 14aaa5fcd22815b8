"""Reading problems as people keep them, and saving problems and schedules.

Begin with formats.py, which is `save`. saving.py and json_format.py write the formats, and
keeping.py holds unfinished work. links.py puts a problem into a web address.
reader/ is `read`. paths.py expands a path, and unzipping.py reads a zip within bounds.
"""
