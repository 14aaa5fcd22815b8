"""The transportation simplex. Read in this order: frame, tree, starts, vectors, pricing,
objectives, pivoting, record."""
