"""Each lesson's exercises, with hints and worked solutions. Every answer is computed.

Students keep their notebooks, so a label keeps its question for good, even if no lesson shows it.

Read them in order, from lesson_0.py. Each stands alone.
"""
