"""Each object is described once, and then drawn as text, HTML or LaTeX.

document.py has the parts that a description is made of. describe/ has a file for each kind of
object, frames/ what the stepper shows, and render/ the three ways to draw. browser/ holds the
scripts and styles of the widgets and the exported pages.
"""
