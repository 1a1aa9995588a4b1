"""Shows how far long work has come, on a terminal or in a notebook."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

Report = Callable[[str, float], object]

_chosen: Report | bool = True


def set_progress(report: Report | bool) -> None:
    """Choose how a call that takes more than half a second shows its progress.

    With True, the default, it draws a bar on a terminal or in a notebook. With False it shows nothing. A function
    is called ten times a second with the name of the stage and the fraction of it that is done; if it raises an
    exception, the work stops.
    """
    global _chosen
    _chosen = report


def _bar(stage: str, fraction: float) -> str:
    width = 24
    return f"{stage:<12} [{'#' * int(fraction * width):.<{width}}] {fraction:4.0%}"


class _Terminal:
    def __init__(self) -> None:
        self._has_line = False

    def show(self, stage: str, fraction: float) -> None:
        self._has_line = True
        print(f"\r{_bar(stage, fraction)}\033[K", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._has_line:
            print("\r\033[K", end="", file=sys.stderr, flush=True)


class _Notebook:
    def __init__(self) -> None:
        self._output: Any = None

    def show(self, stage: str, fraction: float) -> None:
        bar = {"text/plain": _bar(stage, fraction)}
        if self._output is None:
            self._output = sys.modules["IPython.display"].display(bar, raw=True, display_id=True)
        else:
            self._output.update(bar, raw=True)

    def clear(self) -> None:
        if self._output is not None:
            self._output.update({"text/plain": ""}, raw=True)


def _is_in_notebook() -> bool:
    return "IPython.display" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


def _is_on_terminal() -> bool:
    return hasattr(sys.stderr, "isatty") and not getattr(sys.stderr, "closed", False) and sys.stderr.isatty()


@contextmanager
def reporting() -> Iterator[Report]:
    if callable(_chosen):
        yield _chosen
    elif _chosen and (_is_in_notebook() or _is_on_terminal()):
        screen = _Notebook() if _is_in_notebook() else _Terminal()
        try:
            yield screen.show
        finally:
            screen.clear()
    else:
        yield lambda stage, fraction: None
