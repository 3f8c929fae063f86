#!/usr/bin/env bash
# Lints, tests and runs the examples.
set -euo pipefail

cd examples

cargo fmt --check
cargo clippy --workspace --all-targets -- -D warnings
cargo test --workspace

for example in calculator interpolation build-script stream threads edits with-lalrpop with-chumsky with-winnow; do
  cargo run --quiet --bin "$example"
done
