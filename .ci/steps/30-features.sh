#!/usr/bin/env bash
# The runtime and a strict user of it, as `no_std` with each feature; and the engines without `unsafe`.
set -euo pipefail

user=(--manifest-path tests/user/Cargo.toml --target-dir "${CARGO_TARGET_DIR:-target}")

for features in "" alloc lanes forbid-unsafe lanes,forbid-unsafe; do
  cargo clippy --package lexloom-runtime --no-default-features --features "$features" -- -D warnings
  cargo clippy "${user[@]}" --lib --features "bare,${features:+loom/${features//,/,loom/}}" -- -D warnings
done

for features in std rayon; do
  cargo clippy --package lexloom-runtime --no-default-features --features "$features" -- -D warnings
done

# A static library is linked whole, so this fails if anything wants an allocator.
cargo rustc "${user[@]}" --lib --features bare --crate-type staticlib -- -C panic=abort

cargo fmt --manifest-path tests/user/Cargo.toml --check
cargo clippy "${user[@]}" --all-targets -- -D warnings
cargo test "${user[@]}" --lib

cargo test --features forbid-unsafe --test lexers -- --skip standalone
