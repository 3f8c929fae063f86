#!/usr/bin/env bash
# The `unsafe` code reads and writes nothing that it should not, as far as valgrind can tell.
set -euo pipefail

.ci/provide valgrind

# A vector load that ends past an allocation is a mistake even if the bytes go unused.
export CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER="valgrind --quiet --error-exitcode=1 --partial-loads-ok=no"

kernel=(cargo test --package lexloom-runtime --lib -- kernel::)

# A filter that matches no test would pass.
"${kernel[@]}" --list | grep ': test$'
"${kernel[@]}"

cd tests/platforms
../../.ci/oldest-rust cargo run --quiet --release --package hosted
