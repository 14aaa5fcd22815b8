"""Reading a problem. read.py leads through the four stages, which are numbered in order."""
