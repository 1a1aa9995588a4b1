#!/usr/bin/env python3
"""Check that a program's commands still do what a release's did, or record what they do. See expectations.py."""

import array
import contextlib
import csv
import hashlib
import io
import json
import math
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from expectations import ROOT, judge, lines_of, parser_for

# The step of the changelog's "One metric ranks the items", which must bring back all that was recorded.
UPGRADES = {"towns.csv": ["--metrics", "sales,visits,faults"]}


def run(program, words, folder=None):
    return subprocess.run(
        [program, *words], cwd=folder, capture_output=True, encoding="utf-8", timeout=120, check=False
    )


def flags_of(program, command):
    """Each flag, with whether it takes a value and with its choices."""
    text = run(program, [*command.split(), "--help"]).stdout
    return {
        flag: {"takes_value": bool(form), "choices": dict.fromkeys(form.split("|") if "|" in form else [], True)}
        for flag, form in re.findall(r"^  (?:-\w,)?(--[a-z-]+)(?: (\S+))?", text, re.MULTILINE)
    }


def commands_of(program):
    listing = run(program, ["--help"]).stdout.split("Commands (")[1].split("\n\n")[0]
    return ["", *re.findall(r"^  ([a-z]+) ", listing, re.MULTILINE)]


def cell(text):
    try:
        return float(text) if math.isfinite(float(text)) else text
    except ValueError:
        return text


def read_csv(text):
    """By column, each with its place."""
    header, *rows = csv.reader(io.StringIO(text))
    return {f"{place}:{name}": [cell(row[place]) for row in rows] for place, name in enumerate(header)}


def read_workspace(path, keeps_layouts):
    with zipfile.ZipFile(path) as archive:
        content = {name: json.loads(archive.read(name)) for name in ("workspace.json", "data/dataset.json")}
        del content["workspace.json"]["version"]
        for name in archive.namelist():
            if name not in content and (keeps_layouts or not name.startswith("projections/")):
                content[name] = hashlib.sha256(archive.read(name)).hexdigest()[:16]
    return content


def read_output(path, words):
    if path.suffix == ".csv":
        return read_csv(path.read_text("utf-8"))
    if path.suffix == ".rankscope":
        return read_workspace(path, keeps_layouts=is_workspace_alone(words))
    if path.suffix == ".npy":
        data = path.read_bytes()
        return {"header": data[10:128].decode().strip(), "values": array.array("f", data[128:]).tolist()}
    if path.suffix in (".svg", ".pdf"):
        return path.read_bytes()[:4].decode()
    facts = "stream=codec_name,width,height,nb_read_frames"
    return run("ffprobe", ["-v", "error", "-count_frames", "-show_entries", facts, "-of", "csv=p=0", path]).stdout


def is_workspace_alone(words):
    """Then its stored layouts must come back. Any other layout may improve."""
    return words[1].endswith(".rankscope") and words[2:3] == ["--out"]


def is_stored_layout(columns, path):
    """Only these coordinates can be recorded, since a layout that is computed afresh differs between compilers."""
    if path.suffix != ".rankscope":
        return False
    points = array.array("f", [value for point in zip(columns["1:x"], columns["2:y"]) for value in point])
    with zipfile.ZipFile(path) as archive:
        return any(archive.read(name) == points.tobytes() for name in archive.namelist())


def types_of(value):
    if isinstance(value, dict):
        return {key: types_of(part) for key, part in value.items()}
    if isinstance(value, list):
        return [types_of(part) for part in value]
    return "number" if type(value) in (int, float) else type(value).__name__


def shortened(value, most=12):
    """Of a long list or a wide table, only its length and its start."""
    if isinstance(value, dict):
        return {key: shortened(part) for key, part in list(value.items())[: 2 * most]}
    if isinstance(value, list) and len(value) > most:
        return {"length": len(value), "start": shortened(value[:most])}
    return [shortened(part) for part in value] if isinstance(value, list) else value


@contextlib.contextmanager
def copy_of(inputs):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(inputs, Path(scratch) / "inputs"))
        (folder / "datasets").symlink_to(ROOT / "datasets")
        yield folder


def observe(program, inputs, line):
    words = shlex.split(line)
    if words[0] not in ("similar", "outliers", "findings"):  # with "`--count` is only the length of a list"
        words = ["--pattern-count" if word == "--count" else word for word in words]
    upgrade = [] if {"--metrics", "--ignore"} & set(words) else UPGRADES.get(words[1] if words[1:] else "", [])
    with copy_of(inputs) as folder:
        done = run(program, words + upgrade, folder)
        if done.returncode != 0:
            return {"status": done.returncode}
        written = next(folder.glob("out.*"), None)
        if written:
            result = read_output(written, words)
        elif "--json" in words:
            result = json.loads(done.stdout)
        else:
            result = done.stdout.splitlines() if words[0] == "findings" else read_csv(done.stdout)
    if words[0] == "info":
        result["decisions"] = types_of(result["decisions"])  # prose
    if words[0] == "bench":
        result = types_of(result)
    if words[0] == "devices":
        result = dict.fromkeys(result[0], True)  # the values are this computer's
    if words[0] == "project" and not is_stored_layout(result, inputs / words[1]):
        result = {name: column if name == "0:item" else types_of(column) for name, column in result.items()}
    return {"status": 0, "result": shortened(result) if "datasets/" in line else result}


def fields_left_at_default(usual, unusual, place=""):
    if isinstance(usual, dict):
        for key, part in usual.items():
            yield from fields_left_at_default(part, unusual[key], f"{place}/{key}")
    elif usual == unusual:
        yield f"the sample workspace leaves {place} at its default"


def unused_fields(recorded):
    usual, unusual = (
        recorded[f"save {file} --out out.rankscope"]["result"]["workspace.json"]["view"]
        for file in ("towns.csv", "every-field.rankscope")
    )
    return list(fields_left_at_default(usual, unusual))


def main():
    parser = parser_for(__doc__)
    parser.add_argument("program", type=lambda path: str(Path(path).resolve()))
    arguments = parser.parse_args()
    program, release = arguments.program, arguments.release
    found = {f"{command} --help".strip(): flags_of(program, command) for command in commands_of(program)}
    found |= {line: observe(program, release / "inputs", line) for line in lines_of(release / "commands.txt")}
    return judge(found, "recorded.json", arguments, unused_fields)


if __name__ == "__main__":
    sys.exit(main())
