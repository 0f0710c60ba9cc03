#!/usr/bin/env bash
#SBATCH --job-name=kpaths
#SBATCH --output=kpaths-%A-%a.log
#SBATCH --mem-per-cpu=3G
#
# One shard for each task of a Slurm job array. Submit it from the folder that holds shard.sh:
#   sbatch --array=1-N array.sbatch FOLDER N KPATHS-ARGUMENTS...
# N is given twice so that --array can also name just the shards that are missing.
# Each thread may take 2 GiB for its search, beside the graph; ask for more memory if you raise that.
set -euo pipefail
exec "$SLURM_SUBMIT_DIR/shard.sh" "$1" "$SLURM_ARRAY_TASK_ID" "${@:2}" --threads "${SLURM_CPUS_PER_TASK:-1}"
