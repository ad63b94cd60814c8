# shellcheck shell=bash disable=SC2034
# What the scripts share: the packages that the project needs, and the build. Source it.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
build=$root/build
# This holds downloads and earlier results, which every checkout can use. It is safe to delete.
cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/dronetwin
[[ -w ${XDG_CACHE_HOME:-${HOME:-}} ]] || cache=$root/.cache
export CCACHE_DIR=$cache/ccache CCACHE_BASEDIR=$root CCACHE_MAXSIZE=2G

build_packages=(g++ cmake ninja-build pkg-config libboost-dev libhwy-dev libfmt-dev libyaml-cpp-dev
  libpugixml-dev nlohmann-json3-dev libcli11-dev libtbb-dev libeigen3-dev libhowardhinnant-date-dev
  zlib1g-dev)
gui_packages=(libsfml-dev libimgui-dev libstb-dev libgl-dev libx11-dev libgl1-mesa-dri fonts-inter
  fonts-wqy-microhei)
python_packages=(python3-dev pybind11-dev python3-numpy)
python_options=(-DDRONETWIN_PYTHON=ON -DPython_EXECUTABLE=/usr/bin/python3)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev libopenmpi-dev openmpi-bin iproute2 xvfb
  xauth xdotool x11-xkb-utils x11-utils openbox python3-pytest python3-pandas python3-matplotlib
  python3-nbclient python3-ipykernel python3-cmarkgfm python3-yaml time ccache)

say() { echo "dronetwin: $*" >&2; }

# locked FOLDER LOCK COMMAND...: several scripts may run at once, so they take turns at each lock.
locked() {
  mkdir -p "$1"
  (flock 9 && "${@:3}") 9>"$1/.$2-lock"
}

install_missing() {
  if command -v apt-get >/dev/null; then
    locked "$build" apt install_with_apt "$@"
  elif [[ ! -d $build ]]; then
    say "this system has no apt-get; install the likes of these yourself: $*"
  fi
}

install_with_apt() {
  local package installed missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
  for package in "$@"; do
    [[ $installed$'\n' == *"installed $package"$'\n'* && $installed$'\n' != *"-installed $package"$'\n'* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "installing ${missing[*]}"
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "that needs root, and there is no sudo. As root: apt-get install ${missing[*]}"
      exit 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    echo "$output" >&2
    return 1
  }
}

# shellcheck disable=SC2120 # scripts/test gives it options
configure() {
  local generator=() launcher
  launcher=$(command -v ccache || true)
  if [[ ! -f $build/CMakeCache.txt ]]; then
    say "building into $build; the first time takes a few minutes"
    generator=(-G Ninja)
  fi
  locked "$build" build quietly cmake -S "$root" -B "$build" "${generator[@]}" \
    -DCMAKE_CXX_COMPILER_LAUNCHER="$launcher" "$@"
}

build_targets() {
  [[ -f $build/build.ninja || -f $build/Makefile ]] || configure
  local command=(cmake --build "$build" --parallel "$(nproc)" --target "$@")
  local made=$build/bin/$1
  [[ $1 != dronetwin-python ]] || made=$(echo "$build"/python/dronetwin/_core.*so)
  if [[ -t 2 && ! -x $made ]]; then
    locked "$build" build "${command[@]}" >&2
  else
    locked "$build" build quietly "${command[@]}"
  fi
}

build_dashboard() {
  # A build from before its packages came must look for them again.
  [[ -x $build/bin/dronetwin-gui ]] || configure
  local problem
  problem=$(sed -n 's/^DRONETWIN_NO_DASHBOARD:INTERNAL=//p' "$build/CMakeCache.txt")
  if [[ -n $problem ]]; then
    say "cannot build the dashboard: $problem. Every other command works without it"
    exit 1
  fi
  build_targets dronetwin-gui dronetwin
}

enter_scratch_folder() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch" || exit
}

# code_blocks LANGUAGE PAGE: prints the blocks of that language in a page of the docs.
code_blocks() {
  # shellcheck disable=SC2016 # the backticks are Markdown's
  sed -n '/^```'"$1"'$/,/^```$/{/^```/d;p}' "$2"
}

# Ends by saying how many were skipped. ctest cannot: it takes all of pytest for one test.
run_tests() {
  local status=0 log=$build/Testing/Temporary/LastTest.log skipped
  rm -f "$log"
  ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error "$@" || status=$?
  [[ -f $log ]] || return "$status"
  skipped=$(sed -nE 's/^(\[  SKIPPED \]|SKIPPED \[) ?([0-9]+)( tests?, listed|\]).*/\2/p' "$log" |
    awk '{ sum += $1 } END { print sum + 0 }')
  if ((skipped == 0)); then
    say "no test was skipped"
  else
    say "skipped: $skipped of the tests, for want of other people's data or of MPI." \
      "docs/reference-data.md says how to get that data"
  fi
  return "$status"
}
