"""From a description to plain text, HTML or LaTeX; and the network as SVG."""
