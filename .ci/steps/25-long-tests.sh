#!/usr/bin/env bash
# The tests of whole lexers again, optimised: more random cases, and offsets past 4 GiB.
set -euo pipefail

LEXLOOM_ROUNDS=10 cargo test --release -p lexloom --test lexers -- --include-ignored --skip standalone

# Each round of these runs rustc.
LEXLOOM_ROUNDS=3 cargo test --release -p lexloom --test lexers -- --include-ignored standalone
