"""Reading a problem. read.py leads through the five stages, which are numbered in order.

Begin there. words.py has the words that give hints, doubts.py the options that may be offered, and
refusal.py the error for a file that cannot be read. crowding.py parts a table from other matter.
from_json.py needs none of the stages.

The reader's own words:

- A *block* is a rectangle of numbers. A *list* is a block of one row or one column.
- A *role* is what the problem uses a block for: actual, standard, supply or demand.
- A *hint* is what a label, a sign or a position suggests that a block is. blocks.py lists them.
- An *interpretation* gives the roles to some blocks. Stage 3 chooses one.
- A *reading* is the finished result: a problem, with where it came from and its notes.
"""
