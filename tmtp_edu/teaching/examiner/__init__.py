"""Marking a whole written solution, as an examiner would: each line against the student's own.

Begin with examining.py, which chooses among the readings, and marking.py, which goes from tableau
to tableau. script.py and entries.py read what was written. bases.py says which cells were basic,
and copying.py what was copied. starts.py, totals.py, numbers.py, pivots.py and endings.py each
judge some stages, with the tutor's checkers. findings.py is the result, which remarks.py puts
together, and slipping.py makes working with a slip.
"""
