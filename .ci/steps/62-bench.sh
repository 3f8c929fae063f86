#!/usr/bin/env bash
# Lints the benchmark, and runs it once on small files to see that the contenders agree.
# Its figures mean nothing here.
set -euo pipefail

.ci/provide flex
.ci/provide re2c

cd bench
mkdir -p target

cargo fmt --check --package lexloom-bench --package habits --package peers --package rules
cargo clippy --workspace --all-targets -- -D warnings
cargo test

files=()
for sample in ../tests/samples/*.{c,rs,json,sql,py}; do
  files+=(--file "$sample")
done

cargo run -- whole grammars --rounds 1 --contender lexloom "${files[@]}" --chart target/chart.svg
