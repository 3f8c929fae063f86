#!/usr/bin/env bash
# Keeps the fuzz targets compiling. Running them is described in fuzz/README.md.
set -euo pipefail
cd fuzz

cargo fmt --check
cargo clippy --locked --all-targets -- -D warnings
