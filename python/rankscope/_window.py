"""Opens the window in a process of its own, so that no display or driver can end the interpreter."""

import csv
import io
import json
import signal
import subprocess

from _rankscope_program import program_path
from rankscope._keywords import KEYWORDS, Given
from rankscope._memory_file import memory_file
from rankscope._native import Session
from rankscope._tasks import finish
from rankscope._warnings import warn

_WRONG_CALL = 2


def _arguments(given: Given) -> list[str]:
    """Those that the workspace does not carry. The theme is for the slides of a talk too."""
    flags = {flag["flag"]: flag for flag in KEYWORDS["explore"].values()}
    arguments = []
    for name, value in given:
        if name != "theme" and (
            flags[name]["is_of_view"] or name in ("metrics", "lower-is-better", "higher-is-better")
        ):
            continue
        if flags[name]["form"]:
            arguments.append(f"--{name}={value}")
        elif value != "false":
            arguments.append(f"--{name}")
    return arguments


def _failure(status: int, lines: list[str]) -> Exception:
    reasons = [line.removeprefix("rankscope: ") for line in lines if line.startswith("rankscope: ")]
    if status == _WRONG_CALL and reasons:
        return ValueError(reasons[-1])
    if status < 0:
        return RuntimeError(f"the window was ended by a signal: {signal.strsignal(-status)}")
    return RuntimeError(reasons[-1] if reasons else "the window has failed: " + " ".join(lines[-3:]))


def explore(session: Session, given: Given) -> list[str]:
    with memory_file() as (workspace, workspace_name), memory_file() as (selection, selection_name):
        finish(session.ask("hand_over", workspace_name, given))
        # On Ctrl-C, run() ends the window before it raises.
        window = subprocess.run(
            [program_path(), workspace_name, "--selection", selection_name, *_arguments(given)],
            pass_fds=(workspace.fileno(), selection.fileno()),
            stdin=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            check=False,
        )
        lines = window.stderr.decode(errors="replace").splitlines()
        if window.returncode != 0:
            raise _failure(window.returncode, lines)
        # The workspace repeats those that load() gave, less the file's folder.
        of_reading = json.loads(session.info())["warnings"]
        for text in (line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")):
            if not any(known.endswith(text) for known in of_reading):
                warn(text)
        selection.seek(0)
        rows = list(csv.reader(io.StringIO(selection.read().decode(), newline="")))
    return [name for (name,) in rows[1:]]
