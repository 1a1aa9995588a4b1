import sys
import warnings
from types import FrameType


class RankscopeWarning(UserWarning):
    """Something in the data was doubtful or left out. The command line prints the same after "warning:"."""


def warn(message: str) -> None:
    """The warning points at the caller's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, RankscopeWarning, stacklevel=level)
