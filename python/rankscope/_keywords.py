"""Turns keywords into the options of the command line. keywords.json is made from the options' descriptors."""

import difflib
import inspect
import json
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from rankscope._labels import label_of

# Each flag without its dashes, and its value as it would be typed.
Given = list[tuple[str, str]]
Function = TypeVar("Function", bound=Callable[..., Any])

KEYWORDS: dict[str, dict[str, dict[str, Any]]] = json.loads(Path(__file__).with_name("keywords.json").read_bytes())
# For these, no value at all would mean every item.
_FILTERS = {"only", "pattern", "where", "rows"}


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _spell_one(value: Any, form: str) -> str:
    if isinstance(value, bool | np.bool_) and not form:
        return str(value).lower()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if not _is_list(value):
        return label_of(value)
    parts = [label_of(part) for part in value]
    if form == "WxH":
        return "x".join(parts)
    return ",".join(f'"{part}"' if "," in part else part for part in parts)


def _spell_pairs(name: str, pairs: Mapping[Any, Any]) -> list[str]:
    spelled = []
    for column, wanted in pairs.items():
        values = list(wanted) if _is_list(wanted) else [wanted]
        if not values:
            raise ValueError(f"{name}: the list for {column!r} is empty, so nothing would be left")
        spelled += [f"{label_of(column)}={label_of(value)}" for value in values]
    return spelled


def _spell(name: str, flag: dict[str, Any], value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return _spell_pairs(name, value) if "=" in flag["form"] else [json.dumps(value)]
    if flag["repeats"] and _is_list(value):
        values = [_spell_one(each, flag["form"]) for each in value]
        if not values and name in _FILTERS:
            raise ValueError(f"{name}: the list is empty, so nothing would be left")
        return values
    if _is_list(value) and "," not in flag["form"] and flag["form"] != "WxH":
        raise ValueError(f"{name}: expected one value, and not a {type(value).__name__}")
    return [_spell_one(value, flag["form"])]


def _refuse_keyword(call: str, name: str, known: Iterable[str]) -> TypeError:
    message = f"{call}() got an unexpected keyword argument {name!r}"
    if name in KEYWORDS["load"] and call not in ("generate", "dtw_matrix"):
        message += ". It says how to read the data, so give it to load()"
    elif close := difflib.get_close_matches(name, list(known), 1):
        message += f". Did you mean {close[0]!r}?"
    return TypeError(message)


def spell(call: str, keywords: Mapping[str, Any], like: str | None = None) -> Given:
    """None leaves an option at its default. `like` names the call whose keywords this one shares."""
    known = KEYWORDS[like or call]
    given = []
    for name, value in keywords.items():
        if name not in known:
            raise _refuse_keyword(call, name, known)
        if value is not None:
            given += [(known[name]["flag"], text) for text in _spell(name, known[name], value)]
    for name, flag in known.items():
        if flag["is_required"] and keywords.get(name) is None:
            raise TypeError(f"{call}() needs the keyword argument {name!r}")
    return given


def _describe(name: str, flag: dict[str, Any]) -> str:
    form = flag["form"] or "True|False"
    if flag["repeats"]:
        form += ", or a list of them"
    return f"{name} : {form}\n" + textwrap.fill(flag["help"], 100, initial_indent="    ", subsequent_indent="    ")


def takes(call: str) -> Callable[[Function], Function]:
    """Put the call's keywords in the place of `**options`, for help() and for completion."""

    def document(function: Function) -> Function:
        signature = inspect.signature(function)
        own = [each for each in signature.parameters.values() if each.kind != each.VAR_KEYWORD]
        added = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in KEYWORDS[call]]
        vars(function)["__signature__"] = signature.replace(parameters=own + added)
        keywords = "\n".join(_describe(name, flag) for name, flag in KEYWORDS[call].items())
        function.__doc__ = f"{inspect.getdoc(function)}\n\nKeywords\n--------\n{keywords}"
        return function

    return document
