"""Write the package's keywords, their type stubs and a method for each question, from the commands' descriptions.

Usage: make_keywords.py DESCRIBE_FLAGS KEYWORDS_JSON STUB QUESTIONS_MODULE
"""

import json
import keyword
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

Flag = dict[str, Any]

# Besides the questions, these calls take the flags of the command of their own name.
OTHER_CALLS = ["distances", "export", "render", "save"]
WINDOW = ""
# A call returns its result, or takes the path first.
ABOUT_OUTPUT = {"out", "json", "spreadsheet", "selection", "add-snapshot"}
# The only reading options that can still change once the data is read.
ABOUT_METRICS = {"metrics", "lower-is-better", "higher-is-better", "errors"}
SAVING = {"shown-only", "force"}
VIDEO = {"fps", "duration", "play"}

STUB_START = """\
# Generated from the options' descriptors.
from collections.abc import Iterable, Mapping
from datetime import date
from os import PathLike
from typing import Any, Literal, Required, TypeAlias, TypedDict

Value: TypeAlias = str | float | date | PathLike[str]
"""

QUESTIONS_START = """\
# Generated from the table of questions.
from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Unpack

import pandas as pd

from rankscope._keywords import takes

if TYPE_CHECKING:
    from rankscope import _options


class Questions:
    def _frame(self, call: str, options: Mapping[str, Any]) -> pd.DataFrame:
        raise NotImplementedError
"""

METHOD = """
    @takes({name!r})
    def {name}(self, **options: Unpack[_options.{stub}]) -> pd.DataFrame:
        {doc!r}
        return self._frame({name!r}, options)
"""


def flags_by_call(commands: dict[str, list[Flag]], questions: list[str]) -> dict[str, list[Flag]]:
    def without(flags: list[Flag], names: set[str]) -> list[Flag]:
        return [flag for flag in flags if flag["flag"] not in names | ABOUT_OUTPUT]

    reading = {flag["flag"] for flag in commands["info"]} - ABOUT_METRICS - {"threads"}
    calls = {name: without(commands[name], reading | SAVING) for name in questions}
    calls |= {name: without(commands[name], reading) for name in OTHER_CALLS}
    return calls | {
        "load": without(commands["info"], set()),
        "generate": without(commands["generate"], set()),
        "plot": without(calls["render"], VIDEO),
        "explore": without(commands[WINDOW], reading | {"watch"}),
        "with_options": [flag for flag in calls["save"] if flag["is_of_view"] or flag["flag"] in ABOUT_METRICS],
        "dtw_matrix": [flag for flag in calls["distances"] if flag["flag"] == "threads"],
    }


def keyword_of(flag: Flag) -> str:
    name: str = flag["flag"].replace("-", "_")
    return f"{name}_" if keyword.iskeyword(name) else name


def type_of(flag: Flag) -> str:
    form = flag["form"]
    if flag["flag"] in ("aliases", "join"):
        return "Any"  # a path, or any kind of table
    if flag["choices"] and form == "|".join(flag["choices"]):
        one = f"Literal[{', '.join(map(repr, flag['choices']))}]"
    else:
        one = {"": "bool", "N": "int", "X": "float", "WxH": "str | tuple[int, int]"}.get(form, "Value")
    if form.startswith("["):
        one = f"bool | Literal[{', '.join(map(repr, flag['choices']))}]"
    if "=" in form or form == "JSON":
        one += " | Mapping[str, Any]"
    takes_list = flag["repeats"] or "," in form
    return f"{one} | Iterable[Any]" if takes_list else one


def stub_name(call: str) -> str:
    return call.title().replace("_", "")


def stub_of(call: str, keywords: dict[str, Flag]) -> str:
    lines = [f"\nclass {stub_name(call)}(TypedDict, total=False):"]
    for name, flag in keywords.items():
        kind = f"Required[{flag['type']}]" if flag["is_required"] else f"{flag['type']} | None"
        lines += [f"    {name}: {kind}", f"    {flag['help']!r}"]
    return "\n".join(lines) + "\n"


def method_of(name: str, command: dict[str, str]) -> str:
    doc = f"{command['summary']}.\n\n{textwrap.fill(command['result'], 100)}"
    return METHOD.format(name=name, stub=stub_name(name), doc=doc)


def main(describe_flags: str, keywords_path: str, stub_path: str, questions_path: str) -> None:
    commands = json.loads(subprocess.check_output([describe_flags]))
    questions = [name for name, command in commands.items() if command["result"]]
    by_call = flags_by_call({name: command["flags"] for name, command in commands.items()}, questions)
    calls = {
        call: {keyword_of(flag): flag | {"type": type_of(flag)} for flag in flags} for call, flags in by_call.items()
    }
    methods = "".join(method_of(name, commands[name]) for name in questions)
    Path(questions_path).write_text(QUESTIONS_START + methods, encoding="utf-8")
    Path(keywords_path).write_text(json.dumps(calls), encoding="utf-8")
    Path(stub_path).write_text(STUB_START + "".join(stub_of(*call) for call in calls.items()), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
