# shellcheck shell=bash disable=SC2034
# What the scripts share: the packages that the project needs, and the build. Source it.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
build=$root/build

build_packages=(g++ cmake ninja-build pkg-config libboost-dev libhwy-dev libfmt-dev libyaml-cpp-dev
  libpugixml-dev nlohmann-json3-dev libcli11-dev libtbb-dev)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev libopenmpi-dev openmpi-bin)

say() { echo "dronetwin: $*" >&2; }

install_missing() {
  if ! command -v apt-get >/dev/null; then
    [[ -d $build ]] || say "this system has no apt-get; install the likes of these yourself: $*"
    return
  fi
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

# build_targets TARGET... [-- CMAKE_OPTION...]
build_targets() {
  local targets=()
  while (($#)) && [[ $1 != -- ]]; do targets+=("$1") && shift; done
  mkdir -p "$build"
  (
    flock 9 # several scripts may start at once
    if [[ ! -f $build/build.ninja && ! -f $build/Makefile ]]; then
      say "building into $build; the first time takes a few minutes"
      quietly cmake -S "$root" -B "$build" -G Ninja "${@:2}"
    elif (($#)); then
      quietly cmake -S "$root" -B "$build" "${@:2}"
    fi
    if [[ -t 2 && ! -x $build/bin/${targets[0]} ]]; then
      cmake --build "$build" --parallel "$(nproc)" --target "${targets[@]}" >&2
    else
      quietly cmake --build "$build" --parallel "$(nproc)" --target "${targets[@]}"
    fi
  ) 9>"$build/.lock"
}
