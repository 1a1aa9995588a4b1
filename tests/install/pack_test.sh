#!/usr/bin/env bash
# Usage: pack_test.sh SOURCE_FOLDER PROGRAM WINDOW
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
RANKSCOPE_WINDOW=$3 "$1/scripts/pack" "$scratch/packed" "$2"
(($(du -sb "$scratch/packed" | cut -f1) < 40000000))

cd "$scratch"
mkdir temporary unpacked
TMPDIR=$scratch/temporary packed/rankscope devices --check --json >check.json
python3 - <<'END'
import json

checks = [device["check"] for device in json.load(open("check.json")) if device["check"]]
assert checks and all(check["passed"] for check in checks)
names = {picture["name"] for picture in checks[0]["pictures"]}
assert {"baseball-patterns", "gapminder-gap", "liga-2013-14-table", "us-baby-names-flow", "crowd-density"} <= names
assert {gesture["size"] for gesture in checks[0]["gestures"]} == {"1920x1080", "3840x2160"}
END
[[ -z $(ls -A temporary) ]]

# On an older system its own loader is used, and only OpenGL's loaders may come from elsewhere.
tar -C unpacked -xzf packed/program.tar.gz
own=("$scratch/unpacked/bin/ld-linux-x86-64.so.2" --library-path "$scratch/unpacked/lib")
if "${own[@]}" --list unpacked/bin/rankscope | grep '=>' | grep -vE "=> $scratch/|lib(EGL|GLdispatch)"; then exit 1; fi
"${own[@]}" unpacked/bin/rankscope info unpacked/share/rankscope/datasets/gapminder.csv | grep '^catalogue'
