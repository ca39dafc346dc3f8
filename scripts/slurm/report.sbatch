#!/bin/bash
#SBATCH --job-name=dffsp-report
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=00:15:00
# The job that follows the shards. Arguments: DFFSP DIR [flags of dffsp report]
set -euo pipefail
exec "$1" report "${@:2}" --threads "${SLURM_CPUS_PER_TASK:-1}"
