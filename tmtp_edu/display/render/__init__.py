"""From a description to plain text, HTML or LaTeX; and the network as SVG.

Begin with text.py, the simplest. Then read html.py and latex.py. sketch.py draws the SVG.
"""
