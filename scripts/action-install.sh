#!/usr/bin/env bash
# Puts elpin on the PATH for action.yml.
#   download  takes the release that the action's ref names, or else gives the cache key of a build
#   build     compiles the action's own source
set -euo pipefail

root=$RUNNER_TEMP/elpin

fail() {
  echo "::error title=elpin check::$1"
  exit 2
}

sha256() {
  if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi | cut -c1-64
}

# Fails if there is no release for this runner, and ends the script if there is a wrong one.
download() {
  local target name address expected
  case $RUNNER_OS-$RUNNER_ARCH in
    Linux-X64) target=x86_64-unknown-linux-gnu ;;
    Linux-ARM64) target=aarch64-unknown-linux-gnu ;;
    macOS-X64) target=x86_64-apple-darwin ;;
    macOS-ARM64) target=aarch64-apple-darwin ;;
    Windows-X64) target=x86_64-pc-windows-msvc ;;
    *) return 1 ;;
  esac
  # A branch or a commit can be ahead of every release.
  [[ ${ACTION_REF:-} == v* ]] || return
  name=elpin-$ACTION_REF-$target
  address=$GITHUB_SERVER_URL/$ACTION_REPOSITORY/releases/download/$ACTION_REF
  get() { curl --silent --show-error --fail --location --retry 2 --max-time 300 "$address/$1"; }
  expected=$(get SHA256SUMS | awk -v file="$name.tar.gz" '$2 == file { print $1 }') || return
  [[ -n $expected ]] && get "$name.tar.gz" >"$root.tar.gz" || return
  [[ $(sha256 <"$root.tar.gz") == "$expected" ]] || fail "$name.tar.gz does not match the checksum of its release."
  mkdir -p "$root"
  (cd "$root" && tar xzf - --strip-components=1) <"$root.tar.gz" || fail "$name.tar.gz cannot be unpacked."
}

# All that a build depends on: the source, and the C library that it is linked to.
fingerprint() {
  cd "$GITHUB_ACTION_PATH"
  getconf GNU_LIBC_VERSION 2>/dev/null || true
  find Cargo.toml Cargo.lock src -type f -print0 | LC_ALL=C sort -z | xargs -0 cat
}

case $1 in
  download)
    echo "$root/bin" >>"$GITHUB_PATH"
    download || echo "key=elpin-$RUNNER_OS-$RUNNER_ARCH-$(fingerprint | sha256)" >>"$GITHUB_OUTPUT"
    ;;
  build)
    command -v cargo >/dev/null || fail "This version of elpin has no release for the runner, which has no Rust to build it with."
    cargo install --locked --force --path "$GITHUB_ACTION_PATH" --root "$root"
    ;;
esac
