# shellcheck shell=bash
# What the scripts share: the packages of Debian and Ubuntu, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_folder=$root/build

# Whether the build folder was last configured with this, as in `is_configured RANKSCOPE_WINDOW OFF`.
is_configured() { grep -qsx "$1:[A-Z]*=$2" "$build_folder/CMakeCache.txt"; }

# A build stays without a window until one is asked for. Warnings are errors only while that is asked for, as .ci/run does.
if is_configured RANKSCOPE_WINDOW OFF; then window=${RANKSCOPE_WINDOW:-OFF}; else window=${RANKSCOPE_WINDOW:-ON}; fi
werror=${RANKSCOPE_WERROR:-OFF}

# shellcheck disable=SC2034  # the lists are for the scripts that source this file
{
  program_packages=(
    g++ cmake ninja-build pkgconf python3-glad
    libglm-dev libstb-dev libegl-dev libegl-mesa0 libgl1-mesa-dri
    libhwy-dev libpango1.0-dev libpng-dev fonts-inter fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji
    libfast-float-dev iso-codes zlib1g-dev libzip-dev libpugixml-dev nlohmann-json3-dev libcli11-dev libfmt-dev
    libgsf-1-dev libboost-dev ffmpeg
  )
  test_packages=(
    libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev librsvg2-bin poppler-utils
    desktop-file-utils dpkg-dev file mesa-vulkan-drivers vulkan-validationlayers python3-dev python3-venv
  )
  if [[ $window != OFF ]]; then
    # GNOME on Wayland leaves the title bar to the program, and libdecor's plugin draws it.
    program_packages+=(libglfw3-dev libimgui-dev libglx-mesa0 libwayland-dev wayland-protocols libdecor-0-plugin-1-cairo)
    test_packages+=(xvfb xdotool openbox x11-utils)
  fi
  lint_packages=(git clang-format-19 libomp-19-dev glslang-tools shellcheck)
}

# Progress goes to standard error, so that the program's own output can be piped.
say() { printf '%s\n' "$@" >&2; }

fail() {
  say "$@"
  exit 1
}

# Without apt, CMake names the libraries that are missing; but it must be able to start.
require_build_tools() {
  local tool absent=()
  for tool in cmake ninja "${CXX:-c++}"; do command -v "$tool" >/dev/null || absent+=("$tool"); done
  ((${#absent[@]} == 0)) ||
    fail "Rankscope cannot be built without: ${absent[*]}. Install your system's equivalents of these Debian packages:" "  $*"
}

install_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    require_build_tools "$@"
    return
  fi
  local missing=() unknown=() package as_root=() quiet=(-qq)
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  local by_hand="  apt-get update && apt-get install --no-install-recommends ${missing[*]}"
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null || ! sudo true; then
      fail "Rankscope needs packages that only an administrator can install. As root, run:" "$by_hand"
    fi
    as_root=(sudo)
  fi

  say "Installing ${#missing[@]} packages, with what they need: ${missing[*]}"
  # One broken source among the user's own need not stop the others.
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
  for package in "${missing[@]}"; do
    [[ $(LC_ALL=C apt-cache policy "$package") =~ Candidate:\ [0-9] ]] || unknown+=("$package")
  done
  ((${#unknown[@]} == 0)) || fail "This system's package lists do not have: ${unknown[*]}" \
    "Rankscope needs Debian 12, Ubuntu 24.04 or a later one, and a network. On Ubuntu, first run: sudo add-apt-repository universe"
  [[ ! -t 2 ]] || quiet=(-o Dpkg::Progress-Fancy=1)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y "${quiet[@]}" --no-install-recommends \
    "${missing[@]}" >&2 </dev/null || fail "The packages could not be installed. Mend what apt reports above, and then run as root:" "$by_hand"
}

# Takes CMake options. A new build folder gets Ninja, and no tests unless the options ask for them.
configure() {
  local first_time=() log
  [[ -f $build_folder/CMakeCache.txt ]] || first_time=(-G Ninja -DRANKSCOPE_TESTS=OFF -DRANKSCOPE_BENCHMARKS=OFF)
  log=$(cmake -S "$root" -B "$build_folder" "${first_time[@]}" -DRANKSCOPE_WINDOW="$window" \
    -DRANKSCOPE_WERROR="$werror" "$@" 2>&1) || fail "$log"
}

# A Python environment in the folder $1 with the packages that the file $2 lists. It is renewed when that file changes.
make_environment() {
  cmp -s "$2" "$1/installed.txt" && return
  say "Installing the Python packages of ${2#"$root/"}"
  python3 -m venv "$1"
  "$1/bin/pip" install --quiet --disable-pip-version-check -r "$2" >&2
  cp "$2" "$1/installed.txt"
}

# With the tests, the benchmarks and the Python package, which build/python-venv/bin/python can then import.
configure_everything() {
  local python=$build_folder/python-venv/bin/python
  make_environment "$build_folder/python-venv" "$root/scripts/test-requirements.txt"
  echo "$build_folder/python/site" >"$("$python" -c 'import site; print(site.getsitepackages()[0])')/rankscope.pth"
  configure -DRANKSCOPE_TESTS=ON -DRANKSCOPE_BENCHMARKS=ON -DRANKSCOPE_PYTHON=ON -DPython_EXECUTABLE="$python"
}

build() {
  NINJA_STATUS='[%f of %t, %e s] ' cmake --build "$build_folder" --parallel "$(nproc)" "$@" >&2 </dev/null
}
