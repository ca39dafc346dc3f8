#!/bin/bash
# Submits a study to Slurm: an array of shards, and a report job that waits for them.
#
#   scripts/slurm/submit.sh DIR SHARDS (PLAN.toml | --preset NAME) [more flags of dffsp study]
#
# DIR must be on a file system that all nodes share. DFFSP names the binary (default: dffsp on the
# PATH), and REPORT_FLAGS holds flags for dffsp report, such as --holm. Choose a partition, account
# or time limit with sbatch's own variables: SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT.
# If jobs fail or run out of time, submit again: only the missing runs are made.
set -euo pipefail

if [[ $# -lt 3 || ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 DIR SHARDS (PLAN.toml | --preset NAME) [flags of dffsp study]" >&2
    exit 2
fi
folder=$1 shards=$2
shift 2
here=$(dirname "$0")
dffsp=$(command -v "${DFFSP:-dffsp}") || {
    echo "error: cannot find ${DFFSP:-dffsp}; install it, or set DFFSP to its path" >&2
    exit 1
}
read -ra report_flags <<<"${REPORT_FLAGS:-}"

mkdir -p "$folder/logs"
array=$(sbatch --parsable --array="0-$((shards - 1))" --output="$folder/logs/shard-%A-%a.log" \
    "$here/shard.sbatch" "$dffsp" "$shards" --out "$folder" "$@")
# After any outcome, so that the report's log names the runs that a failed shard left out.
report=$(sbatch --parsable --dependency="afterany:${array%%;*}" --output="$folder/logs/report-%j.log" \
    "$here/report.sbatch" "$dffsp" "$folder" "${report_flags[@]}")
echo "shards: job ${array%%;*}; report: job ${report%%;*}; logs: $folder/logs"
