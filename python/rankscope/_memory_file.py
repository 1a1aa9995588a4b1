import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO


@contextmanager
def memory_file() -> Iterator[tuple[BinaryIO, str]]:
    """A file that is on no disk, so that nothing is left of it, and the name by which the engine opens it."""
    with open(os.memfd_create("rankscope"), "r+b") as file:
        yield file, f"/dev/fd/{file.fileno()}"
