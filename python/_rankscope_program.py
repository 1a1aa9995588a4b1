"""The `rankscope` command of the Python package. It is outside the package so that it starts without NumPy."""

import os
import signal
import sys
from pathlib import Path


def program_path() -> Path:
    return Path(__file__).resolve().with_name("rankscope") / "bin" / "rankscope"


def main() -> None:
    # Python ignores it, and the program would inherit that: it must end quietly when `head` has read enough.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(program_path(), ["rankscope", *sys.argv[1:]])
