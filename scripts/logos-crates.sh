#!/usr/bin/env bash
# Runs the tests of four published crates with only their `logos` dependency changed to lexgen-logos.
#
#   scripts/logos-crates.sh [--on-logos] [CRATE...]
#
# `--on-logos` leaves the dependency alone, which is how the expected counts were taken.
# It needs the network, so CI does not run it. The crates and their logs go to target/logos-crates.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/target/logos-crates

# Each crate, its version, and how many of its tests pass on logos 0.16.
crates=(
  "wasm-wave 0.264.0 45"
  "leo-parser-rowan 4.4.6 278"
  "protox-parse 0.10.0 43"
  "lelwel 0.10.4 33"
)

# Leaves a fresh copy of a published crate in $work/NAME.
fetch() {
  local name=$1 version=$2 asker=$work/fetch manifest
  mkdir -p "$asker/src"
  : >"$asker/src/lib.rs"
  printf '[package]\nname = "fetch"\nedition = "2024"\n[workspace]\n[dependencies]\n%s = "=%s"\n' \
    "$name" "$version" >"$asker/Cargo.toml"
  manifest=$(cargo metadata --quiet --format-version 1 --manifest-path "$asker/Cargo.toml" |
    grep -o "\"manifest_path\":\"[^\"]*/$name-$version/Cargo.toml\"" | cut -d '"' -f 4)
  rm -rf "${work:?}/$name"
  cp -R "$(dirname "$manifest")" "$work/$name"
  # The copy lies inside this workspace, but is no member of it.
  printf '\n[workspace]\n' >>"$work/$name/Cargo.toml"
}

# Swaps the version in `[dependencies.logos]` for lexgen-logos. The features stay.
switch() {
  local manifest=$1
  awk '
    /^\[/ { inside = ($0 == "[dependencies.logos]") }
    inside && /^version/ { print "package = \"lexgen-logos\"\npath = \"../../../lexgen-logos\""; done = 1; next }
    { print }
    END { exit !done }
  ' "$manifest" >"$manifest.new"
  mv "$manifest.new" "$manifest"
}

on_logos=false
if [[ ${1-} == --on-logos ]]; then
  on_logos=true
  shift
fi
for wanted in "$@"; do
  if [[ " ${crates[*]%% *} " != *" $wanted "* ]]; then
    echo "unknown crate '$wanted'; the crates are: ${crates[*]%% *}" >&2
    exit 2
  fi
done

status=0
for entry in "${crates[@]}"; do
  read -r name version expected <<<"$entry"
  [[ $# == 0 || " $* " == *" $name "* ]] || continue
  fetch "$name" "$version"
  if ! $on_logos; then
    switch "$work/$name/Cargo.toml"
    # The crate's lock file may hold an older one than lexgen accepts.
    cargo update --quiet --manifest-path "$work/$name/Cargo.toml" regex-syntax
  fi
  log=$work/$name.log
  # Some tests need files that were not published and fail on logos too, so the count decides.
  (cd "$work/$name" && CARGO_TARGET_DIR=$work/target cargo test --tests --no-fail-fast) >"$log" 2>&1 || true
  passed=$(awk '/^test result:/ { sum += $4 } END { print sum + 0 }' "$log")
  echo "$name $version: $passed tests pass, and $expected on logos"
  if ((passed < expected)); then
    echo "  see $log" >&2
    status=1
  fi
done
exit $status
