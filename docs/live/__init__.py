"""What Sphinx runs to make the notebooks a live website. tmtp_edu/web/ is what the browser runs.

Begin with extension.py. pages.py turns a notebook into a page, and places.py gives each widget its
place there. runtime.py packs Python, and scripts.py the scripts, with the tools of node.py.
app.py makes it work offline, and licences.py lists what it carries.
"""
