# shellcheck shell=bash disable=SC2034,SC2154
# Fetches the compiler and the libraries of the browser's dashboard. Source it after setup.sh.

web=$cache/web
# Debian 12's Emscripten cannot compile the ranges of C++20, so all of this comes from Debian 13.
web_suite=trixie
web_packages=(emscripten ccache cmake ninja-build libboost-dev nlohmann-json3-dev libeigen3-dev
  libhowardhinnant-date-dev libfast-float-dev libstb-dev fonts-inter)
web_sources=(fmtlib highway imgui pugixml yaml-cpp zlib)

# This is where those packages are: on the system itself, or else in a folder of their own.
toolchain=$web/debian13
if grep -qsx "VERSION_CODENAME=$web_suite" /etc/os-release; then toolchain=""; fi

# has FOLDER NAME...: returns true if a download into that folder has ended, and was of just these.
has() { [[ -f $1/.complete && $(<"$1/.complete") == "${*:2}" ]]; }

# Prints the address from which apt gets Debian's packages.
debian_mirror() {
  local mirrors
  # shellcheck disable=SC2016 # apt fills that in
  mirrors=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian')
  if [[ -z $mirrors ]]; then
    say "apt knows no source of Debian's packages. Run apt-get update as root, and try again"
    return 1
  fi
  echo "${mirrors%%$'\n'*}"
}

announce_downloads() {
  local what="Debian 13's packages ${web_packages[*]}, with all that they need"
  if [[ -z $toolchain ]]; then
    dpkg-query --status "${web_packages[@]}" &>/dev/null ||
      say "the page needs $what. That is up to 500 MB to download"
  elif ! has "$toolchain" "${web_packages[@]}"; then
    say "the page needs $what. That is about 500 MB to download, and takes 3 GB in $toolchain"
  fi
  has "$web/sources" "${web_sources[@]}" ||
    say "it needs the source packages ${web_sources[*]}. That is about 10 MB, for $web/sources"
}

install_toolchain() {
  if [[ -z $toolchain ]]; then
    install_missing "${web_packages[@]}"
    return
  fi
  install_missing mmdebstrap bubblewrap uidmap debian-archive-keyring
  ! has "$toolchain" "${web_packages[@]}" || return 0
  local mirror proxies
  mirror=$(debian_mirror)
  proxies=$(apt-config dump | grep -i '^Acquire::https\?::Proxy' || true)
  rm -rf "$toolchain"
  mkdir -p "$toolchain"
  # By way of tar, the files belong to whoever runs this, who then needs no root to remove them.
  mmdebstrap --quiet --variant=apt --format=tar --include="${web_packages[*]}" \
    --aptopt="${proxies:-// no proxy}" "$web_suite" - "$mirror" </dev/null |
    tar --extract --directory "$toolchain" --exclude='./dev/*' --no-same-owner
  echo "${web_packages[*]}" >"$toolchain/.complete"
}

fetch_sources() {
  ! has "$web/sources" "${web_sources[@]}" || return 0
  install_missing xz-utils
  local mirror name
  mirror=$(debian_mirror)
  rm -rf "$web/sources"
  mkdir -p "$web/sources/apt/lists/partial"
  cd "$web/sources/apt" || return
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $web_suite main" \
    >sources.list
  # These lists are our own, so the system's stay as they are.
  local apt=(apt-get -qq -o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD" -o APT::Sandbox::User="$(id -un)")
  quietly "${apt[@]}" update
  quietly "${apt[@]}" source --tar-only "${web_sources[@]}"
  for name in "${web_sources[@]}"; do
    mkdir "../$name"
    tar --extract --file "$name"_*.orig.tar.?z --strip-components=1 --no-same-owner --directory "../$name"
  done
  cd "$root" || return
  rm -r "$web/sources/apt"
  echo "${web_sources[*]}" >"$web/sources/.complete"
}

get_downloads() {
  locked "$cache" downloads install_toolchain
  locked "$cache" downloads fetch_sources
}

# Runs a command where the compiler is.
with_toolchain() {
  if [[ -z $toolchain ]]; then
    EM_COMPILER_WRAPPER=/usr/bin/ccache "$@"
  else
    bwrap --bind "$toolchain" / --dev /dev --proc /proc --tmpfs /tmp --bind "$root" "$root" \
      --bind "$cache" "$cache" --chdir "$root" --die-with-parent \
      env -i PATH=/usr/bin HOME=/tmp EM_COMPILER_WRAPPER=/usr/bin/ccache CCACHE_DIR="$CCACHE_DIR" \
      CCACHE_BASEDIR="$root" CCACHE_MAXSIZE="$CCACHE_MAXSIZE" "$@"
  fi
}
