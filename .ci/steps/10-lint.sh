#!/usr/bin/env bash
# Formatting, lints and documentation of the main workspace, and the lints of these scripts.
set -euo pipefail

cargo fmt --all --check
cargo clippy --workspace --all-targets -- -D warnings
cargo clippy --workspace --all-targets --all-features -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --features compiler,rayon

.ci/provide shellcheck
shellcheck .ci/{oldest-rust,provide,run} .ci/steps/*.sh tests/platforms/*/run tests/released/commands.sh
