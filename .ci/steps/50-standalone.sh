#!/usr/bin/env bash
# What `lexloom generate` writes passes rustfmt and pedantic clippy, as `no_std`, in both editions.
set -euo pipefail

folder=target/ci/standalone
fixtures=tests/lexers/standalone
rm -rf "$folder"
mkdir -p "$folder"

generate() {
  cargo run --quiet --package lexloom-cli -- generate "$@"
}

cat >"$folder/lib.rs" <<RUST
//! Generated lexers, both public and unused.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs, unreachable_pub, rust_2018_idioms, clippy::pedantic)]

mod called {
    include!("called.rs");

    #[path = "$PWD/$fixtures/calls.rs"]
    mod calls;
}
RUST
generate "$fixtures/rules/callbacks.loom" --callbacks call -o "$folder/called.rs"
generate python --callbacks call -o "$folder/python_called.rs"

for rules in grammars/*.loom "$fixtures"/rules/*.loom; do
  name=$(basename "$rules" .loom)
  generate "$rules" --callbacks omit -o "$folder/$name.rs"
  cp "$folder/$name.rs" "$folder/${name}_unused.rs"
  printf '/// A lexer.\npub mod %s;\nmod %s_unused;\n' "$name" "$name" >>"$folder/lib.rs"
done

for edition in 2021 2024; do
  find "$folder" -name '*.rs' ! -name lib.rs -exec rustfmt --check --edition "$edition" {} +
  clippy-driver --edition "$edition" --crate-type lib --emit metadata --out-dir "$folder" \
    -D warnings "$folder/lib.rs"
done
