#!/usr/bin/env bash
# The README's test command, and the messages that hold only for this release of rustc.
set -euo pipefail

cargo test --workspace
cargo test --workspace --test macro_errors -- --ignored
