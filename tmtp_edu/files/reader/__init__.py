"""Reading a problem. read.py leads through the five stages, which are numbered in order.

Begin there. words.py has the words that give hints, and refusal.py writes the error for a file
that cannot be read. from_json.py needs none of the stages.
"""
