"""How a value that names an item, a step or a column is written."""

import datetime
import decimal
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd


def _moment(moment: datetime.datetime) -> str:
    """On the local clock: midnight in Berlin is that day, and not the evening before."""
    local = moment.replace(tzinfo=None)
    return local.isoformat(" ").removesuffix(" 00:00:00")


def _duration(duration: datetime.timedelta) -> str:
    length = abs(duration)
    seconds = length.days * 86400 + length.seconds
    fraction = length.microseconds * 1000 + getattr(length, "nanoseconds", 0)
    text = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}" + f".{fraction:09}".rstrip("0").rstrip(".")
    return f"-{text}" if duration.days < 0 else text


def _decimal(number: decimal.Decimal) -> str:
    if number.is_nan():
        return ""
    whole = number.to_integral_value()
    return f"{whole if whole == number else number:f}"


def label_of(value: Any) -> str:
    if isinstance(value, str):
        return str.__str__(value)  # the text itself, even of NumPy's strings and of enums
    if value is None or value is pd.NA or value is pd.NaT or value is np.ma.masked:
        return ""
    if isinstance(value, np.datetime64):
        return label_of(pd.Timestamp(value))
    if isinstance(value, np.timedelta64):
        return label_of(pd.Timedelta(value))
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else str(value).removesuffix(".0")
    if isinstance(value, decimal.Decimal):
        return _decimal(value)
    if isinstance(value, datetime.datetime):
        return _moment(value)
    if isinstance(value, datetime.timedelta):
        return _duration(value)
    if isinstance(value, pd.Period):
        return str(value).partition("/")[0]  # a week is written as its first and last days
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    if isinstance(value, tuple):
        return " ".join(filter(None, map(label_of, value)))
    return str(value)


def labels_of(distinct: Sequence[Any]) -> list[str]:
    labels = [value if type(value) is str else label_of(value) for value in distinct]
    # When the clocks go back, only the offset tells two moments apart.
    is_zoned = bool(labels) and all(getattr(value, "tzinfo", None) for value in distinct)
    return [value.isoformat() for value in distinct] if is_zoned and len(set(labels)) < len(labels) else labels
