#!/usr/bin/env bash
# The engines agree with each other on other processors, and give the tokens that they give here.
set -euo pipefail

.ci/provide qemu-aarch64 qemu-user
.ci/provide aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu libc6-dev-arm64-cross
.ci/provide s390x-linux-gnu-gcc gcc-s390x-linux-gnu libc6-dev-s390x-cross
.ci/provide bochs bochs bochs-term bochsbios vgabios
.ci/provide node nodejs

cd tests/platforms

cargo fmt --check
cargo clippy --package differential --package hosted --package wasm -- -D warnings
cargo clippy --package bochs -- -D warnings
INPUT=main.rs ENGINE=Plain cargo clippy --package count -- -D warnings

# Lints the runtime's code for these targets, which no other step compiles.
for target in aarch64-unknown-linux-gnu wasm32-unknown-unknown; do
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C target-feature=+simd128" ../../.ci/oldest-rust \
    cargo clippy --manifest-path ../../runtime/Cargo.toml --target "$target" -- -D warnings
done

expected=$(../../.ci/oldest-rust cargo run --quiet --release --package hosted | tail -n +2)

# Usage: check TARGET ENGINES CARGO_ARGUMENT…
# .cargo/config.toml has each target's linker and emulator.
check() {
  echo "$1: $2"
  report=$(../../.ci/oldest-rust cargo run --quiet --release --target "$1" "${@:3}") || {
    echo "$report"
    return 1
  }
  diff <(echo "$report") <(printf 'engines: [%s]\n%s\n' "$2" "$expected")
}

# Two targets need a library that is built from source, which a stable cargo does only when told.
export RUSTC_BOOTSTRAP=1

# Bochs is slow, so the others run beside it.
check x86_64-unknown-linux-gnu "Plain, Portable, Avx2, Avx512" --package bochs \
  --config bochs/config.toml -Z build-std=core,alloc -Z build-std-features=compiler-builtins-mem &
bochs=$!

check aarch64-unknown-linux-gnu "Plain, Portable, Neon" --package hosted
check s390x-unknown-linux-gnu "Plain, Portable" --package hosted -Z build-std=std,panic_abort
check wasm32-unknown-unknown "Plain, Portable" --package wasm
RUSTFLAGS="-C target-feature=+simd128" check wasm32-unknown-unknown "Plain, Portable, Simd128" --package wasm

wait "$bochs"
