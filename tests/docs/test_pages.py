"""Renders every page as GitHub would, and checks what a reader then sees."""

import re
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import cmarkgfm
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
each_page = pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)


class Rendered(HTMLParser):
    def __init__(self, markdown):
        super().__init__()
        self.links, self.pictures, self.headings, self.prose, self.rows = [], [], [], "", 0
        self._open = []
        self.feed(cmarkgfm.github_flavored_markdown_to_html(markdown))

    def handle_starttag(self, tag, attributes):
        named = dict(attributes)
        if tag == "img":
            return self.pictures.append(named)
        self._open.append(tag)
        self.links += [named["href"]] if tag == "a" else []
        self.headings += [""] if re.fullmatch(r"h\d", tag) else []
        self.rows += tag == "tr"

    def handle_endtag(self, tag):
        if tag != "img":
            self._open.pop()

    def handle_data(self, text):
        if self._open and re.fullmatch(r"h\d", self._open[0]):
            self.headings[-1] += text
        if "code" not in self._open:
            self.prose += text

    def anchors(self):
        return {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in self.headings}


def table_faults(markdown):
    """A renderer drops a cell too many, and prints a broken table as a paragraph, in silence."""
    page, faults, rows = Rendered(markdown), [], 0
    outside_code = re.sub(r"^```.*?^```", "", markdown, flags=re.DOTALL | re.MULTILINE)
    for table in re.findall(r"(?:^\|.*\n)+", outside_code, flags=re.MULTILINE):
        header, *others = table.replace("\\|", "").splitlines()
        faults += [row for row in others if row.count("|") != header.count("|")]
        rows += len(others)
    faults += [line for line in page.prose.splitlines() if re.search(r"^\||\|-|\*\*|`", line)]
    return faults + ([] if rows == page.rows else [f"{page.rows} of {rows} rows are rendered"])


def link_faults(markdown, path):
    page, faults = Rendered(markdown), []
    for link in page.links + [picture["src"] for picture in page.pictures]:
        parts = urlsplit(unquote(link))
        target = path.parent / parts.path if parts.path else path
        if not parts.scheme and (not target.exists() or (
                parts.fragment and parts.fragment not in Rendered(target.read_text()).anchors())):
            faults.append(link)
    faults += [picture["src"] for picture in page.pictures if not picture.get("alt")]
    return faults + [line for line in page.prose.splitlines() if "](" in line]


@each_page
def test_its_tables_are_whole(path):
    assert table_faults(path.read_text()) == []


@each_page
def test_its_links_lead_somewhere(path):
    assert link_faults(path.read_text(), path) == []


@pytest.mark.parametrize("markdown", [
    "| a | b | |---|---| | 1 | 2 |\n",
    "Rules: | a | b | |---|---| | 1 | 2 |\n",
    "| a | b |\n|---|---|\n| 1 | 2 | 3 |\n",
    "| a | b |\n|---|---|\n| `1|2` | 3 |\n",
    "| a | b |\n|---|---|\n| 1 | 2 |\nText that would join the table.\n",
])
def test_a_broken_table_is_found(markdown):
    assert table_faults(markdown)


@pytest.mark.parametrize("markdown", [
    "[a](absent.md)", "[a](docs/model.md#absent)", "[a](#absent)", "![a](absent.png)",
    "[a](docs/a page.md)",
])
def test_a_broken_link_is_found(markdown):
    assert link_faults(markdown, ROOT / "README.md")


def test_the_readme_lists_every_page():
    listed = {(ROOT / urlsplit(link).path).resolve()
              for link in Rendered((ROOT / "README.md").read_text()).links}
    assert set(PAGES) - listed == {ROOT / "README.md"}


def test_every_picture_is_shown_and_drawn_by_the_script():
    shown = {(path.parent / picture["src"]).resolve()
             for path in PAGES for picture in Rendered(path.read_text()).pictures}
    assert shown == set((ROOT / "docs/pictures").iterdir())
    script = (ROOT / "scripts/pictures").read_text()
    assert [picture for picture in shown if picture.name not in script] == []


def test_the_diagram_of_the_architecture_has_the_links_of_the_build():
    drawn = re.findall(r"(\w+) -> (\w+)", (ROOT / "docs/diagrams/architecture.dot").read_text())
    linked = set()
    for file in [*ROOT.glob("*/CMakeLists.txt"), *ROOT.glob("twin/*/CMakeLists.txt")]:
        if file.parent.name not in ("tests", "scenes"):
            for call in re.findall(r"(?:dronetwin_folder|target_link_libraries)\((.*?)\)",
                                   file.read_text(), re.DOTALL):
                name = call.split()[0] if " USES " in call else file.parent.name
                linked |= {(name, used) for used in re.findall(r"dronetwin_(\w+)", call)
                           if used not in (name, "dashboard")}
    assert set(drawn) == linked


def test_the_citation_and_the_changelog_are_of_this_version():
    version, = re.findall(r"dronetwin VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == version
    headings = Rendered((ROOT / "CHANGELOG.md").read_text()).headings
    assert next(heading for heading in headings if heading[0].isdigit()) == version
