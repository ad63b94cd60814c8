"""Adds a table of contents, and links to the live dashboard, to the Markdown pages."""

import re
import shlex
from pathlib import Path
from typing import Optional
from urllib.parse import quote

from sphinx.application import Sphinx

ROOT = Path(__file__).resolve().parents[2]
SCENES = {path.stem for path in (ROOT / "scenes").glob("*.yaml")}
# These flags of `run` and `gui` do not change what the dashboard shows.
IGNORED_FLAGS = {"out", "json", "force", "save-state", "screenshot", "frames", "size"}


def link_of_command(line: str) -> Optional[str]:
    """Gives the part after # that shows this command's run, if it is of something built in."""
    command = re.fullmatch(r"dronetwin (?:run|gui) ([^|;&<>$]+)", line.split(" #")[0].strip())
    if not command or "link.trace=" in command[1]:
        return None
    words, parts = shlex.split(command[1]), []
    while words:
        word = words.pop(0)
        if not word.startswith("--"):
            if word not in SCENES:
                return None
            parts.append(f"scene={word}")
            continue
        value = words.pop(0) if word not in ("--json", "--force", "--present") else "true"
        if word[2:] not in IGNORED_FLAGS:
            parts.append(f"{word[2:]}={quote(value, safe='=,')}")
    return "&".join(parts)


def anchor(page: str, link: str, text: str) -> str:
    return f'<a href="{page}#{link.replace("&", "&amp;")}">{text}</a>'


def with_live_links(markdown: str, page: str) -> str:
    def after_commands(block: re.Match[str]) -> str:
        lines = block[1].replace("\\\n", " ").splitlines()
        links = [link for link in map(link_of_command, lines) if link]
        names = ["this run"] if len(links) == 1 else [f"run {i + 1}" for i in range(len(links))]
        anchors = ", ".join(anchor(page, link, name) for link, name in zip(links, names))
        return block[0] + (f"\n▶ Watch {anchors} in the dashboard.\n\n" if links else "")

    markdown = re.sub(r"^```sh\n(.*?)^```\n(?:```text\n.*?^```\n)?", after_commands, markdown,
                      flags=re.DOTALL | re.MULTILINE)
    return re.sub(r"`dronetwin\.html(?:#([^`]*))?`",
                  lambda span: anchor(page, span[1] or "", span[0]), markdown)


def with_lesson_links(markdown: str, page: str) -> str:
    return re.sub(r"^\| (\d+) \| ([^|]+) \|",
                  lambda row: f"| {row[1]} | {anchor(page, f'lesson={row[1]}', row[2])} |",
                  markdown, flags=re.MULTILINE)


def contents_of(readme: str) -> str:
    """The README's last tables list every page, in groups."""
    text = ""
    for caption, rows in re.findall(r"^### (.+)\n\n((?:\|.*\n)+)", readme, flags=re.MULTILINE):
        pages = [f"{title} <{path}>"
                 for title, path in re.findall(r"^\| \[(.+?)\]\((.+?)\.md\)", rows, re.MULTILINE)]
        if "Python <docs/python>" in pages:
            pages.insert(pages.index("Python <docs/python>") + 1, "docs/python-reference")
        text += "\n".join(["", "```{toctree}", f":caption: {caption}", ":hidden:", *pages, "```\n"])
    return text


def adapt(_: Sphinx, name: str, source: list[str]) -> None:
    page = "../" * name.count("/") + "dronetwin.html"
    text = with_live_links(source[0], page).replace("README.md", "index.md")
    if name == "docs/teaching":
        text = with_lesson_links(text, page)
    if name == "index":
        invitation = anchor(page, "scene=scene4", "Open the dashboard in this browser")
        text = text.replace("\n![", f"\n**▶ {invitation}**\n\n![", 1) + contents_of(text)
    source[0] = text


def drop_broken_script(app: Sphinx, _: Optional[Exception]) -> None:
    """Debian 12's theme has a script that no browser can load. The pages work without it."""
    script = Path(app.outdir) / "_static/scripts/furo.js"
    if script.exists() and script.read_text().startswith("import "):
        script.write_text("")


def embed_system_styles(app: Sphinx, _: Optional[Exception]) -> None:
    """Debian's theme imports a style sheet from a path that only Debian's web servers have."""
    sheet = Path(app.outdir) / "_static/styles/furo.css"
    if sheet.exists():
        sheet.write_text(re.sub(r"@import url\((/javascript/[^)]+)\);",
                                lambda rule: Path("/usr/share" + rule[1]).read_text(),
                                sheet.read_text()))


def setup(app: Sphinx) -> None:
    app.connect("build-finished", drop_broken_script)
    app.connect("build-finished", embed_system_styles)
    app.connect("source-read", adapt)
