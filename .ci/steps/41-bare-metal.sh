#!/usr/bin/env bash
# A lexer links for small devices with each set of features, and its statics take no RAM.
set -euo pipefail
cd tests/platforms

cargo clippy --package firmware --features lanes -- -D warnings

# The library is built from source, which a stable cargo does only when told.
export RUSTC_BOOTSTRAP=1 CARGO_PROFILE_RELEASE_OPT_LEVEL=s

targets=(thumbv6m-none-eabi thumbv7em-none-eabihf x86_64-unknown-none)
products=$(../../.ci/oldest-rust printenv CARGO_TARGET_DIR)

for features in "" alloc lanes forbid-unsafe lanes,forbid-unsafe; do
  ../../.ci/oldest-rust cargo build --quiet --release --package firmware --features "$features" \
    "${targets[@]/#/--target=}" -Z build-std=core,alloc

  for target in "${targets[@]}"; do
    program=$products/$target/release/firmware
    ram=$(size --format sysv "$program" |
      awk '$1 ~ /^\.(data|bss)/ && $1 != ".data.rel.ro" { bytes += $2 } END { print bytes + 0 }')

    # rustc gives a flag of one byte to any program that can run out of memory.
    if [[ $(nm "$program") =~ [BD]\ [^\ ]*rust_alloc_error_handler_should_panic ]]; then
      ram=$((ram - 1))
    fi

    echo "$target [$features]: $ram bytes of RAM"
    [ "$ram" -eq 0 ]
  done
done
