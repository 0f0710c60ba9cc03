#!/usr/bin/env bash
# Joins the N shards in FOLDER on standard output. Prints nothing unless all are there.
set -euo pipefail
if (($# != 2)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: merge.sh FOLDER N" >&2
  exit 2
fi
missing=()
for ((shard = 1; shard <= $2; shard++)); do
  [[ -e $1/$shard-of-$2 ]] || missing+=("$shard")
done
if ((${#missing[@]})); then
  echo "merge.sh: missing shards: ${missing[*]}; run the same job again" >&2
  exit 1
fi
for ((shard = 1; shard <= $2; shard++)); do
  cat "$1/$shard-of-$2"
done
