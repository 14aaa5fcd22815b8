"""Problems, exact quantities, schedules, solutions and errors.

Begin with problem.py, which is built from quantities.py, matrix.py and labels.py. Then read
schedule.py, solution.py and certificates.py. vectors.py and prices.py hold the symbolic prices,
and notation.py parses them. The rest are small helpers, to look up as you meet them.
"""
