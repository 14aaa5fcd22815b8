"""The transportation simplex.

Begin with steps.py, which is the paper's Steps 11–15. Then read tree.py for the loop of a pivot,
and record.py, which takes the steps and keeps each tableau. start_rules.py has the rules for a
first basis, and objectives.py what each objective puts in the cells.
"""
