"""The dashboard in one tab of a browser, as a user's hands reach it."""

import base64
import json
import os
import subprocess
from collections import Counter
from pathlib import Path

from browsers import wait_for

BUILD = Path(__file__).resolve().parents[2] / "build"
PAGE = Path(os.environ.get("DRONETWIN_PAGE", BUILD / "dronetwin.html"))
PROGRAM = os.environ.get("DRONETWIN_PROGRAM", BUILD / "bin/dronetwin")
KEYS = {"PageUp": "\ue00e", "PageDown": "\ue00f", "Enter": "\ue006", "Escape": "\ue00c",
        "Ctrl": "\ue009", "Tab": "\ue004"}
# WebDriver may answer before the page has got its input, so the page lists what has arrived. A busy
# machine can also stretch a tap, which must not turn it into a finger that rests.
LISTEN = """(() => {
    globalThis.arrived = [];
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'keydown', 'keyup']) {
        addEventListener(type, ({clientX: x, clientY: y}) => arrived.push(
            type === 'pointermove' ? `${Math.round(x)},${Math.round(y)}` : type), true);
    }
    TouchGestures.LONGEST_TAP = Infinity;
})()"""


def native(*arguments):
    """Gives what the desktop program prints with --json."""
    done = subprocess.run([PROGRAM, *map(str, arguments), "--json"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


class Page:
    def __init__(self, browser, link="", size=(1280, 720), density=1, address=None):
        self.browser, self.density = browser, density
        self.context = browser.send("browsingContext.create", type="tab")["context"]
        self.resize(size)
        address = (address or PAGE.as_uri()) + ("#" + link if link else "")
        self.send("browsingContext.navigate", url=address, wait="complete")
        wait_for(lambda: self.js("!!dronetwin.input || dronetwin.hasStopped"), "the start")
        self.js(LISTEN)

    def send(self, method, **parameters):
        return self.browser.send(method, context=self.context, **parameters)

    def evaluate(self, code):
        reply = self.browser.send("script.evaluate", expression=code, awaitPromise=True,
                                  target={"context": self.context})
        assert reply["type"] == "success", reply["exceptionDetails"]["text"]
        return reply["result"]

    def js(self, code):
        return json.loads(self.evaluate(
            f"(async () => JSON.stringify(await ({code}) ?? null))()")["value"])

    def resize(self, size):
        self.send("browsingContext.setViewport", viewport=dict(zip(("width", "height"), size)),
                  devicePixelRatio=self.density)

    def screen(self):
        """Waits until the program has taken all input, and says what it shows."""
        return self.js("""(async () => {
            do await new Promise(requestAnimationFrame);
            while (dronetwin.input.events.length > 0 && !dronetwin.hasStopped);
            if (dronetwin.hasStopped) throw new Error(message.textContent);
            dronetwin.input.add('other');
            dronetwin.frame();
            return JSON.parse(dronetwin.program.describeScreen());
        })()""")

    def until(self, holds):
        return wait_for(lambda: (screen := self.screen()) and holds(screen) and screen, "a screen")

    def idle(self):
        return self.until(lambda screen: not screen["busy"])

    def follow(self, link):
        self.js(f"""new Promise(done => {{
            addEventListener('hashchange', () => done(), {{once: true}});
            location.hash = {json.dumps(link)};
        }})""")

    def hold_the_clock(self):
        """From now on, a run that plays makes no tick, however long a test takes."""
        self.js("void (performance.now = (now => () => now)(performance.now()))")

    def spot(self, control, across=0.5, down=0.5):
        """Waits until the control is there and has stopped moving, as those of a new menu do."""
        def settled():
            first, second = (self.screen()["controls"].get(control) for _ in range(2))
            return first == second and first

        x, y, width, height = wait_for(settled, control)
        return {"x": round((x + across * width) / self.density),
                "y": round((y + down * height) / self.density)}

    def perform(self, sources, events):
        """Sends input, and waits until the page has got each of these events."""
        self.js("void (arrived.length = 0)")
        self.send("input.performActions", actions=sources)
        wait_for(lambda: not Counter(events) - Counter(self.js("arrived")), events)

    def strokes(self, kind, *paths):
        """Presses a mouse or some fingers at the start of each path, and lifts them at its end."""
        def each(actions, events):
            self.perform([{"type": "pointer", "id": f"{kind}{number}", "actions": actions(path),
                           "parameters": {"pointerType": kind}}
                          for number, path in enumerate(paths)], events)

        def moves(spots):
            return [{"type": "pointerMove", **spot} for spot in spots]

        each(lambda path: [*moves(path[:1]), {"type": "pointerDown", "button": 0}],
             ["pointerdown"] * len(paths))
        # A browser may drop a move that the release follows at once.
        if ends := ["{x},{y}".format(**path[-1]) for path in paths if len(path) > 1]:
            each(lambda path: moves(path[1:]), ends)
        each(lambda _: [{"type": "pointerUp", "button": 0}], ["pointerup"] * len(paths))

    def click(self, *controls, kind="mouse"):
        for control in controls:
            self.strokes(kind, [self.spot(control)])

    def tap(self, *controls):
        self.click(*controls, kind="touch")

    def press(self, *chords):
        for chord in chords:
            keys = [KEYS.get(key, key) for key in chord.split("+")]
            actions = [*({"type": "keyDown", "value": key} for key in keys),
                       *({"type": "keyUp", "value": key} for key in reversed(keys))]
            self.perform([{"type": "key", "id": "keys", "actions": actions}],
                         ["keydown", "keyup"] * len(keys))

    def pick(self, *files):
        picker = self.evaluate("document.getElementById('picker')")
        self.send("input.setFiles", element={"sharedId": picker["sharedId"]},
                  files=[str(file) for file in files])

    def drop(self, name, parts):
        """WebDriver cannot drag a file in from outside, so this makes the event of a drop."""
        self.js(f"""(() => {{
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File({parts}, {json.dumps(name)}));
            canvas.dispatchEvent(new DragEvent('drop', {{dataTransfer, bubbles: true}}));
        }})()""")

    def download(self, name):
        file = self.browser.downloads / name
        unfinished = ("*.part", "*.crdownload")
        wait_for(lambda: file.exists() and file.stat().st_size > 0 and not any(
            list(file.parent.glob(pattern)) for pattern in unfinished), name)
        return file

    def picture(self, path):
        self.screen()
        Path(path).write_bytes(base64.b64decode(
            self.send("browsingContext.captureScreenshot")["data"]))

    def close(self):
        self.send("browsingContext.close")
