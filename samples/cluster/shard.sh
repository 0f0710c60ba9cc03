#!/usr/bin/env bash
# Does shard I of N into FOLDER, unless it is there already. A shard that was stopped goes on where it was.
set -euo pipefail
if (($# < 4)); then
  echo "usage: shard.sh FOLDER I N KPATHS-ARGUMENTS..." >&2
  exit 2
fi
result=$1/$2-of-$3 shard=$2/$3
mkdir -p "$1"
shift 3
# -o gives the file its name only when it is whole.
[[ -e $result ]] || exec kpaths "$@" --shard "$shard" -o "$result" --resume
