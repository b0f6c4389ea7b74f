#!/usr/bin/env python3
"""Checks that doNothing, random and osla play as GVGAI's agents do, within sampling error.

Usage: sample_agents.py VGDL EXAMPLES RESULTS.csv

EXAMPLES is GVGAI's examples folder. RESULTS.csv has the Java agents' results over the five levels
of each game, in the columns agent, game, runs, wins, mean_score and mean_ticks.
"""
import csv
import json
import math
import statistics
import subprocess
import sys
from typing import Any

AGENTS = {"doNothing": "doNothing", "random": "random", "oneStepLookAhead": "osla"}
RUNS = 6
# Each leaves about a 5% chance of any false alarm among all the comparisons of its kind.
MOST_FOR_AN_AGENT = 2.4
MOST_FOR_A_GAME = 3.7

Play = dict[str, Any]


def play(vgdl: str, examples: str, games: list[str]) -> list[Play]:
    paths = [f"{examples}/gridphysics/{game}.txt" for game in games]
    command = [vgdl, "tournament", "--json", "--seed", "1", "--levels", "0-4", "--runs", str(RUNS),
               "--agents", *AGENTS.values(), "--games", *paths]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    plays: list[Play] = json.loads(done.stdout)["runs"]
    return plays


def excess_wins(ours: list[Play], theirs: dict[str, str]) -> tuple[float, float]:
    """Their wins above an even share of all wins, and the (hypergeometric) variance of that."""
    runs, wins = int(theirs["runs"]), int(theirs["wins"])
    total = runs + len(ours)
    rate = (wins + sum(run["win"] for run in ours)) / total
    return wins - runs * rate, runs * len(ours) * rate * (1 - rate) / (total - 1)


def deviations(ours: list[float], their_mean: float, their_runs: int) -> float:
    """How many standard errors the means are apart, less 1 for rounding and GVGAI's tick count."""
    gap = max(0.0, abs(statistics.fmean(ours) - their_mean) - 1)
    error = statistics.stdev(ours) * math.sqrt(1 / len(ours) + 1 / their_runs)
    return gap / error if error > 0 else math.inf if gap > 0 else 0


def compare(agent: str, rows: list[dict[str, str]], plays: list[Play]) -> bool:
    agrees = True
    total_excess = total_variance = 0.0
    for row in rows:
        ours = [run for run in plays if run["game"] == row["game"]]
        excess, variance = excess_wins(ours, row)
        total_excess += excess
        total_variance += variance
        gaps = {"wins": abs(excess) / math.sqrt(variance) if variance > 0 else 0}
        for figure in ("score", "ticks"):
            gaps[figure] = deviations([run[figure] for run in ours], float(row[f"mean_{figure}"]),
                                      int(row["runs"]))
        for figure, gap in gaps.items():
            if gap > MOST_FOR_A_GAME:
                print(f"{agent}, {row['game']}: {figure} off by {gap:.1f} standard errors")
                agrees = False
    gap = abs(total_excess) / math.sqrt(total_variance)
    our_rate = statistics.fmean(run["win"] for run in plays)
    their_rate = sum(int(row["wins"]) for row in rows) / sum(int(row["runs"]) for row in rows)
    print(f"{agent}: wins {our_rate:.1%} of {len(plays)}, GVGAI's {their_rate:.1%}; "
          f"{gap:.1f} standard errors apart")
    return agrees and gap <= MOST_FOR_AN_AGENT


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    vgdl, examples, results = sys.argv[1:]
    with open(results, newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["agent"] in AGENTS]
    plays = play(vgdl, examples, sorted({row["game"] for row in rows}))
    verdicts = [compare(ours, [row for row in rows if row["agent"] == theirs],
                        [run for run in plays if run["agent"] == ours])
                for theirs, ours in AGENTS.items()]
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
