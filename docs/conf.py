"""The settings with which Sphinx makes a site of these pages. They stay plain Markdown: the site's menu is read from
the tables of README.md."""

import dataclasses
import inspect
import re
from pathlib import Path
from typing import get_args

from pygments.lexers.special import TextLexer

import hullkit

project, release = "hullkit", hullkit.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
root_doc = "README"
default_role = "code"
smartquotes = False
myst_heading_anchors = 4
autodoc_typehints = "none"
autodoc_preserve_defaults = True
add_module_names = False
napoleon_use_ivar = True
html_theme = "furo"
html_title = "hullkit"
html_show_copyright = html_copy_source = html_use_index = False
html_static_path = ["site.css"]
html_css_files = ["site.css"]


def with_menu(app, name, source):
    """A group of the menu for each heading of the first page."""
    if name == root_doc:
        for group in source[0].split("\n## ")[1:]:
            pages = "\n".join(dict.fromkeys(re.findall(r"\]\(([\w-]+)\.md\)", group)))
            source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {group.splitlines()[0]}\n\n{pages}\n```\n"


def with_functions(app, name, source):
    """Each name that python.md lists gets its docstring."""
    if name == "python":
        source[0] = re.sub(r"^- `(\w+)`.*", lambda item: _directive(item[1]), source[0], flags=re.MULTILINE)


def _directive(name):
    if inspect.isclass(getattr(hullkit, name)):
        return f"```{{eval-rst}}\n.. autoclass:: hullkit.{name}()\n```"
    return f"```{{eval-rst}}\n.. autofunction:: hullkit.{name}\n```"


def with_figures(app, what, name, thing, options, lines):
    """A table of the figures that a function's result declares."""
    returned = inspect.signature(thing).return_annotation if what == "function" else None
    result = (get_args(returned) or [returned])[0]
    figures = [each for each in dataclasses.fields(result) if each.metadata] if dataclasses.is_dataclass(result) else []
    if figures:
        lines += ["", ".. list-table::", "   :header-rows: 1", "", "   * - Attribute", "     - Figure", "     - Unit"]
        for each in figures:
            lines += [f"   * - `{each.name}`", f"     - {each.metadata['label']}", f"     - {each.metadata['unit']}"]
        lines.append("")


def with_index(app, error):
    """A browser or a server looks for index.html."""
    if not error:
        Path(app.outdir, "index.html").write_bytes(Path(app.outdir, f"{root_doc}.html").read_bytes())


def setup(app):
    app.add_lexer("csv", TextLexer)
    app.connect("source-read", with_menu)
    app.connect("source-read", with_functions)
    app.connect("autodoc-process-docstring", with_figures)
    app.connect("build-finished", with_index)
