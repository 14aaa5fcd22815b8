"""The commands that need the solvers. Each module has its `arguments`, and its `run`.

Begin with solve.py, and then worksheet.py and mark.py. reading.py and messages.py are shared.
"""
