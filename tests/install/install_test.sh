#!/usr/bin/env bash
# Installs, moves the installation, and uses it: install_test.sh SOURCE BUILD HAS_WINDOW
set -euxo pipefail
source_folder=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cmake --install "$2" --prefix first >/dev/null
mv first moved
rankscope=moved/bin/rankscope
datasets=moved/share/rankscope/datasets

# The program must read the catalogue beside it, and not the checkout's.
sed -i 's/La Liga 2013/Installed Liga 2013/' $datasets/catalog.json
$rankscope render $datasets/liga-2013-14.csv --out liga.svg
grep -q 'Installed Liga' liga.svg
$rankscope info $datasets/tour.rankscope | grep snapshots

if (($3)); then
  desktop-file-validate moved/share/applications/rankscope.desktop
  rsvg-convert moved/share/icons/hicolor/scalable/apps/rankscope.svg -o icon.png
fi
for command in $($rankscope --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
  grep -qx "\.B $command" moved/share/man/man1/rankscope.1
done
test -n "${command:-}"

cp -r "$source_folder/examples/library" example
cmake -S example -B example/build -G Ninja -DCMAKE_PREFIX_PATH="$scratch/moved" >/dev/null
cmake --build example/build
printf 'name,1,2,3\nriser,1,5,9\nfaller,9,4,1\nlate riser,2,2,8\nsteady,5,6,4\n' >small.csv
example/build/nearest small.csv picture.png | grep -x 'riser moved most like late riser, and is in cluster [1-4]'
head -c 4 picture.png | grep -aq PNG
# The library must find the installed catalogue too.
example/build/nearest $datasets/liga-2013-14.csv library.svg
grep -q 'Installed Liga' library.svg
if example/build/nearest missing.csv picture.png 2>error.txt; then exit 1; fi
grep -q missing.csv error.txt

# Nothing of the engine's inside may become part of the library's interface.
nm -DC --defined-only moved/lib*/librankscope.so >symbols.txt
if grep -E '^[0-9a-f]+ . rankscope::' symbols.txt | grep -vE ' rankscope::(Rankings::|version)'; then exit 1; fi
