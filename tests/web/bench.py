"""Measures the page in each browser, and its runs against the desktop program's.

    scripts/test-web --bench
"""

import statistics
import time

from browsers import NAMES, Browser
from page import PAGE, Page, native

RUNS = ["scene4 steps=200000", "scene4 twin=learning steps=100000",
        "scene4 twin=ensemble steps=10000", "scene4 behaviour=assign steps=30000", "swarm"]

# A timer that is due every few milliseconds is late by as long as the page does not answer.
WATCH_PAUSES = """(() => {
    let last = performance.now();
    globalThis.longestPause = 0;
    setInterval(() => {
        longestPause = Math.max(longestPause, performance.now() - last);
        last = performance.now();
    }, 4);
})()"""


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def first_frame(browser):
    page = Page(browser, "scene=scene4&tick=0")
    taken = page.js("performance.getEntriesByName('first frame')[0].startTime") / 1000
    page.close()
    return taken


def longest_pause(browser, link):
    page = Page(browser, link + "&tick=0&view=pareto")
    spot = page.spot("Sweep")
    page.js(WATCH_PAUSES)
    page.strokes("mouse", [spot])
    page.js("""new Promise(done => setInterval(
        () => JSON.parse(dronetwin.program.describeScreen()).busy || done(), 500))""")
    assert page.screen()["hypervolumes"]
    pause = page.js("longestPause")
    page.close()
    return pause


def times_of_run(page, run):
    scene, *settings = run.split()
    link = "&".join([f"scene={scene}", *settings])
    # By turns, so that a busy spell hits both alike.
    pairs = [(seconds(lambda: page.js(f"dronetwin.program.runLink('{link}')")),
              seconds(lambda: native("run", scene, *("--" + one for one in settings))))
             for _ in range(3)]
    return [min(times) for times in zip(*pairs)]


print(f"The page has {PAGE.stat().st_size / 1e6:.2f} MB.")
for name in NAMES:
    with Browser(name) as browser:
        starts = [first_frame(browser) for _ in range(5)]
        print(f"{name} {browser.version}: the first frame comes after {starts[0]:.2f} s in a "
              f"new browser, and then after {statistics.median(starts[1:]):.2f} s")
        for link in ("scene=scene4", "scene=walkers"):
            print(f"  the longest pause in a sweep of {link}: "
                  f"{longest_pause(browser, link):.0f} ms")
        page = Page(browser, "scene=pair&tick=0")
        for run in RUNS:
            in_page, on_desktop = times_of_run(page, run)
            print(f"  {run}: {in_page:.2f} s, {in_page / on_desktop:.2f} times the native time")
