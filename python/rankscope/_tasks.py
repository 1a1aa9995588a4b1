"""Waits for the engine's work, which runs on threads of its own and never holds the GIL."""

import atexit
import os
import select
from typing import Any

from rankscope._native import Task
from rankscope._progress import reporting
from rankscope._warnings import warn

_QUIET_SECONDS = 0.5
_TICK_SECONDS = 0.1
# Work looks for its cancellation many times a second, unless it is stuck on a pipe or in a driver.
_PATIENCE_SECONDS = 5.0

_running: set[Task] = set()


def _ends_within(task: Task, seconds: float) -> bool:
    watch = select.poll()
    watch.register(task, select.POLLIN)
    return bool(watch.poll(1000 * seconds))


def _stop(task: Task) -> None:
    task.cancel()
    if _ends_within(task, _PATIENCE_SECONDS):
        _running.discard(task)


def finish(task: Task) -> Any:
    """Return the task's answer. On Ctrl-C, or any other exception meanwhile, it is stopped and leaves no file."""
    try:
        _running.add(task)
        if not _ends_within(task, _QUIET_SECONDS):
            with reporting() as report:
                while not _ends_within(task, _TICK_SECONDS):
                    if stage := task.stage():
                        report(stage, task.fraction())
    finally:
        _stop(task)
    for message in task.warnings():
        warn(message)
    return task.take_answer()


@atexit.register
def _stop_all() -> None:
    """A daemon thread's work must not go on while the libraries that it uses are unloaded."""
    for task in _running.copy():
        _stop(task)


os.register_at_fork(after_in_child=_running.clear)
