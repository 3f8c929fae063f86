#!/usr/bin/env bash
# Lexes a file as users would: with the installed program, and with a crate built on the packages.
set -euo pipefail

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Each build below finds the dependencies of the one before.
CARGO_TARGET_DIR=$(realpath "${CARGO_TARGET_DIR:-target}")
export CARGO_TARGET_DIR

# Cargo keeps the crates that it verifies by version and by the path of the target folder, and
# would build against those of an earlier run. So each run reaches that folder by a new path.
mkdir -p "$CARGO_TARGET_DIR"
ln -s "$CARGO_TARGET_DIR" "$scratch/target"
cargo package --workspace --allow-dirty --target-dir "$scratch/target"

mkdir "$scratch/packages"
for id in lexloom lexloom-{cli,compiler,logos,logos-derive,macros,runtime}; do
  version=$(cargo pkgid --package "$id" | sed 's/.*[#@]//')
  tar -xzmf "$CARGO_TARGET_DIR/package/$id-$version.crate" -C "$scratch/packages"
  mv "$scratch/packages/$id-$version" "$scratch/packages/$id"

  readme=README.md
  if [[ $id == lexloom-logos* ]]; then readme=logos/README.md; fi

  for file in LICENSE-APACHE LICENSE-MIT "$readme"; do
    cmp "$file" "$scratch/packages/$id/$(basename "$file")"
  done
done

mkdir "$scratch/switched"
cp -R logos/tests/user/src "$scratch/switched"
{
  sed "s|path = \"[^\"]*\"|version = \"=$version\"|" logos/tests/user/Cargo.toml
  printf '\n[patch.crates-io]\n'
  for id in lexloom-{compiler,logos,logos-derive,runtime}; do
    echo "$id = { path = \"../packages/$id\" }"
  done
} >"$scratch/switched/Cargo.toml"
cargo test --manifest-path "$scratch/switched/Cargo.toml" --lib --features logos/std

mkdir "$scratch/user"
cp -R tests/user/{build.rs,settings.loom,src} "$scratch/user"
sed "s|path = \"[^\"]*\"|version = \"=$version\"|" tests/user/Cargo.toml >"$scratch/user/Cargo.toml"

cd "$scratch/user"
printf '\n[patch.crates-io]\n' >>Cargo.toml
for id in lexloom lexloom-{compiler,macros,runtime}; do
  echo "$id = { path = \"../packages/$id\" }" >>Cargo.toml
done

echo 'width = 80 title = "Hello"' >input.txt
diff <(cargo run --features loom/default -- input.txt) - <<'TOKENS'
[Key("width"), Equals, Number(80), Key("title"), Equals, Text("Hello"), End]
TOKENS

# These take the last commit, not the working tree. In one target folder Cargo takes the builds
# of any two checkouts for each other's, so none may be there before, or stay.
forget_builds() {
  cargo clean --quiet --manifest-path "$root/Cargo.toml" \
    --package=lexloom{,-cli,-compiler,-logos,-logos-derive,-macros,-runtime}
}
forget_builds
cargo install --git "file://$root" lexloom-cli --locked --debug --root "$scratch/installed"

for user in logos/tests/user tests/user; do
  copy=$scratch/from-git/$user

  mkdir -p "$copy"
  git -C "$root/$user" archive HEAD | tar -xmC "$copy"
  sed -i "s|path = \"[^\"]*\"|git = \"file://$root\"|" "$copy/Cargo.toml"
  cargo check --manifest-path "$copy/Cargo.toml" --lib
done
forget_builds
export PATH=$scratch/installed/bin:$PATH

kinds() {
  lexloom scan "$@" --format jsonl | sed 's/.*"kind": *"\([^"]*\)".*/\1/' | xargs
}
diff <(kinds settings.loom input.txt) <(echo Key Equals Number Key Equals Text End)

echo 'fn main() {}' >input.rs
diff <(kinds rust input.rs) <(echo Fn Identifier OpenParen CloseParen OpenBrace CloseBrace)
