#!/bin/bash
# Tries submit.sh on a real Slurm of one node, which listens on loopback only.
#
#   DFFSP=target/release/dffsp scripts/slurm/check.sh
#
# Run it as root on a Debian machine that you can throw away: it installs Slurm and MUNGE. Its own
# daemons keep their key, settings and state in a temporary folder, and are stopped at the end.
set -euo pipefail

if [[ ${1:-} != --inside ]]; then
    if ! hash slurmctld slurmd sbatch munged 2>/dev/null; then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
            slurmctld slurmd slurm-client munge >/dev/null
    fi
    # Slurm binds to the address of the host's name, so this script gets a name of its own.
    exec unshare --uts "$0" --inside
fi
hostname localhost

here=$(dirname "$(realpath "$0")")
DFFSP=$(realpath "$(command -v "${DFFSP:-dffsp}")")
work=$(mktemp -d)
export DFFSP SLURM_CONF=$work/slurm.conf
daemons=()

finish() {
    local status=$?
    ((status == 0)) || tail -n 20 "$work"/*.log "$work"/*/logs/* >&2 || true
    timeout 5 scancel --me 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$work"
}
trap finish EXIT

# Waits up to three minutes for a command to succeed.
await() {
    for _ in {1..360}; do
        "$@" && return
        sleep 0.5
    done
    echo "error: gave up waiting for: $*" >&2
    return 1
}
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { jobs=$(squeue --noheader) && [[ -z $jobs ]]; }

cd "$work"
chmod 755 .
mkdir state spool
cat >slurm.conf <<CONF
ClusterName=check
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=3 RealMemory=2000
PartitionName=main Nodes=localhost Default=YES State=UP
CONF
mungekey --create --keyfile="$work/munge.key"
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" &>munged.log &
daemons+=($!)
await test -S munge.socket
slurmctld -D &>slurmctld.log &
daemons+=($!)
slurmd -D -N localhost &>slurmd.log &
daemons+=($!)
await node_is_idle

cat >plan.toml <<PLAN
algorithms = ["mshea-sdde", "nsga2"]
instances = ["ta001", "ta031"]
factories = 3
fuzzify = 1
runs = 6
generations = 50
PLAN
"$DFFSP" study plan.toml --out whole &>whole.log

echo "A shard is cancelled: the report job must name its runs."
scontrol update PartitionName=main State=DOWN
"$here/submit.sh" sharded 3 plan.toml
scancel "$(squeue --noheader --name=dffsp-shard --format=%F)_1"
scontrol update PartitionName=main State=UP
await queue_is_empty
grep -A4 "missing 8 of 24 runs" sharded/logs/report-*.log

echo "The study is submitted again: it must equal the one made in one process."
REPORT_FLAGS=--holm "$here/submit.sh" sharded 3 plan.toml
await queue_is_empty
cmp whole/indicators.csv sharded/indicators.csv
grep -q Holm sharded/report.html
echo "Passed on $(sinfo --version)."
