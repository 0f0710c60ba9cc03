#!/usr/bin/env bash
# Runs samples/cluster on real GNU parallel and real Slurm: kills a shard, runs again, and compares
# the merge with the whole run. Needs root, and kpaths on the path. Slurm gets namespaces of its
# own, so it meets no real cluster and leaves no process behind.
set -euo pipefail
if [[ ${1-} != --inside ]]; then
  exec unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0" --inside
fi

samples=$(cd "$(dirname "$0")/../samples" && pwd)
work=$(mktemp -d)
chmod 755 "$work"
trap 'status=$?; ((status == 0)) || tail -n 20 "$work"/*.log >&2; rm -rf "$work"' EXIT
cp "$samples"/cluster/* "$work"
cd "$work"

fail() {
  echo "cluster test: $*" >&2
  exit 1
}

wait_until() {
  for _ in {1..6000}; do
    "$@" && return
    sleep 0.02
  done
  fail "gave up waiting for: $*"
}

start_slurm() {
  hostname localhost
  ip link set lo up
  # Slurm's name look-ups want an address other than 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo
  mkdir munge state spool
  mungekey --create --keyfile munge/key
  munged --force --key-file munge/key --socket "$work/munge/socket" --pid-file "$work/munge/pid" \
    --seed-file "$work/munge/seed" --log-file "$work/munged.log"
  export SLURM_CONF=$work/slurm.conf
  cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$work/munge/socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=localhost CPUs=2 RealMemory=8000
PartitionName=all Nodes=localhost Default=YES State=UP
END
  slurmctld
  slurmd
  wait_until node_is_idle
}

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
with_parallel() { ./parallel.sh "$@"; }
with_slurm() { sbatch --quiet --wait --array="1-$2" array.sbatch "$@"; }

# check ENGINE KPATHS-ARGUMENTS...
check() {
  local engine=$1 folder="$1 shards" before first_run
  shift
  kpaths "$@" >whole
  "$engine" "$folder" 4 "$@" &
  first_run=$!
  wait_until grep -qs '{"checkpoint"' "$folder/2-of-4.partial.checkpoint"
  pkill -KILL --full -- '^kpaths .*--shard 2/4' || fail "$engine: shard 2 ended before it could be killed"
  wait "$first_run" || true

  if ./merge.sh "$folder" 4 >merged 2>refusal || [[ -s merged ]] || ! grep -q 'shards: 2;' refusal; then
    fail "$engine: the merge did not refuse for want of shard 2 alone"
  fi
  before=$(stat --format='%i %y' "$folder"/[134]-of-4)
  "$engine" "$folder" 4 "$@" 2>"$engine.log"
  grep -qF "resuming $folder/2-of-4.partial" ./*.log || fail "$engine: shard 2 was not resumed"
  [[ $(stat --format='%i %y' "$folder"/[134]-of-4) == "$before" ]] || fail "$engine: a finished shard was done again"
  ./merge.sh "$folder" 4 | cmp - whole
  echo "cluster test: $engine: ok"
}

# Each shard has a second or so of work, to leave time for the kill.
kpaths generate wide 8000 >wide.in
awk 'BEGIN { for (v = 0; v < 196; v++) {
  if (v % 14 < 13) print v, v + 1, 1 + v * v % 7
  if (v < 182) print v, v + 14, 1 + v % 5
} }' >'grid {1}.txt'

check with_parallel route 'grid {1}.txt' --undirected --all-pairs -k 100 --format csv
start_slurm
check with_slurm wide.in
