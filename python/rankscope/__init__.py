"""Explore thousands of ranked items over time.

    import rankscope

    players = rankscope.example("baseball")  # or rankscope.load(frame)
    players.patterns(pattern_count=8)
    players.plot(view="patterns").save("careers.pdf")

The keywords are the flags of the `rankscope` command, with underscores for dashes.
"""

try:
    from rankscope._native import version as __version__
except ImportError as error:
    if "libEGL" not in str(error):
        raise
    raise ImportError(
        "Rankscope needs an OpenGL driver, and Mesa's will do without a GPU. On Debian or Ubuntu, run:\n"
        "  sudo apt install libegl1 libgl1 libgl1-mesa-dri"
    ) from error

from rankscope._dtw import dtw_matrix
from rankscope._figure import Figure
from rankscope._loading import aliases, example, generate, load
from rankscope._progress import set_progress
from rankscope._rankings import Rankings
from rankscope._warnings import RankscopeWarning

__all__ = [
    "Figure",
    "Rankings",
    "RankscopeWarning",
    "__version__",
    "aliases",
    "dtw_matrix",
    "example",
    "generate",
    "load",
    "set_progress",
]

# So that help() and tracebacks show the names that users write.
for _public in (Figure, Rankings, RankscopeWarning, aliases, dtw_matrix, example, generate, load, set_progress):
    _public.__module__ = __name__
