#!/usr/bin/env bash
# Makes the Debian package, unpacks it and runs it: package_test.sh BUILD HAS_WINDOW
set -euxo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cpack --config "$1/CPackConfig.cmake" -B . >/dev/null
dpkg-deb --field rankscope_*.deb Depends >depends.txt
test "$(grep -c libglfw3 depends.txt)" = "$2"
grep -q fonts-inter depends.txt
dpkg-deb --extract rankscope_*.deb root
if (($2)); then test -s root/usr/share/applications/rankscope.desktop; fi
for file in share/man/man1/rankscope.1 include/rankscope/rankscope.h share/doc/rankscope/{copyright,NOTICES.md} \
  share/rankscope/licences/libglm-dev.txt; do
  test -s "root/usr/$file"
done
root/usr/bin/rankscope table root/usr/share/rankscope/datasets/liga-2013-14.csv --top 1 | grep -x '38,1,1,Atletico,90'
