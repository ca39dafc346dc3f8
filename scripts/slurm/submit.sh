#!/bin/bash
# Submits a study to Slurm: an array of shards, and a report job that waits for them.
#
#   scripts/slurm/submit.sh DIR SHARDS (PLAN.toml | --preset NAME) [flags of dffsp study and report]
#
# --threads T asks for T cores for each job. The plan, the flags and the folder are checked before
# anything is submitted. DIR must be on a file system that all nodes share. DFFSP names the binary
# (default: dffsp on the PATH), and REPORT_FLAGS holds further flags. Choose a partition, account
# or time limit with sbatch's own variables: SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT.
# A shard gets 500 MB for each core, and the report 1 GB; SBATCH_MEM_PER_CPU sets both.
# If jobs fail or run out of time, submit again: only the missing runs are made.
set -euo pipefail

refuse() {
    echo "error: $1" >&2
    echo "usage: $0 DIR SHARDS (PLAN.toml | --preset NAME) [flags of dffsp study and report]" >&2
    exit 2
}

[[ $# -ge 3 ]] || refuse "too few arguments"
[[ $2 =~ ^[1-9][0-9]{0,6}$ ]] || refuse "SHARDS must be a number from 1 to 9999999, but is $2"
folder=$1 shards=$2
shift 2
here=$(dirname "$0")
dffsp=$(command -v "${DFFSP:-dffsp}") || {
    echo "error: cannot find ${DFFSP:-dffsp}; install it, or set DFFSP to its path" >&2
    exit 1
}
# shellcheck disable=SC2086 # The variable holds several words.
set -- "$@" ${REPORT_FLAGS:-}

study=(--out "$folder") report=("$folder") threads=1
while (($#)); do
    case $1 in
    --preset | --runs | --threads | --alpha | --test | --format | --indicator | --hypervolume)
        (($# > 1)) || refuse "$1 needs a value"
        argument=$1=$2
        shift
        ;;
    *) argument=$1 ;;
    esac
    shift
    case $argument in
    --threads=*) threads=${argument#*=} ;;
    --partial) report+=("$argument") ;;
    --holm | --reset-analysis | --force | --alpha=* | --test=* | --format=* | --indicator=* | --hypervolume=*) study+=("$argument") report+=("$argument") ;;
    --preset=* | --runs=*) study+=("$argument") ;;
    -*) refuse "$argument cannot be passed on" ;;
    *)
        [[ -f $argument ]] || refuse "there is no plan file $argument"
        study+=("$argument")
        ;;
    esac
done

# No study is large enough for this shard to hold a run, so it only checks.
if ! verdict=$("$dffsp" study "${study[@]}" --threads "$threads" --shard 99999999/100000000 2>&1); then
    echo "$verdict" >&2
    exit 1
fi

mkdir -p "$folder/logs"
array=$(sbatch --parsable --cpus-per-task="$threads" --array="0-$((shards - 1))" \
    --output="$folder/logs/shard-%A-%a.log" "$here/shard.sbatch" "$dffsp" "$shards" "${study[@]}")
# After any outcome, so that the report's log names the runs that a failed shard left out.
reporter=$(sbatch --parsable --cpus-per-task="$threads" --dependency="afterany:${array%%;*}" \
    --output="$folder/logs/report-%j.log" "$here/report.sbatch" "$dffsp" "${report[@]}")
echo "shards: job ${array%%;*}; report: job ${reporter%%;*}; logs: $folder/logs"
