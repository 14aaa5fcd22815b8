"""All that exists only for speed. It gives the same pivots as method/, or the same optimum.

scores.py ranks every Δ at once in arrays of whole numbers, and products.py does so for the paper's
two prices. pivoting.py reaches an optimum with no record. For the largest totals, compiled.py has a
compiled solver suggest a basis, which confirming.py checks or finishes in exact arithmetic.
"""
