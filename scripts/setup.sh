# shellcheck shell=bash
# What the scripts share: Debian packages and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_folder=$root/build

# shellcheck disable=SC2034  # the lists are for the scripts that source this file
{
  program_packages=(
    g++ cmake ninja-build pkg-config python3-glad
    libglfw3-dev libglm-dev libimgui-dev libstb-dev libegl-dev libegl-mesa0 libglx-mesa0 libgl1-mesa-dri
    libhwy-dev libpango1.0-dev libpng-dev fonts-inter fonts-noto-core fonts-noto-cjk
    libfast-float-dev libuchardet-dev zlib1g-dev libzip-dev libpugixml-dev nlohmann-json3-dev libcli11-dev libfmt-dev
    libgsf-1-dev
  )
  test_packages=(
    libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev xvfb xdotool librsvg2-bin poppler-utils
    ffmpeg desktop-file-utils dpkg-dev file mesa-vulkan-drivers vulkan-validationlayers
  )
  lint_packages=(git clang-format-19 libomp-19-dev glslang-tools shellcheck python3-venv)
}

# Progress goes to standard error, so that the program's own output can be piped.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Make sure that the equivalents of these packages are installed: $*" >&2
    return
  fi
  local missing=() package as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Takes CMake options. A new build folder gets Ninja, and no tests unless the options ask for them.
configure() {
  local first_time=() log
  [[ -f $build_folder/CMakeCache.txt ]] || first_time=(-G Ninja -DRANKSCOPE_TESTS=OFF -DRANKSCOPE_BENCHMARKS=OFF)
  log=$(cmake -S "$root" -B "$build_folder" "${first_time[@]}" "$@" 2>&1) || {
    echo "$log" >&2
    return 1
  }
}

build() {
  cmake --build "$build_folder" --parallel "$(nproc)" "$@" >&2 </dev/null
}
