#!/bin/bash
# Runs or resumes the five studies of docs/reproduction.md, and rewrites the tables in README.md.
#
#   scripts/reproduction/remake.sh [DIR]     (default: target/studies)
#
# Finished runs are reused, so delete DIR first if an algorithm has changed.
set -euo pipefail
studies=$(realpath -m "${1:-target/studies}")
cd "$(dirname "$0")/../.."

study() { cargo run --quiet --release -p dffsp-cli -- study "$@" >/dev/null; }
for preset in paper parameters timing; do
    study --preset "$preset" --out "$studies/$preset"
done
for plan in equal-evaluations distinct; do
    study "scripts/reproduction/$plan.toml" --out "$studies/$plan"
done
python3 scripts/reproduction/tables.py "$studies" --update scripts/reproduction/README.md
