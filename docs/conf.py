"""Sphinx's settings for the book. tools/book.py lays out the pages."""

from docutils import nodes

project = html_title = "tubeflow"
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
]
html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = ["fit.js"]
html_show_copyright = html_copy_source = False

nb_execution_mode = "off"  # nbval vouches for the stored outputs
nb_render_markdown_format = "myst"
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_heading_slug_func = "tubeflow._stored.anchor"

add_module_names = False
autodoc_typehints = "none"
autodoc_default_options = {"members": True}
napoleon_use_ivar = True
default_role = "code"


def unwrap_mathematics(app, doctree):
    """Sphinx puts several lines inside `split`, where an equation's number is an error."""
    for block in doctree.findall(nodes.math_block):
        block["no-wrap"] = True
        block[:] = [nodes.Text(rf"\[{block.astext().strip().strip('$')}\]")]


def setup(app):
    app.connect("doctree-read", unwrap_mathematics)
