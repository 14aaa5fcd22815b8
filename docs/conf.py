"""The website: sphinx-build -W docs site"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parent))

from tmtp_edu import __version__

project = "tmtp_edu"
release = __version__
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx-mathjax-offline",
    "live.extension",
]

# The saved outputs are shown. nbval keeps them true.
nb_execution_mode = "off"
nb_code_prompt_show = "Show Python"
nb_code_prompt_hide = "Hide Python"
nb_render_markdown_format = "myst"
myst_enable_extensions = ["attrs_block", "dollarmath"]
myst_heading_anchors = 3

default_role = "code"
smartquotes = False  # A "name" in a docstring is one to type.
add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True
napoleon_attr_annotations = False


def without_a_type(app, kind, name, member, options, lines):
    """Napoleon takes what stands before a colon in a property's first line for its type."""
    if kind in ("property", "attribute") and lines:
        lines[:0] = ["..", ""]  # an empty comment


def setup(app):
    app.connect("autodoc-process-docstring", without_a_type, priority=400)


html_theme = "theme"
html_theme_path = ["."]
html_title = "Learn the transportation simplex"
html_copy_source = False
html_permalinks_icon = "#"
