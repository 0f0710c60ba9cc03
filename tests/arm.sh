#!/usr/bin/env bash
# Runs the library's tests for Linux on ARM, under QEMU. Needs Debian's rustc-web, cargo-web,
# rust-web-src, gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and qemu-user.
set -euo pipefail
cd "$(dirname "$0")/.."

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='qemu-aarch64 -L /usr/aarch64-linux-gnu'
export KPATHS_FEW_ROUNDS=1
# Debian ships the standard library for this target only as source.
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_PROFILE_DEV_DEBUG=false \
  /usr/bin/cargo test --quiet --locked -Zbuild-std --target-dir target/arm \
  --target aarch64-unknown-linux-gnu --lib --test library
