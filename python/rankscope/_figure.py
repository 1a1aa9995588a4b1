"""A picture of one view."""

from __future__ import annotations

import os
import struct
from typing import Any

from rankscope._keywords import KEYWORDS, Given
from rankscope._memory_file import memory_file
from rankscope._native import Session
from rankscope._tasks import finish

# A notebook's column is about 1000 points wide, and many screens have two pixels to a point.
_USUAL_SIZE = "2000x1200"
_PIXELS_PER_POINT = 2


class Figure:
    """What Rankings.plot() draws. It shows itself in a notebook, and save() writes it to a file."""

    png: bytes
    """The picture as a PNG file."""

    def __init__(self, session: Session, given: Given) -> None:
        self._has_usual_size = "size" not in dict(given)
        if self._has_usual_size:
            given = [("size", _USUAL_SIZE), ("scale", str(_PIXELS_PER_POINT)), *given]
        with memory_file() as (file, name):
            # This session keeps the view, with its patterns and its projection.
            self._session: Session = finish(session.ask("render", name, given))
            file.seek(0)
            self.png = file.read()
        of_picture = {flag["flag"] for flag in KEYWORDS["plot"].values() if not flag["is_of_view"]}
        self._given = [(flag, value) for flag, value in given if flag in of_picture]

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height, in pixels."""
        width, height = struct.unpack_from(">II", self.png, 16)
        return width, height

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as .png, .svg or .pdf, by the name's extension."""
        finish(self._session.ask("render", os.path.expanduser(path), self._given))

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        return self.png, {"width": self.size[0] // (_PIXELS_PER_POINT if self._has_usual_size else 1)}

    def __repr__(self) -> str:
        width, height = self.size
        return f"<rankscope.Figure of {self._session.name()}, {width} × {height} pixels; save(path) writes it>"
