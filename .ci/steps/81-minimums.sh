#!/usr/bin/env bash
# The workspace builds with the oldest Rust, and the oldest dependencies, that its manifests allow.
set -euo pipefail

.ci/oldest-rust cargo check --workspace --all-features --locked

root=$PWD
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT

git ls-files -z | tar --create --null --files-from - | tar --extract --touch --directory "$copy"
cd "$copy"

# The flag is unstable, and a stable cargo takes it only when told.
RUSTC_BOOTSTRAP=1 cargo generate-lockfile -Z direct-minimal-versions

# In a shared target folder, cargo would later take the copy's builds for the workspace's own.
"$root/.ci/oldest-rust" cargo check --workspace --all-features --locked --lib --bins --test unicode \
  --target-dir "$copy/target"
