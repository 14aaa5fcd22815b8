"""Reading a problem. read.py leads through the five stages, which are numbered in order."""
