"""explore(), and the flag that it rests on."""

import os
import signal
import subprocess
import threading

import pytest

import rankscope
from support import LIGA, command, long_frame

SMALL = {"size": (1100, 700)}
NAMES = {"Ada": '=Ada, "the first"', "Bo": "Bø", "Cy": "007"}


@pytest.fixture
def club():
    return rankscope.load(long_frame().replace({"name": NAMES}))


def test_without_a_display_it_raises_and_draws_nothing(club, tmp_path):
    with pytest.raises(RuntimeError, match="no display|no window"):
        club.explore()
    assert list(tmp_path.iterdir()) == []


def test_it_returns_what_was_highlighted_and_leaves_nothing_behind(club, desktop, tmp_path):
    with desktop.closing_each_window(lambda _: desktop.do("key", "--delay", 100, "Down", "Down")):
        assert club.explore(**SMALL) == [NAMES["Ada"]]
    assert list(tmp_path.iterdir()) == []
    assert [name for _, _, names in os.walk(os.environ["XDG_STATE_HOME"]) for name in names] == []


@pytest.mark.parametrize(
    ("options", "chosen"),
    [({}, []), ({"brush": "2020:1-2", "highlight": "Bø"}, [NAMES["Ada"], "007"]), ({"only": "Bø"}, ["Bø"])],
)
def test_a_brush_counts_before_a_highlight_and_nothing_selected_is_empty(club, desktop, options, chosen):
    with desktop.closing_each_window():
        assert sorted(club.explore(**SMALL, **options)) == sorted(chosen)


def test_saving_writes_a_workspace_of_the_users_own(club, desktop, tmp_path):
    def save(_):
        desktop.do("key", "s", "sleep", 0.5, "key", "ctrl+s")
        while not (tmp_path / "workspace.rankscope").exists():
            desktop.do("sleep", 0.3, "key", "Return")

    with desktop.closing_each_window(save):
        club.explore(**SMALL)
    assert "snapshots" in rankscope.load("workspace.rankscope").info()["decisions"]


def test_a_lost_display_is_an_exception(club, desktop, monkeypatch):
    monkeypatch.setenv("DISPLAY", desktop.name)
    threading.Thread(target=lambda: (desktop.wait_for_window(), desktop.server.kill())).start()
    with pytest.raises(RuntimeError, match="window|display"):
        club.explore(**SMALL)
    assert len(club.table()) == 3


def test_an_interrupt_closes_the_window(club, desktop, monkeypatch):
    monkeypatch.setenv("DISPLAY", desktop.name)
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=lambda: (desktop.wait_for_window(), os.kill(os.getpid(), signal.SIGINT))).start()
    with pytest.raises(KeyboardInterrupt):
        club.explore(**SMALL)
    signal.signal(signal.SIGINT, earlier)
    while desktop.window():
        desktop.do("sleep", 0.1)


def test_a_wrong_option_is_a_value_error(club):
    with pytest.raises(ValueError, match="--size huge: expected"):
        club.explore(size="huge")


def test_the_program_writes_the_selection_as_csv(desktop, tmp_path):
    with desktop.closing_each_window():
        subprocess.run(["rankscope", LIGA, "--brush=38:1-1", "--selection=chosen.csv"], check=True)
    assert (tmp_path / "chosen.csv").read_text() == "item\nAtletico\n"
    for refused in ("chosen.csv", "chosen.xlsx"):
        assert command("chosen.csv", "--selection", refused).returncode == 2


def test_ctrl_q_closes_the_start_page(desktop):
    with desktop.closing_each_window():
        assert subprocess.run(["rankscope"], timeout=100, check=False).returncode == 0
