#!/usr/bin/env bash
# lexloom-logos with each of its features, against logos itself, and under published users of logos.
set -euo pipefail

for features in "" export_derive forbid_unsafe debug,state_machine_codegen; do
  cargo clippy --package lexloom-logos --no-default-features --features "$features" -- -D warnings
done
cargo test --package lexloom-logos --no-default-features --features export_derive,forbid_unsafe \
  --test attributes --test callbacks --test interface

user=(--manifest-path logos/tests/user/Cargo.toml)
cargo fmt "${user[@]}" --check
cargo clippy "${user[@]}" -- -D warnings

# A static library is linked whole, so this fails if anything wants an allocator.
cargo rustc "${user[@]}" --features bare --crate-type staticlib -- -C panic=abort

cd conformance/logos

cargo fmt --check
cargo clippy --all-targets -- -D warnings
cargo test -- --nocapture
