"""The manual as scripts/site builds it."""

import html
import re
from urllib.parse import parse_qsl

from browsers import wait_for
from page import BUILD

SITE = BUILD / "site"


def visit(page, path):
    page.send("browsingContext.navigate", url=f"{SITE.as_uri()}/{path}", wait="complete")


def test_every_link_to_the_dashboard_opens(open_page):
    links = {html.unescape(link) for file in SITE.rglob("*.html") if file.name != "dronetwin.html"
             for link in re.findall(r'href="[./]*dronetwin\.html#([^"]+)"', file.read_text())}
    assert len(links) > 20 and "lesson=11" in links
    page = open_page(address=(SITE / "dronetwin.html").as_uri())
    for link in sorted(links):
        page.follow(link)
        screen, wanted = page.screen(), dict(parse_qsl(link))
        assert screen["dialog"] is None, link
        assert bool(screen["lesson"]) == ("lesson" in wanted), link
        assert screen["summary"]["scene"] == wanted.get("scene", screen["summary"]["scene"]), link
        assert screen["view"] == wanted.get("view", screen["view"]), link


def test_its_search_finds_a_term_and_a_function(open_page):
    page = open_page()
    for word, found_in in (("hypervolume", "concepts.html"), ("wants_update", "python-reference")):
        visit(page, f"search.html?q={word}")
        wait_for(lambda: page.js(f"!!document.querySelector('.search a[href*=\"{found_in}\"]')"))


def test_its_reference_explains_each_keyword():
    text = re.sub("<[^>]+>", "", (SITE / "docs/python-reference.html").read_text())
    assert re.search(r"max_updates \(.*float.*\) -- Names the setting", text)


def test_its_styles_import_nothing_from_outside():
    sheets = list(SITE.rglob("*.css"))
    assert sheets and not [sheet for sheet in sheets if "url(/" in sheet.read_text()]
