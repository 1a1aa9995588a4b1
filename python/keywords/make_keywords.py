"""Write the package's keywords and their type stubs from the flags of the commands.

Usage: make_keywords.py DESCRIBE_FLAGS KEYWORDS_JSON STUB
"""

import json
import keyword
import subprocess
import sys
from pathlib import Path
from typing import Any

Flag = dict[str, Any]

# These calls take the flags of the command of their own name.
QUESTIONS = ["table", "patterns", "project", "similar", "outliers", "dynamics", "flow", "shift", "findings"]
QUESTIONS += ["distances", "export", "render", "save"]
WINDOW = ""
# A call returns its result, or takes the path first.
ABOUT_OUTPUT = {"out", "json", "spreadsheet", "selection", "add-snapshot"}
# The only reading options that can still change once the data is read.
ABOUT_METRICS = {"metrics", "lower-is-better", "higher-is-better"}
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


def flags_by_call(commands: dict[str, list[Flag]]) -> dict[str, list[Flag]]:
    def without(flags: list[Flag], names: set[str]) -> list[Flag]:
        return [flag for flag in flags if flag["flag"] not in names | ABOUT_OUTPUT]

    reading = {flag["flag"] for flag in commands["info"]} - ABOUT_METRICS - {"threads"}
    calls = {name: without(commands[name], reading) for name in QUESTIONS}
    return calls | {
        "findings": without(calls["findings"], SAVING),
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
    if "=" in form or form == "JSON":
        one += " | Mapping[str, Any]"
    takes_list = flag["repeats"] or "," in form
    return f"{one} | Iterable[Any]" if takes_list else one


def stub_of(call: str, keywords: dict[str, Flag]) -> str:
    lines = [f"\nclass {call.title().replace('_', '')}(TypedDict, total=False):"]
    for name, flag in keywords.items():
        kind = f"Required[{flag['type']}]" if flag["is_required"] else f"{flag['type']} | None"
        lines += [f"    {name}: {kind}", f"    {flag['help']!r}"]
    return "\n".join(lines) + "\n"


def main(describe_flags: str, keywords_path: str, stub_path: str) -> None:
    described = subprocess.check_output([describe_flags, *QUESTIONS, "info", "generate", WINDOW])
    calls = {
        call: {keyword_of(flag): flag | {"type": type_of(flag)} for flag in flags}
        for call, flags in flags_by_call(json.loads(described)).items()
    }
    Path(keywords_path).write_text(json.dumps(calls), encoding="utf-8")
    Path(stub_path).write_text(STUB_START + "".join(stub_of(*call) for call in calls.items()), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
