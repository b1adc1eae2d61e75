#!/usr/bin/env bash
# Tests the simd128 path under node, and then times it there beside logos.
#
#   scripts/test-wasm32.sh [USE...]
#
# It needs node 18 or later, and `rustup target add wasm32-unknown-unknown`. The timing fetches its
# corpora, so CI does not run this.
set -euo pipefail
cd "$(dirname "$0")/.."

target=wasm32-unknown-unknown

lacks() {
  echo "error: $1; the top of $0 says what to install" >&2
  exit 1
}

command -v node >/dev/null || lacks "node is missing"
compgen -G "$("${RUSTC:-rustc}" --print target-libdir --target $target)/libstd-*" >/dev/null ||
  lacks "rustc has no standard library for $target"

# This target has no standard output. A test that fails traps, and the stack trace names it.
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER="node $PWD/scripts/wasm-test-runner.mjs"
RUSTFLAGS="-C target-feature=+simd128" CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/wasm32 \
  cargo test --target $target -p lexgen-rs --lib --no-default-features --features std

# Before it times a use, this checks that lexgen and logos give the same result on the corpus.
cargo bench --bench peers -- wasm "$@"
