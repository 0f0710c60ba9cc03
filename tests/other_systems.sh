#!/usr/bin/env bash
# Builds the Windows program and compares it, under Wine, with the native kpaths on the path.
# Also checks that the crate compiles for macOS on ARM. Needs Debian's rustc-web, cargo-web,
# rust-web-src, gcc-mingw-w64-x86-64, wine and wine64.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
scratch=$(mktemp -d)
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$scratch"' EXIT

# Debian ships the standard library for these targets only as source.
cross() {
  RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_PROFILE_DEV_DEBUG=false \
    /usr/bin/cargo "$@" --quiet --locked -Zbuild-std --target-dir target/cross
}
cross check --target aarch64-apple-darwin
cross build --target x86_64-pc-windows-gnu

cd "$scratch"
cp "$checkout"/target/cross/x86_64-pc-windows-gnu/debug/kpaths.exe "$checkout"/samples/{contest.in,harbour.csv} .
# Wine 8 lacks this library, from which Rust takes random bytes.
x86_64-w64-mingw32-gcc -shared -o bcryptprimitives.dll -x c - -ladvapi32 <<'C'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
C
# Windows refuses to read what another program has locked. Wine reads it, but does refuse a second lock.
x86_64-w64-mingw32-gcc -o readable.exe -x c - <<'C'
#include <windows.h>
int main(int count, char **arguments) {
  DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  HANDLE file = CreateFileA(arguments[1], GENERIC_READ, sharing, NULL, OPEN_EXISTING, 0, NULL);
  OVERLAPPED start = {0};
  return !LockFileEx(file, LOCKFILE_FAIL_IMMEDIATELY, 0, MAXDWORD, 0, &start);
}
C
wineboot --init >/dev/null 2>&1
wineserver --wait
wineserver --persistent=60
wine kpaths.exe --version >/dev/null 2>&1 </dev/null

kpaths generate tiny 60000 >big.in
printf '2 1 1 1 2\n1 2 5\n2 1 1 1 2\n1 3 5\n' >bad.in
native() { kpaths "$@"; }
windows() { wine kpaths.exe "$@"; }
passed=0
# Both programs must give the same output, messages and status for a script, in which $run is either.
same() {
  for run in native windows; do
    rm -f out out.partial
    { (eval "$1") 2>"$run.err" || echo "status $?"; } >"$run.out"
  done
  diff native.out windows.out | head >&2
  diff native.err windows.err >&2
  passed=$((passed + 1))
}
# shellcheck disable=SC2016
{
  same '$run <contest.in'
  same '$run -j 1 big.in'
  same '$run -j 2 big.in'
  same 'cat big.in | $run -j 2'
  same 'gzip <big.in >big.gz; $run -j 2 --format csv big.gz'
  same 'echo old >out; $run -j 2 big.in -o out && cat out && test ! -e out.partial'
  same '$run bad.in'
  same '$run bad.in -o out || cat out.partial'
  same '$run big.in -o big.in'
  same '$run - - <contest.in'
  same '$run route harbour.csv --all-pairs -j 2'
  same '$run --progress always contest.in 2>&1 | grep -c "3 datasets"'
}

# A path below a drive's device is a file, so nothing of a longer one may stay.
seq 100 >"$WINEPREFIX/drive_c/out.txt"
windows contest.in -o '\\.\C:\out.txt'
native contest.in | cmp - "$WINEPREFIX/drive_c/out.txt"
windows contest.in -o '\\.\NUL'
passed=$((passed + 1))

# While one run writes a file, other programs can read it, and another run cannot write it.
mkfifo slow.in
windows -o shared < <(cat slow.in) &
{
  head -n -1 big.in
  timeout 60 sh -c 'until test -s shared.partial; do sleep 0.1; done'
  wine readable.exe shared.partial
  { windows contest.in -o shared 2>&1 || true; } | grep -q 'another run is writing it'
  tail -n 1 big.in
} >slow.in
wait $!
native big.in | cmp - shared
passed=$((passed + 1))
echo "Windows: $passed passed, 0 failed"
