# shellcheck shell=bash
# Finds or installs the tools that the other scripts need. Source it from the project's root.
#
#   CHURNLAB_TOOLCHAIN   auto (default), rustup or debian: where the wasm32 library comes from
#   CHURNLAB_CACHE       where downloaded and built tools are kept (default ~/.cache/churnlab)

TRUNK_VERSION=0.21.14
BINARYEN_VERSION=132.0.0
WASM_TARGET=wasm32-unknown-unknown
RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
NODE_VERSION=20
# These two are variables so that the tests can stand in for another system.
: "${OS_RELEASE:=/etc/os-release}" "${APPLICATIONS:=/Applications}"
CACHE="${CHURNLAB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/churnlab}"
export PATH="$CACHE/bin:$CACHE/binaryen/node_modules/.bin:$PATH"

say() { printf 'churnlab: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# Ubuntu has apt-get and /etc/debian_version too, but other packages: no rustc-web or firefox-esr, and Chromium as a snap.
is_debian() { grep -Eqs '^ID="?debian"?$' "$OS_RELEASE"; }

# is_at_least VERSION LEAST
is_at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t . -k 1,1n -k 2,2n | head -n 1)" = "$2" ]; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"
  elif have sudo; then sudo "$@"
  else fail "this step needs root: $*"
  fi
}

apt_install() {
  have apt-get || fail "install these yourself, then run this again: $*"
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} = 0 ] && return
  say "installing Debian packages: ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

wasm_library_dir() { rustc --print target-libdir --target "$WASM_TARGET"; }
have_wasm_library() { have rustc && compgen -G "$(wasm_library_dir)/libstd-*.rlib" >/dev/null; }

build_wasm_library() {
  say "building Rust's wasm32 library from Debian's sources (about a minute)"
  local scratch destination
  scratch=$(mktemp -d)
  destination=$(wasm_library_dir)
  (
    cd "$scratch" || exit 1
    cargo init --quiet --lib --vcs none --name placeholder
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" CARGO_TARGET_DIR=target \
      cargo build --quiet --release -Zbuild-std=std,panic_abort,test --target "$WASM_TARGET"
  )
  as_root mkdir -p "$destination"
  as_root find "$scratch/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libplaceholder*' -exec cp {} "$destination" \;
  rm -rf "$scratch"
}

use_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm lld-22
  # Links, so that only these come ahead of rustup's proxies and not all of /usr/bin.
  local tool
  mkdir -p "$CACHE/debian"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian/$tool"
  done
  export PATH="$CACHE/debian:$PATH"
  hash -r
  have_wasm_library || build_wasm_library
}

rust_version() { rustc --version 2>/dev/null | cut -d ' ' -f 2 | cut -d . -f 1,2; }
have_recent_rust() { is_at_least "$(rust_version)" "$RUST_VERSION"; }

# A default toolchain that is too old stays as it is, and a recent one is used beside it.
use_rustup() {
  have rustup || return
  if ! have_recent_rust; then
    say "installing Rust $RUST_VERSION with rustup"
    rustup toolchain install "$RUST_VERSION" --profile minimal --component clippy,rustfmt || return
    export RUSTUP_TOOLCHAIN=$RUST_VERSION
  fi
  have_wasm_library || { say "adding the $WASM_TARGET target with rustup" && rustup target add "$WASM_TARGET"; }
}

refuse_rust() {
  local found
  found=$(rust_version || true)
  fail "this needs Rust $RUST_VERSION or later with $WASM_TARGET, and found ${found:-no Rust}. Install it with rustup, then run this again"
}

need_rust() {
  case "${CHURNLAB_TOOLCHAIN:-auto}" in
    debian)
      is_debian || fail "CHURNLAB_TOOLCHAIN=debian needs Debian itself. Leave it out to use rustup"
      use_debian_rust
      ;;
    rustup) use_rustup || refuse_rust ;;
    auto)
      if ! { have_recent_rust && have_wasm_library; } && ! use_rustup; then
        is_debian || refuse_rust
        use_debian_rust
      fi
      ;;
    *) fail "CHURNLAB_TOOLCHAIN is '$CHURNLAB_TOOLCHAIN'; it may be auto, rustup or debian" ;;
  esac
  have_recent_rust || refuse_rust
}

# Linting the tests for wasm32 needs the `test` crate, which a library built elsewhere from source may lack.
need_wasm_test_crate() { compgen -G "$(wasm_library_dir)/libtest-*.rlib" >/dev/null || build_wasm_library; }

need_linters() {
  { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1 || rustup component add clippy rustfmt
}

need_node() {
  have npm || apt_install nodejs npm
  local found
  found=$(node --version | tr -d v)
  is_at_least "$found" "$NODE_VERSION" || fail "this needs Node.js $NODE_VERSION or later, and found $found"
}

# need_program PROGRAM PACKAGE
need_program() { have "$1" || apt_install "$2"; }

# have_version PROGRAM VERSION
have_version() { hash -r; [ "$("$1" --version 2>/dev/null)" = "$1 $2" ]; }

# Each of the from_ functions takes PROGRAM CRATE VERSION, and fails if this machine has no such source.

# Only the makers' own release is taken, not a third party's build.
from_binstall() {
  have cargo-binstall &&
    cargo-binstall --no-confirm --strategies crate-meta-data --install-path "$CACHE/bin" "$2@$3"
}

from_conda() {
  local manager prefix="$CACHE/conda/$1"
  for manager in micromamba mamba conda; do
    have "$manager" || continue
    rm -rf "$prefix"
    "$manager" create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$2=$3" &&
      ln -sf "$prefix/bin/$1" "$CACHE/bin/$1"
    return
  done
  return 1
}

# Homebrew has only the latest version of a formula.
from_homebrew() {
  have brew && brew info --json=v2 "$1" | grep -q "\"stable\": *\"$3\"" && brew install "$1" &&
    ln -sf "$(brew --prefix "$1")/bin/$1" "$CACHE/bin/$1"
}

# from_source PROGRAM CRATE VERSION [cargo install options]
from_source() {
  local program=$1 crate=$2 version=$3 scratch
  shift 3
  say "building $program $version into $CACHE (a few minutes, once)"
  scratch=$(mktemp -d)
  # Unoptimised tools build several times faster and run fast enough. Their default features only add downloading.
  CARGO_TARGET_DIR=$scratch CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --force --root "$CACHE" \
    "$crate" --version "$version" --bin "$program" --no-default-features "$@"
  rm -rf "$scratch"
  hash -r
}

# need_tool PROGRAM CRATE VERSION [cargo install options]: a prebuilt one if the machine offers it, else from source.
need_tool() {
  have_version "$1" "$3" && return
  local source
  mkdir -p "$CACHE/bin"
  for source in binstall conda homebrew; do
    rm -f "$CACHE/bin/$1"
    if "from_$source" "$1" "$2" "$3" >/dev/null 2>&1 && have_version "$1" "$3"; then
      say "installed $1 $3 with $source into $CACHE"
      return
    fi
  done
  rm -f "$CACHE/bin/$1"
  from_source "$@"
}

need_wasm_opt() {
  wasm-opt --version 2>/dev/null | grep -q "version ${BINARYEN_VERSION%%.*}" && return
  say "installing wasm-opt (binaryen $BINARYEN_VERSION) into $CACHE"
  npm install --silent --prefix "$CACHE/binaryen" "binaryen@$BINARYEN_VERSION"
  hash -r
}

# What a release build needs to make its files smaller.
need_release_tools() {
  need_wasm_opt
  need_program xz xz-utils
}

need_trunk() {
  local bindgen_version
  bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  need_tool trunk trunk "$TRUNK_VERSION" --locked
  need_tool wasm-bindgen wasm-bindgen-cli "$bindgen_version"
}

# All that Trunk needs to build the site, apart from wasm-opt.
need_site_tools() {
  if have_recent_rust; then
    # Fetching the wasm32 library leaves the cores idle, and the tools do not need it.
    need_trunk &
    local tools=$!
    need_rust
    wait "$tools"
  else
    need_rust
    need_trunk
  fi
  need_node
  cargo fetch --quiet --locked
}

# find_program VARIABLE NAME...: exports the path of the program that the variable names, or else of the first found.
find_program() {
  local variable=$1 name
  shift
  for name in "${!variable:-}" "$@"; do
    if [ -n "$name" ] && have "$name"; then
      export "$variable=$(command -v "$name")"
      return
    fi
  done
  return 1
}

# install_browser VARIABLE PACKAGE...: installs Debian's packages, of which the first names the program.
install_browser() {
  local variable=$1
  shift
  is_debian || fail "the tests need a browser that was not found. Install it, or set $variable to its path"
  apt_install "$@"
  export "$variable=/usr/bin/$1"
}

# Sets CHROMIUM, which the browser tests read.
need_chromium() {
  find_program CHROMIUM chromium chromium-browser google-chrome \
    {"$APPLICATIONS","$HOME/Applications"}/{"Chromium.app/Contents/MacOS/Chromium","Google Chrome.app/Contents/MacOS/Google Chrome"} ||
    install_browser CHROMIUM chromium fonts-dejavu-core
}

# Sets FIREFOX.
need_firefox() {
  find_program FIREFOX firefox-esr firefox {"$APPLICATIONS","$HOME/Applications"}/Firefox.app/Contents/MacOS/firefox ||
    install_browser FIREFOX firefox-esr
}

need_browser_tests() {
  need_node
  need_chromium
  need_firefox
  if [ ! e2e/node_modules/.package-lock.json -nt e2e/package-lock.json ]; then
    say "installing Playwright and the linters into e2e/node_modules"
    npm ci --silent --prefix e2e
  fi
}
