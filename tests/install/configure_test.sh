#!/usr/bin/env bash
# What a user meets before anything is compiled: configure_test.sh SOURCE
set -euxo pipefail
source_folder=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset RANKSCOPE_WERROR RANKSCOPE_WINDOW
try_cmake() { cmake -S "$source_folder" -B build -G Ninja -DRANKSCOPE_TESTS=OFF -DRANKSCOPE_BENCHMARKS=OFF "$@" >log 2>&1; }
count() { grep -ciE -- "$1" "$2" || true; }

# All that is missing is named at once, and each by a package that the scripts install.
if try_cmake -DCMAKE_DISABLE_FIND_PACKAGE_{fmt,hwy,glfw3}=ON; then exit 1; fi
test "$(count 'CMake Error' log)" = 1
grep 'sudo apt install libfmt-dev libhwy-dev libglfw3-dev' log
grep -- '-DRANKSCOPE_WINDOW=OFF' log
grep -E '^ *rankscope_find' "$source_folder/cmake/Dependencies.cmake" | grep -oE '[a-z][a-z0-9.-]+-dev\b' |
  grep -vx libc6-dev | xargs -I PACKAGE grep -qw PACKAGE "$source_folder/scripts/setup.sh"

# So is the compiler, to someone who has only pip, which may name one that is not there.
mkdir nothing
cmake=$(command -v cmake) ninja=$(command -v ninja)
for compiler in '' x86_64-linux-gnu-g++ 'g++ -pthread'; do
  if PATH=$scratch/nothing CXX=$compiler $cmake --fresh -S "$source_folder" -B bare -G Ninja -DCMAKE_MAKE_PROGRAM="$ninja" \
    -DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF -DRANKSCOPE_PYTHON=ON >log 2>&1; then exit 1; fi
  test "$(count 'CMake Error' log)" = 1
  grep 'sudo apt install g++ .*libhwy-dev .*python3-dev .*wayland-protocols' log
done
grep 'compiler g++ -pthread was not found' log
CXX="${CXX:-c++} -pthread" try_cmake --fresh -DRANKSCOPE_WINDOW=OFF

try_cmake -DCMAKE_DISABLE_FIND_PACKAGE_{fmt,hwy}=OFF -DRANKSCOPE_WINDOW=OFF
test "$(count 'imgui|glfw|/app/ui/' build/compile_commands.json)" = 0

# The scripts turn warnings into errors only while they are asked to.
# shellcheck source=scripts/setup.sh
source "$source_folder/scripts/setup.sh"
build_folder=$scratch/build window=OFF
werror=ON configure -DRANKSCOPE_TESTS=OFF
test "$(count '-Werror' build/compile_commands.json)" -gt 0
configure -DRANKSCOPE_TESTS=OFF
test "$(count '-Werror' build/compile_commands.json)" = 0

# A system's own tools are stood in for, so that nothing is installed.
mkdir tools
stand_in() {
  printf '#!/bin/sh\n%s\n' "$2" >"tools/$1"
  chmod +x "tools/$1"
}
try_installing() { (PATH=$1 install_packages libone-dev libtwo-dev) >log 2>&1; }
if try_installing "$scratch/tools"; then exit 1; fi
grep 'cannot be built without: cmake ninja' log

stand_in dpkg-query 'case "$*" in *libone-dev) echo installed ;; esac'
stand_in apt-get "echo \"\$*\" >>$scratch/apt.log"
stand_in apt-cache 'echo "  Candidate: (none)"'
stand_in sudo 'exec "$@"'
if try_installing "$scratch/tools:$PATH"; then exit 1; fi
grep 'do not have: libtwo-dev$' log
grep 'add-apt-repository universe' log

stand_in apt-cache 'echo "  Candidate: 1.0-1ubuntu1"'
try_installing "$scratch/tools:$PATH"
grep -x 'install .* --no-install-recommends libtwo-dev' apt.log
