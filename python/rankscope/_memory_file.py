import ctypes
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

# The C library's own, because conda builds Python without os.memfd_create and os.MFD_CLOEXEC.
_memfd_create = ctypes.CDLL(None, use_errno=True).memfd_create
_CLOSE_ON_EXEC = 1


@contextmanager
def memory_file() -> Iterator[tuple[BinaryIO, str]]:
    """A file that is on no disk, so that nothing is left of it, and the name by which the engine opens it."""
    descriptor = _memfd_create(b"rankscope", _CLOSE_ON_EXEC)
    if descriptor < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    with open(descriptor, "r+b") as file:
        yield file, f"/dev/fd/{descriptor}"
