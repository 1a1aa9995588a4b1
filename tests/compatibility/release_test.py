#!/usr/bin/env python3
"""Check that a program still does what a release did, or record what it does.

usage: release_test.py PROGRAM RELEASE_FOLDER [--record]

Later releases may add flags, choices, JSON keys and trailing columns, so what was recorded must be part of what is
found. Record a folder once, with the release itself, and never again.
"""

import array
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


def types_of(value):
    if isinstance(value, dict):
        return {key: types_of(part) for key, part in value.items()}
    if isinstance(value, list):
        return [types_of(part) for part in value]
    return "number" if type(value) in (int, float) else type(value).__name__


def observe(program, inputs, line):
    words = shlex.split(line)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(inputs, Path(scratch) / "inputs"))
        done = run(program, words, folder)
        if done.returncode != 0:
            return {"status": done.returncode}
        written = next(folder.glob("out.*"), None)
        if written:
            result = read_output(written, words)
        else:
            result = json.loads(done.stdout) if "--json" in words else read_csv(done.stdout)
    if words[0] == "info":
        result["decisions"] = types_of(result["decisions"])  # prose
    if words[0] == "bench":
        result = types_of(result)
    if words[0] == "project" and not is_workspace_alone(words):
        result = {name: column if name == "0:item" else types_of(column) for name, column in result.items()}
    return {"status": 0, "result": result}


def differences(recorded, found, place=""):
    if isinstance(recorded, dict) and isinstance(found, dict):
        for key, part in recorded.items():
            if key in found:
                yield from differences(part, found[key], f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
    elif isinstance(recorded, list) and isinstance(found, list) and len(recorded) == len(found):
        for index, (part, found_part) in enumerate(zip(recorded, found)):
            yield from differences(part, found_part, f"{place}/{index}")
    elif type(recorded) is float and type(found) is float:
        # DTW sums in single precision, and not every processor fuses its multiplications.
        if not math.isclose(recorded, found, rel_tol=1e-6):
            yield f"{place} was {recorded} and is {found}"
    elif recorded != found:
        yield f"{place} was {recorded!r} and is {found!r}"


def fields_left_at_default(usual, unusual, place=""):
    if isinstance(usual, dict):
        for key, part in usual.items():
            yield from fields_left_at_default(part, unusual[key], f"{place}/{key}")
    elif usual == unusual:
        yield f"{place} has its default"


def main():
    program, release = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2])
    lines = [line for line in (release / "commands.txt").read_text("utf-8").splitlines() if line and line[0] != "#"]
    found = {f"{command} --help".strip(): flags_of(program, command) for command in commands_of(program)}
    found |= {line: observe(program, release / "inputs", line) for line in lines}

    if "--record" in sys.argv:
        rows = (f"{json.dumps(name)}: {json.dumps(each, ensure_ascii=False)}" for name, each in found.items())
        with open(release / "recorded.json", "x", encoding="utf-8") as file:
            file.write("{\n" + ",\n".join(rows) + "\n}\n")

    recorded = json.loads((release / "recorded.json").read_text("utf-8"))
    faults = {name: list(differences(each, found.get(name))) for name, each in recorded.items()}
    usual, unusual = (
        recorded[f"save {file} --out out.rankscope"]["result"]["workspace.json"]["view"]
        for file in ("towns.csv", "every-field.rankscope")
    )
    faults["the sample workspace uses every field"] = list(fields_left_at_default(usual, unusual))
    failed = {name: reasons for name, reasons in faults.items() if reasons}
    for name, reasons in failed.items():
        print(f"FAILED {name}", *reasons[:5], sep="\n  ")
    print(f"{len(faults) - len(failed)} of {len(faults)} checks hold")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
