#!/bin/sh
# Runs Rankscope from the folder that scripts/pack makes, with these arguments. It is unpacked into TMPDIR for each run.
set -eu
own=$(mktemp -d)
trap 'rm -rf "$own"' EXIT
trap 'exit 130' INT
trap 'exit 143' HUP TERM
tar -C "$own" -xzf "$(dirname "$(readlink -f "$0")")/program.tar.gz"

# The graphics driver shares libraries with the program, and may need them as new as the system's. So the system's come
# first, unless they are too old for the program. Then all of ours are used, with the C library and its loader.
system=${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}/usr/lib/x86_64-linux-gnu:/lib/x86_64-linux-gnu:/usr/lib64:/usr/lib
if LD_BIND_NOW=1 LD_LIBRARY_PATH=$system:$own/lib "$own/bin/rankscope" --version >/dev/null 2>&1; then
  LD_LIBRARY_PATH=$system:$own/lib "$own/bin/rankscope" "$@"
else
  "$own/bin/ld-linux-x86-64.so.2" --library-path "$own/lib:$system" "$own/bin/rankscope" "$@"
fi
