"""What a release was recorded to do, and the changes to that which CHANGELOG.md announces.

Later releases may add flags, choices, JSON keys and trailing columns, so what was recorded must be part of what is
found. A record is written once, with the release itself. To change an expectation, write the changelog's entry and run
the test with --accept and that entry's heading. The new values then go into changes.json, under that heading.
"""

import argparse
import json
import math
import re
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
GONE = "(gone)"


def parser_for(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("release", type=Path, help="the release's folder")
    parser.add_argument("--record", action="store_true", help="write the record, which must not exist yet")
    parser.add_argument("--accept", metavar="HEADING", help="take what differs as a change of this changelog entry")
    parser.add_argument("--only", default="", metavar="REGEX", help="with --accept: only where the failure matches")
    return parser


def lines_of(path):
    return [line for line in path.read_text("utf-8").splitlines() if line and line[0] != "#"]


def differences(recorded, found, place=""):
    """Each is a place, what was recorded there and what is found."""
    if isinstance(recorded, dict) and isinstance(found, dict):
        for key, part in recorded.items():
            yield from differences(part, found.get(key, GONE), f"{place}/{key}")
    elif isinstance(recorded, list) and isinstance(found, list) and len(recorded) == len(found):
        for index, (part, found_part) in enumerate(zip(recorded, found)):
            yield from differences(part, found_part, f"{place}/{index}")
    elif type(recorded) is float and type(found) is float:
        # DTW sums in single precision, and not every processor fuses its multiplications.
        if not math.isclose(recorded, found, rel_tol=1e-6):
            yield place, recorded, found
    elif recorded != found:
        yield place, recorded, found


def faults_of(recorded, found, changed):
    """`changed` has the values that are expected in place of the recorded ones. Each fault is a place and two values."""
    differing = {place: (was, now) for place, was, now in differences(recorded, found)}
    for place, expected in changed.items():
        _, now = differing.pop(place, (None, "(as recorded)"))
        if any(differences(expected, now)):
            yield place, expected, now
    yield from ((place, was, now) for place, (was, now) in differing.items())


def write_record(path, found):
    rows = (f"{json.dumps(name)}: {json.dumps(each, ensure_ascii=False)}" for name, each in found.items())
    with open(path, "x", encoding="utf-8") as file:
        file.write("{\n" + ",\n".join(rows) + "\n}\n")


def judge(found, record_name, arguments, more_faults=lambda recorded: []):
    """Returns the exit status."""
    if arguments.record:
        write_record(arguments.release / record_name, found)
    recorded = json.loads((arguments.release / record_name).read_text("utf-8"))
    changes = json.loads((HERE / "changes.json").read_text("utf-8"))
    headings = re.findall(r"(?m)^### (.*)$", (ROOT / "CHANGELOG.md").read_text("utf-8"))

    failures = [f"CHANGELOG.md has no entry {heading!r}" for heading in changes if heading not in headings]
    failures += more_faults(recorded)
    for name, expected in recorded.items():
        key = f"{arguments.release.name}: {name}"
        changed = {place: value for entry in changes.values() for place, value in entry.get(key, {}).items()}
        for place, was, now in list(faults_of(expected, found.get(name, GONE), changed)):
            failure = f"{name}: {place} was {was!r} and is {now!r}"
            if arguments.accept in headings and re.search(arguments.only, failure):
                for entry in changes.values():
                    entry.get(key, {}).pop(place, None)
                changes.setdefault(arguments.accept, {}).setdefault(key, {})[place] = now
            else:
                failures.append(failure)
    if arguments.accept:
        (HERE / "changes.json").write_text(json.dumps(changes, indent=1, ensure_ascii=False) + "\n", "utf-8")
    for failure in failures:
        print("FAILED", failure[:400])
    print(f"{len(recorded)} expectations, {len(failures)} faults")
    return 1 if failures else 0
