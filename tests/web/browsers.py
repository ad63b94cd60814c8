"""Starts Chromium or Firefox, and talks to it through WebDriver BiDi.

Debian has no geckodriver. Firefox speaks BiDi by itself, and chromedriver speaks it for Chromium.
"""

import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

import websocket

NAMES = ["chromium", "firefox"]
PATIENCE = 60  # seconds


def wait_for(answer, what="it"):
    end = time.monotonic() + PATIENCE
    while not (found := answer()):
        assert time.monotonic() < end, f"waited in vain for {what}"
        time.sleep(0.03)
    return found


class Browser:
    """Use it in a `with` statement, whose end closes the browser and removes its files."""

    def __init__(self, name, webgl=True):
        self.name, self.events, self._count = name, [], 0
        # Chromium's sockets need a shorter path than pytest's folders have.
        self.folder = Path(tempfile.mkdtemp())
        self.downloads = self.folder / "downloads"
        self.downloads.mkdir()
        self._process = None
        # The tests answer the question about leaving the page themselves.
        self._wishes = {"unhandledPromptBehavior": {"beforeUnload": "ignore"}, "webSocketUrl": True}
        try:
            self._start_chromium(webgl) if name == "chromium" else self._start_firefox(webgl)
            self.send("session.subscribe", events=[
                "log.entryAdded", "browsingContext.userPromptOpened", "network.beforeRequestSent"])
        except BaseException:
            self.__exit__()
            raise

    def _launch(self, command, pattern):
        log = self.folder / "log"
        with log.open("w") as output:
            self._process = subprocess.Popen(
                command, stdout=output, stderr=output, start_new_session=True,
                env={**os.environ, "HOME": str(self.folder), "TMPDIR": str(self.folder)})
        return wait_for(lambda: re.search(pattern, log.read_text()), command[0])[1]

    def _connect(self, address):
        self._socket = websocket.create_connection(
            address, timeout=PATIENCE, suppress_origin=True, http_no_proxy=["*"])

    def _start_chromium(self, webgl):
        port = self._launch(["chromedriver", "--port=0"], r"successfully on port (\d+)")
        flags = ["--headless", "--enable-unsafe-swiftshader", "--no-first-run", "--disable-sync",
                 "--disable-quic", "--disable-background-networking", "--disable-component-update",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server",
                 "--disable-dev-shm-usage"]
        flags += ["--no-sandbox"] * (os.geteuid() == 0) + ["--disable-3d-apis"] * (not webgl)
        options = {"args": flags, "prefs": {
            "download.default_directory": str(self.downloads),
            "profile.default_content_setting_values.automatic_downloads": 1}}
        wishes = {"capabilities": {"alwaysMatch": {**self._wishes, "goog:chromeOptions": options}}}
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://127.0.0.1:{port}/session", json.dumps(wishes).encode()) as reply:
            granted = json.load(reply)["value"]["capabilities"]
        self.version = granted["browserVersion"]
        self._connect(granted["webSocketUrl"])

    def _start_firefox(self, webgl):
        preferences = {
            "webgl.force-enabled": webgl, "webgl.disabled": not webgl, "network.dns.disabled": True,
            "network.proxy.type": 0, "network.connectivity-service.enabled": False,
            "browser.download.folderList": 2, "browser.download.dir": str(self.downloads),
            "browser.download.alwaysOpenPanel": False, "dom.disable_beforeunload": False,
            "dom.w3c_touch_events.enabled": 1}
        profile = self.folder / "profile"
        profile.mkdir()
        (profile / "user.js").write_text("".join(
            f'user_pref("{key}", {json.dumps(value)});\n' for key, value in preferences.items()))
        address = self._launch(
            ["firefox-esr", "--headless", "--no-remote", "--profile", str(profile),
             "--remote-debugging-port=0"], r"listening on (ws://127\.0\.0\.1:\d+)")
        self._connect(address + "/session")
        granted = self.send("session.new", capabilities={"alwaysMatch": self._wishes})
        self.version = granted["capabilities"]["browserVersion"]

    def send(self, method, **parameters):
        self._count += 1
        self._socket.send(json.dumps({"id": self._count, "method": method, "params": parameters}))
        while (message := json.loads(self._socket.recv())).get("id") != self._count:
            self.events.append(message)
        assert message["type"] == "success", message
        return message["result"]

    def heard(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self._process:
            os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)  # Its children may still be writing.
