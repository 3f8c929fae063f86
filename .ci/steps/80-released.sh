#!/usr/bin/env bash
# What worked with the released commit still works: its public interface, its programs and its files.
set -euo pipefail

released=7ce77d9
folder=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target}/released")

if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
  echo "this clone lacks the released commit $released; run \`git fetch --unshallow\`" >&2
  exit 1
fi

cargo build --quiet --package lexloom-cli
diff tests/released/printed.txt <(tests/released/commands.sh "${CARGO_TARGET_DIR:-target}/debug/lexloom")

cargo test --manifest-path tests/released/Cargo.toml --lib

# Its own profile optimises its dependencies, which takes far longer than it saves in one run.
cargo install --quiet cargo-semver-checks@0.51.0 --locked --debug --root "$folder/tools" \
  --config='profile.dev.package."*"'.{opt-level=0,debug-assertions=false,overflow-checks=false}

rm -rf "$folder/source"
mkdir -p "$folder/source"
git archive "$released" | tar --extract --directory "$folder/source"

# The version numbers are the same, so the kind of release is given: one that only adds.
PATH=$folder/tools/bin:$PATH cargo semver-checks --baseline-root "$folder/source" \
  --release-type minor --all-features --package=lexloom{,-compiler,-runtime}
