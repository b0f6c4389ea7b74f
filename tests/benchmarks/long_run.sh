#!/usr/bin/env bash
# Runs `vgdl generate` for a long time, and prints once a minute what the system says it uses.
# Usage: long_run.sh VGDL DIR GAME [OPTION]...
set -euo pipefail
vgdl=$1 folder=$2
shift 2

"$vgdl" generate "$@" --out "$folder" >/dev/null &
run=$!
trap 'kill "$run" 2>/dev/null || true' EXIT

megabytes() { awk -v unit="$1" '{ sum += $1 } END { printf "%.1f", sum * unit / 1e6 }'; }

echo "minute,cpu_seconds,evaluations,resident_mb,database_mb"
while sleep $((60 - SECONDS % 60)) && [ -e "/proc/$run/fd/1" ]; do
    resident=$(awk '/^VmRSS/ { print $2 }' "/proc/$run/status" | megabytes 1024)
    database=$(stat -c %s "$folder"/run.db* | megabytes 1)
    spent=$(sqlite3 -csv "$folder/run.db" 'SELECT round(cpu_seconds), evaluations FROM spent')
    echo "$((SECONDS / 60)),$spent,$resident,$database"
done
wait "$run"
