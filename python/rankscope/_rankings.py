"""What can be done with loaded data. Its questions are in _questions.py, which the build makes from their table."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rankscope import _window
from rankscope._figure import Figure
from rankscope._frames import frame_of
from rankscope._keywords import spell, takes
from rankscope._labels import label_of
from rankscope._native import Session
from rankscope._questions import Questions
from rankscope._tasks import finish

if TYPE_CHECKING:
    from rankscope import _options


class Rankings(Questions):
    """Items ranked over time, as load() gives them.

    It never changes, so threads may share it. A method's keywords hold for that call alone, and with_options()
    keeps them. A data frame that a method returns has the columns that the command of the same name prints.
    """

    def __init__(self, session: Session) -> None:
        if not isinstance(session, Session):
            raise TypeError("use rankscope.load(data) to make a Rankings")
        self._session = session

    def _ask(self, call: str, options: Mapping[str, Any], subject: str = "", like: str | None = None) -> Any:
        return finish(self._session.ask(call, subject, spell(call, options, like)))

    def _frame(self, call: str, options: Mapping[str, Any], like: str | None = None) -> pd.DataFrame:
        return frame_of(self._ask(call, options, like=like), lambda: self._item_names)

    @cached_property
    def _item_names(self) -> Any:
        return pd.Series(self._session.items(), dtype=str).array

    def __repr__(self) -> str:
        info = self.info()
        name = "" if info["summary"].startswith(self._session.name() + ",") else f"{self._session.name()}: "
        notes = "".join(f"\n note: {note}" for note in info["notes"])
        return f"<rankscope.Rankings of {name}{info['summary']}{notes}>"

    @property
    def items(self) -> list[str]:
        """The names of all the items."""
        return self._session.items()

    @property
    def steps(self) -> list[str]:
        """The labels of the steps, from the first to the last."""
        return list(self.info()["step_labels"])

    @property
    def metrics(self) -> list[str]:
        """The names of all the metrics, whether or not the items are ranked by them."""
        return list(self.info()["metrics"])

    def info(self) -> dict[str, Any]:
        """Say how the data was read: each column's role, what was left out, and the other possible readings."""
        return dict(json.loads(self._session.info()))

    @takes("export")
    def shown(self, **options: Unpack[_options.Export]) -> list[str]:
        """List the items that are ranked and pass the filters, in the order of `items`."""
        return list(self._frame("shown", options, like="export")["item"])

    @takes("distances")
    def distances(self, **options: Unpack[_options.Distances]) -> NDArray[np.float32]:
        """Give the square matrix of DTW distances between the items' histories.

        Its rows and columns are in the order of `items`; or with filters, in that of shown() with the same ones.
        """
        matrix: NDArray[np.float32] = self._ask("distances", options)
        return matrix

    @takes("plot")
    def plot(self, **options: Unpack[_options.Plot]) -> Figure:
        """Draw a view, by default the one that suits the data. It needs no display."""
        return Figure(self._session, spell("plot", options))

    @takes("render")
    def render(self, path: str | os.PathLike[str], **options: Unpack[_options.Render]) -> None:
        """Write a picture (.png, .svg or .pdf) or a video (.mp4 or .gif), as `rankscope render` does."""
        self._ask("render", options, os.path.expanduser(path))

    @takes("explore")
    def explore(self, **options: Unpack[_options.Explore]) -> list[str]:
        """Open the window, wait until it is closed, and return the names of the selected items.

        Those are the items within your brushes, lasso or pattern; or else the highlighted ones; or else those that
        pass the other filters. If nothing was selected, the list is empty. Without a display it raises RuntimeError.
        """
        return _window.explore(self._session, spell("explore", options))

    @takes("export")
    def export(self, path: str | os.PathLike[str], **options: Unpack[_options.Export]) -> None:
        """Write the shown items as a long CSV file that reads back."""
        self._ask("export", options, os.path.expanduser(path))

    @takes("save")
    def save(self, path: str | os.PathLike[str], **options: Unpack[_options.Save]) -> str:
        """Write a workspace (.rankscope) with the data, the view and the snapshots, and say what is inside it."""
        return str(self._ask("save", options, os.path.expanduser(path)))

    @takes("with_options")
    def with_options(self, **options: Unpack[_options.WithOptions]) -> Rankings:
        """Give the same data with these filters, metrics or chart options kept for every later call."""
        return Rankings(self._ask("with_options", options))

    @takes("with_options")
    def with_snapshot(self, name: str, **options: Unpack[_options.WithOptions]) -> Rankings:
        """Do as with_options(), and keep the view as one more snapshot, which is a slide of a talk."""
        return Rankings(self._ask("with_snapshot", options, label_of(name), like="with_options"))

    @takes("findings")
    def with_findings(self, **options: Unpack[_options.Findings]) -> Rankings:
        """Give the same data with a captioned snapshot for each of findings(): a tour to save, render or explore."""
        return Rankings(self._ask("with_findings", options, like="findings"))
