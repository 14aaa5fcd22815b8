"""Marking a whole written solution, as an examiner would: each line against the student's own.

Begin with examining.py, which goes from tableau to tableau. script.py reads what was written, and
bases.py says which cells were basic. starts.py, numbers.py and pivots.py each judge some stages,
with the tutor's checkers. findings.py is the result, and slipping.py makes working with a slip.
"""
