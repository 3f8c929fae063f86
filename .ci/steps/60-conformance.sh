#!/usr/bin/env bash
# Compares the Rust and Python grammars with rustc's lexer and CPython's tokenize,
# and imported rules with flex.
set -euo pipefail

if ! python3.11 -c 'import ensurepip' 2>/dev/null; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq python3.11 python3.11-venv
fi

.ci/provide flex
.ci/provide cc gcc

cd conformance

# Debian's Python is too old to cut f-strings into tokens.
if ! python3.14 -c '' 2>/dev/null; then
  [ -d target/cpython ] || micromamba create -y -q -p "$PWD/target/cpython" -c conda-forge python=3.14
  PATH=$PWD/target/cpython/bin:$PATH
fi

python3.11 -m venv target/python
target/python/bin/pip install --quiet ruff==0.8.4 mypy==1.14.0

python_files=(tokens.py ../tests/samples/*.py)
target/python/bin/ruff format --no-cache --check "${python_files[@]}"
target/python/bin/ruff check --no-cache --target-version py311 "${python_files[@]}"
target/python/bin/mypy --cache-dir target/mypy --strict "${python_files[@]}"

cargo fmt --check
cargo clippy --all-targets -- -D warnings
cargo test -- --nocapture
