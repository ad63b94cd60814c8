import pytest

from browsers import NAMES, Browser
from page import Page


@pytest.fixture(scope="session", params=NAMES)
def browser(request):
    with Browser(request.param) as started:
        yield started


@pytest.fixture
def open_page(browser):
    pages = []
    browser.events.clear()

    def opened(link="scene=scene4&tick=0", **more):
        pages.append(Page(browser, link, **more))
        return pages[-1]

    yield opened
    for page in pages:
        page.close()
    for file in browser.downloads.iterdir():
        file.unlink()
    assert [entry["text"] for entry in browser.heard("log.entryAdded")
            if entry["level"] == "error"] == []
