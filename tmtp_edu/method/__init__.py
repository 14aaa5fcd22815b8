"""The transportation simplex.

Begin with steps.py, which is the paper's Steps 11–15. Then read tree.py for the loop of a pivot,
start_rules.py for the first basis, and objectives.py for what each objective puts in the cells.
"""
