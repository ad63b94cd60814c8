"""The settings with which Sphinx builds the manual. scripts/site runs it."""

import sys
from pathlib import Path

import dronetwin

sys.path.insert(0, str(Path(__file__).parent))

project = "dronetwin"
version = release = dronetwin.__version__
copyright = "The dronetwin authors, under the MIT licence"

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "manual"]
root_doc = "index"
myst_heading_anchors = 4
smartquotes = False  # It would turn the two hyphens of a flag into a dash.
default_role = "literal"
highlight_language = "none"
strip_signature_backslash = True  # Otherwise try_ and from_ lose their last character.
autodoc_member_order = "bysource"
autodoc_typehints = "description"
autodoc_typehints_description_target = "documented_params"

# Written out, these names would each fill several lines.
autodoc_type_aliases = {name: name for name in (
    "ArrayLike Bound Column Document Duration JsonObject Moment Path Registered Scene Table Value "
    "Vector"
).split()}

html_theme = "furo"
html_title = f"dronetwin {version}"
html_theme_options = {"light_css_variables": {"code-font-size": "11.5px"}}  # 100 columns fit.
html_show_search_summary = False  # A browser cannot fetch those from a folder.
html_copy_source = False
