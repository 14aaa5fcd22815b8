"""Each object is described once, as a `document`, and then drawn as text, HTML or LaTeX."""
