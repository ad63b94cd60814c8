"""What a teacher or a student does with the page."""

import functools
import http.server
import json
import struct
import threading

import pytest

from browsers import Browser, wait_for
from page import BUILD, PAGE, Page, native

SCENES = BUILD.parent / "scenes"


def setting(screen, section, key):
    return screen["summary"]["settings"][section][key]


def network_requests(browser):
    asked = [event["request"]["url"] for event in browser.heard("network.beforeRequestSent")]
    return [url for url in asked if not url.startswith((PAGE.as_uri(), "blob:", "data:"))]


def test_a_lesson_from_its_start_to_the_next(open_page):
    page = open_page("lesson=5")
    page.hold_the_clock()
    page.click("Start", "Skip ahead")
    assert page.idle()["summary"]["updates"] == 0
    page.press("p", "PageDown", "PageDown")
    screen = page.idle()
    assert (screen["summary"]["steps"], screen["summary"]["updates"]) == (120, 5)
    assert screen["presenting"]
    wait_for(lambda: page.js("!!document.fullscreenElement"), "the full screen")
    page.press("PageDown")
    assert page.screen()["lesson"] == "The price of a threshold"
    page.js("document.exitFullscreen()")
    page.until(lambda screen: not screen["presenting"])


def test_every_lesson_and_view_is_drawn_and_asks_nothing_of_the_network(open_page, browser):
    page = open_page()
    for lesson in sorted((SCENES / "lessons").iterdir()):
        page.follow(f"lesson={lesson.name.split('-')[0]}&tick=40")
        assert page.idle()["lesson"] in lesson.read_text() and page.screen()["dialog"] is None
    page.follow("scene=pair&tick=20")
    page.idle()
    for key, view in enumerate("worlds overlay knowledge race pareto trust editor".split(), 1):
        page.press(str(key))
        assert (page.idle()["view"], page.screen()["dialog"]) == (view, None)
    assert network_requests(browser) == []
    page.click("File", "Licences")
    licences = page.js("licences.hidden ? '' : licences.textContent")
    for owner in ("Omar Cornut", "Boost Software License", "Font Software", "Jean-loup Gailly"):
        assert owner.lower() in licences.lower()


def test_a_plain_web_server_is_enough(open_page):
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    handler = functools.partial(Handler, directory=PAGE.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = open_page("scene=pair&tick=60&view=trust",
                         address=f"http://127.0.0.1:{server.server_port}/{PAGE.name}")
        page.until(lambda screen: screen["audit_p"])
        server.shutdown()
    assert asked == ["/" + PAGE.name]
    assert [PAGE.name in url for url in network_requests(page.browser)] == [True]


def test_files_are_picked_or_dropped(open_page, tmp_path):
    page = open_page()
    page.pick(SCENES / "walkers.csv")
    assert page.until(lambda screen: screen["dialog"])["dialog"] == ["The tracks are open", ""]
    (tmp_path / "größe 1.yaml").write_text((SCENES / "pair.yaml").read_text())
    (tmp_path / "mine.yaml").write_text(
        "title: Mine\nscene: größe 1.yaml\nwatch: a\npause_at: 5\nthen: b\n"
        "try: {ask: c, then: d}\n")
    page.pick(tmp_path / "größe 1.yaml", tmp_path / "mine.yaml")
    assert page.until(lambda screen: screen["lesson"])["summary"]["scene"] == "größe 1"
    page.drop("dropped.yaml", json.dumps([(SCENES / "scene2.yaml").read_text()]))
    page.until(lambda screen: screen["summary"]["scene"] == "dropped")
    page.drop("bad.yaml", "['drones: 5']")
    assert "bad.yaml:1" in page.until(lambda screen: screen["dialog"])["dialog"][1]
    assert list(page.browser.downloads.iterdir()) == []


def test_a_trace_is_picked_for_the_link(open_page, tmp_path):
    page = open_page("scene=scene4&set=threats.delay=2&tick=0")
    page.js("void (picker.click = () => {})")  # WebDriver cannot close the browser's dialog.
    page.strokes("mouse", [page.spot("link.trace", 0.8)])
    page.click("link.trace=Open a file…")
    page.screen()
    (tmp_path / "stalls.up").write_text("0\n10\n2000\n")
    page.pick(tmp_path / "stalls.up")
    screen = page.until(lambda screen: "stalls.up" in json.dumps(screen["summary"]["settings"]))
    assert (screen["summary"]["scene"], screen["dialog"]) == ("scene4", None)


def test_several_files_are_refused_as_a_trace(open_page, tmp_path):
    page = open_page("scene=scene4&set=threats.delay=2&tick=0")
    page.js("void (picker.click = () => {})")
    page.strokes("mouse", [page.spot("link.trace", 0.8)])
    page.click("link.trace=Open a file…")
    page.screen()
    for name in ("a.up", "b.up"):
        (tmp_path / name).write_text("2000\n")
    page.pick(tmp_path / "a.up", tmp_path / "b.up")
    assert page.until(lambda screen: screen["dialog"])["dialog"][1].endswith("expected one")


def test_a_file_in_another_encoding_is_opened_once_that_is_chosen(open_page, tmp_path):
    page = open_page()
    (tmp_path / "wide.csv").write_text("id,time,x,y\nü,0,0,0\nü,1,3,4\n", encoding="utf-16")
    page.pick(tmp_path / "wide.csv")
    page.click("encoding", "encoding=utf-16", "Open")
    page.until(lambda screen: screen["dialog"] == ["The tracks are open", ""])


def test_input_that_is_too_large_is_refused(open_page):
    page = open_page()
    page.drop("huge.csv", "Array(16).fill(new Blob([new Uint8Array(1e7)]))")
    assert "too large for the memory" in page.until(lambda screen: screen["dialog"])["dialog"][1]
    assert page.screen()["summary"]["scene"] == "scene4"


def test_pictures_and_scenes_are_downloads(open_page):
    page = open_page("scene=scene4&tick=30")
    page.idle()
    page.click("File", "Export the window as PNG…")
    picture = page.download("scene4.png").read_bytes()
    assert struct.unpack(">II", picture[16:24]) == (1280, 720) and len(picture) > 50_000
    page.click("File", "Export the view as SVG…")
    assert "Digital twin" in page.download("scene4-worlds.svg").read_text()
    page.press("u", "Ctrl+s")
    saved = native("run", page.download("scene4.yaml"), "--steps=30")
    assert saved["updates"] == page.screen()["summary"]["updates"]


def test_a_copied_link_repeats_the_run(open_page):
    page = open_page("scene=scene4&seed=3&tick=50")
    page.idle()
    page.click("II")
    page.press("u", "2")
    page.click("timeline")
    shown = page.idle()
    page.js("addEventListener('copy', e => globalThis.copied = e.clipboardData.getData('text'))")
    page.click("File", "Copy a link")
    address, link = wait_for(lambda: page.js("globalThis.copied"), "the link").split("#")
    again = open_page(link, address=address).idle()
    assert (again["summary"], again["view"]) == (shown["summary"], "overlay")


@pytest.mark.parametrize("link, word", [
    ("scene=<img src=x onerror=document.title=1>", "unknown scene"), ("seeed=3", 'mean "seed"')])
def test_a_bad_link_gets_a_message(open_page, link, word):
    page = open_page(link)
    assert word in page.until(lambda screen: screen["dialog"])["dialog"][1]
    assert page.js("[document.images.length, document.title]") == [0, "scene1 - dronetwin"]


def test_a_sweep_shows_its_progress_and_stops(open_page):
    page = open_page("scene=scene5&steps=1000000&tick=0&view=pareto")  # It would take minutes.
    page.click("Sweep")
    page.until(lambda screen: screen["sweep_share"] > 0)
    assert page.screen()["sweep_share"] < 0.5
    page.click("Stop")
    assert not page.screen()["busy"] and not page.screen()["hypervolumes"]


def test_leaving_asks_only_if_work_would_be_lost(open_page, browser):
    page = open_page("scene=scene4&tick=9")
    asks = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))"
    page.idle()
    assert not page.js(asks)
    page.press("u")
    page.screen()
    page.js("void setTimeout(() => location.reload())")
    wait_for(lambda: browser.send("session.status") and
             browser.heard("browsingContext.userPromptOpened"), "the question")
    page.send("browsingContext.handleUserPrompt", accept=False)
    assert page.js(asks)


def test_it_follows_the_size_and_the_density_of_its_window(open_page):
    page = open_page(size=(900, 600), density=2)
    assert page.js("[canvas.width, canvas.height]") == [1800, 1200]
    page.resize((1000, 500))
    page.until(lambda screen: screen["controls"]["Help"][0] > 1850)
    page.click("Race")
    assert page.screen()["view"] == "race"


def test_a_finger_plays_and_stops_presenting(open_page):
    page = open_page("scene=scene4&tick=30&present", size=(1024, 768))
    page.strokes("touch", [{"x": 300, "y": 20}])
    page.until(lambda _: not page.js("stage.hidden"))
    page.js("stage.children[0].click()")
    page.until(lambda screen: screen["summary"]["steps"] > 30)
    page.js("stage.children[1].click()")
    page.until(lambda screen: not screen["presenting"])


def test_a_finger_that_rests_presses_nothing(open_page):
    page = open_page(size=(1024, 768))
    page.js("TouchGestures.LONGEST_TAP = 0")
    page.tap("Overlay")
    assert page.screen()["view"] == "worlds"


def test_fingers_tap_drag_scroll_pinch_and_type(open_page):
    def line(start, dx, dy):
        return [{"x": start["x"] + dx * i // 4, "y": start["y"] + dy * i // 4} for i in range(5)]

    page = open_page(size=(1024, 768))
    page.tap("Overlay")
    screen = page.screen()
    assert screen["view"] == "overlay"
    for control in ("Race", "II", "scene", "Link section", "threats.sensor_noise", "##play",
                    "Reset", "trails"):
        assert screen["controls"][control][3] >= 30

    page.strokes("touch", [page.spot("threats.heading_bias", 0.8)])
    assert page.js("[typing.hidden, document.activeElement.value]") == [False, "3.00"]
    page.press(*"1,000", "Enter")
    assert not page.js("typing.hidden"), "that could be one or a thousand"
    page.press("Ctrl+a", *"-7,5")
    page.tap("Reset")
    assert setting(page.screen(), "threats", "heading_bias") == -7.5

    page.tap("Threats section", "Link section")
    page.strokes("touch", line(page.spot("threats.loss", 0.6), 40, 0))
    assert 0.5 < setting(page.screen(), "threats", "loss") < 0.7

    before = page.screen()
    page.strokes("touch", line(page.spot("threats.loss", 0.8), 0, -120))
    after = page.screen()
    assert after["controls"]["threats.loss"][1] < before["controls"]["threats.loss"][1] - 60
    assert after["summary"] == before["summary"]

    left, right = page.spot("physical world", 0.45), page.spot("physical world", 0.55)
    page.strokes("touch", line(left, -40, 0), line(right, 40, 0))
    width = right["x"] - left["x"]
    assert page.screen()["zoom"] == pytest.approx((width + 80) / width, rel=0.1)


@pytest.mark.parametrize("end", ["pointerup", "pointercancel"])
def test_a_drag_between_two_frames_ends_where_the_finger_was_last(open_page, end):
    page = open_page(size=(1024, 768))
    page.tap("Overlay", "Threats section", "Link section")
    first, second, last = (page.spot("threats.loss", across) for across in (0.6, 0.7, 0.9))
    events = [("pointerdown", first), ("pointermove", second), ("pointermove", last),
              (end, last if end == "pointerup" else {"x": 0, "y": 0})]
    # WebDriver can neither cancel a touch nor keep a frame from coming between its events.
    page.js(f"""{json.dumps(events)}.forEach(([type, {{x, y}}]) => canvas.dispatchEvent(
        new PointerEvent(type, {{pointerType: 'touch', clientX: x, clientY: y}})))""")
    dragged = setting(page.screen(), "threats", "loss")
    page.strokes("mouse", [last])
    assert dragged == setting(page.screen(), "threats", "loss") > 0.5


def test_it_draws_again_when_lost_graphics_come_back(open_page, tmp_path):
    page = open_page()
    page.picture(tmp_path / "before.png")
    page.js("""new Promise(done => {
        const graphics = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
        const restore = () => graphics.restoreContext();
        canvas.addEventListener('webglcontextlost', () => setTimeout(restore));
        canvas.addEventListener('webglcontextrestored', () => done());
        graphics.loseContext();
    })""")
    page.picture(tmp_path / "after.png")
    assert (tmp_path / "after.png").read_bytes() == (tmp_path / "before.png").read_bytes()


def test_without_webgl_it_says_so(browser):
    with Browser(browser.name, webgl=False) as plain:
        assert "needs WebGL 2" in Page(plain).js("message.hidden ? '' : message.textContent")
