"""What the tests of the Python package and of the manual share."""

import contextlib
import os
import subprocess
import threading
import time

import pytest

collect_ignore = ["compatibility"]


@pytest.fixture(autouse=True)
def alone(tmp_path, tmp_path_factory, monkeypatch):
    """Each test has an empty folder, no display, and none of the user's recent files or autosaves."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.delenv("XDG_RUNTIME_DIR", raising=False)


class Desktop:
    """A virtual display, and a user's hands on it."""

    def __init__(self):
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp", "-noreset"]
        self.server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.name = ":" + self.server.stdout.readline().strip()

    def do(self, *words):
        command = ["xdotool", *map(str, words)]
        environment = {**os.environ, "DISPLAY": self.name}
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=False).stdout

    def window(self):
        """The title has a dash once the first frame is drawn."""
        return next(iter(self.do("search", "--onlyvisible", "--name", ". Rankscope$").split()), None)

    def wait_for_window(self):
        deadline = time.monotonic() + 120
        while not (window := self.window()):
            assert time.monotonic() < deadline, "no window has opened"
            time.sleep(0.1)
        self.do("windowfocus", "--sync", window)
        return window

    def close_window(self):
        if window := self.window():
            self.do("windowfocus", window, "key", "ctrl+q")

    @contextlib.contextmanager
    def closing_each_window(self, first=lambda window: None):
        """Calls `first` once the window is open, and then closes it."""
        is_over = threading.Event()
        seen = []

        def act():
            while not is_over.wait(0.2):
                if not seen and self.window():
                    seen.append(self.wait_for_window())
                    first(seen[0])
                elif seen:
                    self.close_window()

        hands = threading.Thread(target=act)
        os.environ["DISPLAY"] = self.name
        hands.start()
        try:
            yield
        finally:
            is_over.set()
            hands.join()
            del os.environ["DISPLAY"]
        assert seen, "no window has opened"

    def stop(self):
        self.server.terminate()
        self.server.communicate()


@pytest.fixture
def desktop():
    if os.environ.get("RANKSCOPE_WINDOW") == "OFF":
        pytest.skip("this build has no window")
    desktop = Desktop()
    yield desktop
    desktop.stop()
