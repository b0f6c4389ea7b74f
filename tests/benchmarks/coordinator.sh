#!/usr/bin/env bash
# How many evaluations a second rank 0 can coordinate: proposing, sending, receiving and storing.
# It divides the evaluations by the CPU time of the coordinating thread alone, so the figure holds on
# a machine with fewer cores than ranks. Usage: coordinator.sh VGDL GAME [OPTION]...
set -euo pipefail
vgdl=$1
shift
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# Rank 0's main thread is the coordinator; its last sample of nanoseconds on a core is kept.
cat >"$folder/rank.sh" <<'END'
if [ "$OMPI_COMM_WORLD_RANK" = 0 ]; then
    while cut -d' ' -f1 "/proc/$$/schedstat" 2>/dev/null; do sleep 0.05; done >"${0%/*}/samples" &
fi
exec "$@"
END
mpirun --oversubscribe -n "${RANKS:-4}" sh "$folder/rank.sh" \
    "$vgdl" generate "$@" --out "$folder/run" >/dev/null 2>&1

sqlite3 -separator ' ' "$folder/run/run.db" 'SELECT evaluations, cpu_seconds FROM spent' |
    awk -v nanoseconds="$(tail -n 1 "$folder/samples")" '{
        printf "%d evaluations, %.2f ms of CPU each; %.0f us each on the coordinator: %.0f a second\n",
            $1, 1000 * $2 / $1, nanoseconds / 1000 / $1, $1 * 1e9 / nanoseconds }'
