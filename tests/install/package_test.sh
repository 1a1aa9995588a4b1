#!/usr/bin/env bash
# Makes the Debian package, unpacks it and runs it: package_test.sh BUILD
set -euxo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cpack --config "$1/CPackConfig.cmake" -B . >/dev/null
dpkg-deb --field rankscope_*.deb Depends >depends.txt
grep -q libglfw3 depends.txt
grep -q fonts-inter depends.txt
dpkg-deb --extract rankscope_*.deb root
for file in share/applications/rankscope.desktop share/man/man1/rankscope.1 include/rankscope/rankscope.h; do
  test -s root/usr/$file
done
root/usr/bin/rankscope table root/usr/share/rankscope/datasets/liga-2013-14.csv --top 1 | grep -x '38,1,1,Atletico,90'
