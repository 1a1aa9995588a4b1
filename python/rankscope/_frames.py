"""The engine's answers as data frames."""

import json
from collections.abc import Callable
from typing import Any

import pandas as pd


def _cells(column: tuple[str, str, Any, list[str]], item_names: Callable[[], Any]) -> Any:
    name, kind, values, labels = column
    if kind == "items":
        return item_names().take(values)
    if kind == "lists":
        return pd.Series(values, dtype=object)
    if kind == "counts":
        return pd.array(values, dtype="Int64")
    if kind == "labels" and name == "step":
        # So that they sort by time, and "Week 10" follows "Week 9".
        return pd.Categorical.from_codes(values, labels, ordered=True)
    if kind == "labels":
        return pd.Series(labels, dtype=str).array.take(values, allow_fill=True)
    return values


def frame_of(answer: tuple[list[Any], str], item_names: Callable[[], Any]) -> pd.DataFrame:
    columns, summary = answer
    frame = pd.DataFrame({column[0]: _cells(column, item_names) for column in columns}, copy=False)
    frame.attrs = json.loads(summary) or {}
    return frame
