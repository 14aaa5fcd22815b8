"""The questions that users ask of a problem, for every objective.

Begin with solving.py, for `solve` and `simplex`. objectives.py turns a name into an objective.
Then come checking.py, for `check`, and planning.py, for the Pareto front and `speed_ups`.
"""
