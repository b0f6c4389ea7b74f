#!/usr/bin/env python3
"""Counts the levels of a game that `vgdl solve` decides within a CPU time each.

The levels are the files GAME_lvlN.txt beside the game. The quickest quarter of them are then solved
again and again through libvgdl.so, for the rate of searches on small levels.
"""

import argparse
import ctypes
import json
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def solve(vgdl: str, game: Path, level: int, limit: str) -> tuple[str, float]:
    """The verdict, and the CPU seconds of the whole process."""
    before = cpu_seconds()
    command = [vgdl, "solve", str(game), str(level), "--time", limit, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return json.loads(done.stdout)["verdict"], cpu_seconds() - before


def searches_a_second(library: Path, game_path: Path, level_path: Path) -> float:
    """By one vgdl_solver, for a twentieth of a second."""
    vgdl = ctypes.CDLL(str(library))
    vgdl.vgdl_state_start.restype = ctypes.c_void_p
    game, level, solver = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_void_p()
    if (
        vgdl.vgdl_game_load(bytes(game_path), None, ctypes.byref(game), None)
        or vgdl.vgdl_level_load(game, bytes(level_path), ctypes.byref(level), None)
        or vgdl.vgdl_solver_create(game, ctypes.byref(solver), None)
    ):
        sys.exit(f"cannot load {level_path}")
    state = ctypes.c_void_p(vgdl.vgdl_state_start(level, ctypes.c_int64(0)))
    solution = ctypes.create_string_buffer(1 << 16)  # more than a vgdl_solution
    searches, start = 0, time.process_time()
    while (spent := time.process_time() - start) < 0.05:
        vgdl.vgdl_solver_run(solver, state, None, solution)
        searches += 1
    return searches / spent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vgdl")
    parser.add_argument("game", type=Path)
    parser.add_argument("--time", default="2s")
    options = parser.parse_args()
    game: Path = options.game
    paths = game.parent.glob(f"{game.stem}_lvl*.txt")
    levels = sorted(int(path.stem.rpartition("_lvl")[2]) for path in paths)
    if not levels:
        sys.exit(f"{game} has no levels beside it")
    results = {level: solve(options.vgdl, game, level, options.time) for level in levels}
    for wanted in ("solved", "unsolvable", "unknown"):
        found = [level for level, (verdict, _) in results.items() if verdict == wanted]
        print(f"{wanted}: {len(found)} of {len(levels)}", *([] if wanted == "solved" else [found]))
    median = statistics.median(seconds for _, seconds in results.values())
    print(f"median CPU time: {1000 * median:.0f} ms, start-up included")
    solved = [level for level in levels if results[level][0] == "solved"]
    quickest = sorted(solved, key=lambda level: results[level][1])[: len(levels) // 4]
    library = Path(options.vgdl).resolve().parent.parent / "lib" / "libvgdl.so"
    rates = [
        searches_a_second(library, game, game.with_name(f"{game.stem}_lvl{level}.txt"))
        for level in quickest
    ]
    if rates:
        rate = statistics.median(rates)
        print(f"searches a second on the quickest {len(rates)}: median {rate:.0f}")


if __name__ == "__main__":
    main()
