#!/usr/bin/env bash
# Does N shards with GNU parallel, one for each core. Its own options go in $PARALLEL.
set -euo pipefail
if (($# < 3)); then
  echo "usage: parallel.sh FOLDER N KPATHS-ARGUMENTS..." >&2
  exit 2
fi
# Whole commands go in as input, where GNU parallel expands no {1} in a file's name.
for shard in $(seq "$2"); do
  printf '%q ' "$(dirname "$0")/shard.sh" "$1" "$shard" "${@:2}" --threads 1
  echo
done | parallel
