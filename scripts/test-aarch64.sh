#!/usr/bin/env bash
# Runs the tests of the NEON path on another processor, under qemu. It checks results, not speed.
#
# It needs qemu, a cross linker, and a Rust with the target: `rustup target add
# aarch64-unknown-linux-gnu`, or Debian's. On Debian 12, with its security updates, this installs all:
#
#   dpkg --add-architecture arm64 && apt-get update
#   apt-get install --no-install-recommends rustc-web libstd-rust-web-dev:arm64 \
#       gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
set -euo pipefail
cd "$(dirname "$0")/.."

target=aarch64-unknown-linux-gnu
linker=aarch64-linux-gnu-gcc

lacks() {
  echo "error: $1; the top of $0 says what to install" >&2
  exit 1
}

has_target() {
  compgen -G "$("$1" --print target-libdir --target $target 2>/dev/null)/libstd-*" >/dev/null
}

for tool in qemu-aarch64 $linker; do
  command -v $tool >/dev/null || lacks "$tool is missing"
done
has_target "${RUSTC:-rustc}" || export RUSTC=/usr/bin/rustc
has_target "${RUSTC:-rustc}" || lacks "no rustc has the standard library for $target"
"${RUSTC:-rustc}" --version

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$linker
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
# Where the system has an arm64 libc, the cross toolchain's loader would load that one, and with
# the two of different builds a program hangs on starting its first thread.
[[ -e /lib/ld-linux-aarch64.so.1 ]] || export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
# Another compiler would otherwise replace the build scripts and macros of the usual builds.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/aarch64

# Optimised, since the unit tests try every byte in every lane.
cargo test --target $target -p lexgen-rs --lib --release --no-default-features --features std
export LEXGEN_BATCH=${LEXGEN_BATCH:-150}
cargo test --target $target --manifest-path tests/slow/differential/Cargo.toml -- scanners:: streams:: tokens::
