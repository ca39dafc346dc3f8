#!/bin/bash
#SBATCH --job-name=dffsp-shard
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=500M
#SBATCH --time=01:00:00
#SBATCH --requeue
# One task of the array that submit.sh starts. Arguments: DFFSP SHARDS [arguments of dffsp study]
set -euo pipefail
exec "$1" study "${@:3}" --shard "$SLURM_ARRAY_TASK_ID/$2" --threads "${SLURM_CPUS_PER_TASK:-1}"
