#!/usr/bin/env bash
# Does N shards with GNU parallel, one for each core. Its own options go in $PARALLEL.
set -euo pipefail
if (($# < 3)); then
  echo "usage: parallel.sh FOLDER N KPATHS-ARGUMENTS..." >&2
  exit 2
fi
seq "$2" | parallel --quote "$(dirname "$0")/shard.sh" "$1" {} "${@:2}" --threads 1
