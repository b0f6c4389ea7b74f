#!/usr/bin/env python3
"""Measures the champion on GVGAI's levels, and prints a table for docs/champion.md.

EXAMPLES is GVGAI's examples folder. The set `benchmark` is the 22 games that the champion was tuned
on. The set `held-out` is every third of the other grid games that have five levels, in byte order
of their names, up to 30.
"""
import argparse
import json
import resource
import subprocess
import sys
from pathlib import Path
from typing import Any

BENCHMARK = """aliens boulderdash butterflies camelRace chase digdug eggomania firecaster firestorms
    freeway frogs infection missilecommand overload pacman portals seaquest sokoban survivezombies
    thesnowman whackamole zelda""".split()
HELD_OUT_GAMES = 30


def held_out(folder: Path) -> list[str]:
    names = sorted(path.name.removesuffix("_lvl4.txt") for path in folder.glob("*_lvl4.txt"))
    others = [name for name in names if name not in BENCHMARK
              and (folder / f"{name}.txt").exists() and (folder / f"{name}_lvl0.txt").exists()]
    return others[::3][:HELD_OUT_GAMES]


def play(options: argparse.Namespace, game: Path) -> list[dict[str, Any]]:
    command = [options.vgdl, "tournament", "--json", "--agents", "champion", "--games", str(game),
               "--levels", options.levels, "--runs", str(options.runs), "--budget", options.budget,
               "--seed", "1", "--threads", "1"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    runs: list[dict[str, Any]] = json.loads(done.stdout)["runs"]
    return runs


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vgdl")
    parser.add_argument("examples", type=Path)
    parser.add_argument("set", choices=["benchmark", "held-out"])
    parser.add_argument("budget")
    parser.add_argument("--levels", default="0-4")
    parser.add_argument("--runs", type=int, default=1, help="plays of each level")
    options = parser.parse_args()

    folder = options.examples / "gridphysics"
    wins = plays = ticks = 0
    print("| Game | Won | Levels lost |\n|---|---|---|")
    for game in BENCHMARK if options.set == "benchmark" else held_out(folder):
        runs = play(options, folder / f"{game}.txt")
        lost = [str(run["level"]) for run in runs if not run["win"]]
        wins += len(runs) - len(lost)
        plays += len(runs)
        ticks += sum(run["ticks"] for run in runs)
        print(f"| {game} | {len(runs) - len(lost)}/{len(runs)} | {' '.join(lost)} |", flush=True)
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    print(f"\nWon {wins} of {plays} ({100 * wins / plays:.1f}%) in {cpu_seconds():.0f} CPU seconds: "
          f"{1000 * cpu_seconds() / ticks:.2f} ms a move. Largest process: {megabytes:.0f} MB.")


if __name__ == "__main__":
    main()
