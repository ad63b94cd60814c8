"""Work that does not end. Each function gives the work, and a wait until it is under way."""

import contextlib
import io
import threading
import time

import dronetwin as dt


def wait_for(condition):
    end = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < end, "the work did not get under way"
        time.sleep(0.01)


def study(function, steps):
    shown = io.StringIO()

    def work():
        with contextlib.redirect_stderr(shown):
            function(steps=steps, progress=True)

    return work, lambda: wait_for(lambda: "%" in shown.getvalue())


def run():
    return study(dt.run, 10**9)


def sweep():
    return study(dt.sweep, 10**8)


def lockstep():
    worlds = dt.Lockstep()

    def is_stepping():
        try:
            worlds.ticks
        except RuntimeError as refusal:
            return "in the middle of a step" in str(refusal)
        return False

    return lambda: worlds.step(10**11), lambda: wait_for(is_stepping)


if __name__ == "__main__":
    # As a program, it ends while daemons are at work.
    for work, wait_until_under_way in (run(), lockstep()):
        threading.Thread(target=work, daemon=True).start()
        wait_until_under_way()
    print("both are under way")
