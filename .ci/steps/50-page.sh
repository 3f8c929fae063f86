#!/usr/bin/env bash
# Lints and type-checks the script of `lexloom explain`, and tries its page in headless Chromium.
# The project's one other script, which runs WebAssembly, is linted and checked with it.
set -euo pipefail

.ci/provide chromium chromium fonts-dejavu-core
.ci/provide npm

cargo build --quiet --package lexloom-cli
LEXLOOM=$(realpath "${CARGO_TARGET_DIR:-target}/debug/lexloom")
CHROMIUM=$(command -v chromium)
export LEXLOOM CHROMIUM

npm install --prefix cli/tests/page --no-package-lock --no-audit --no-fund
export PATH="$PWD/cli/tests/page/node_modules/.bin:$PATH"

oxlint --deny-warnings cli/src/explain/page.js cli/tests/page/page.test.js tests/platforms/wasm/run.mjs
tsc --project cli/tests/page
node --test cli/tests/page/page.test.js
