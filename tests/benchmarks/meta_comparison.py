#!/usr/bin/env python3
"""The Meta Generator paper's comparison, at a reduced budget: meta against the random and
constructive Population Generators on three games, and the cost of the paper's five hours."""

import argparse
import sqlite3
import tempfile
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median, stdev

from generator_runs import game_path, parser, print_heading, print_row, vgdl

GAMES = ["butterflies", "freeway", "thesnowman"]
METHODS = ["meta", "random", "constructive"]
WEIGHTS = {"win_lead": 3, "score_lead": 2, "danger": 2, "danger_rate": 1, "interactions": 1,
           "unique_interactions": 1, "solution_length": 1}
MOMENTS = [0.125, 0.25, 0.5, 1.0]
PAPER_MOVES = 5 * 3600 * 25  # five hours at 40 ms a move


@dataclass
class Level:
    moment: float  # how much of its run's work was done once it had been evaluated
    area: int
    winnable: bool
    factors: dict[str, float]  # empty if it was not playable


def search(arguments: argparse.Namespace, game: str, method: str, seed: int) -> list[Level]:
    with tempfile.TemporaryDirectory() as folder:
        vgdl(arguments, "generate", game_path(arguments, game), "--method", method,
             "--agent", arguments.agent, "--budget", arguments.budget,
             "--fitness", arguments.fitness, "--cpu-time", f"{arguments.seconds}s",
             "--seed", seed, "--out", folder)
        with closing(sqlite3.connect(Path(folder) / "run.db")) as database:
            database.row_factory = sqlite3.Row
            rows = database.execute("SELECT * FROM levels ORDER BY number").fetchall()
    total = max(1, sum(row["steps"] for row in rows))
    levels = []
    done = 0
    for row in rows:
        done += row["steps"]
        factors = {name: row[name] for name in WEIGHTS if row[name] is not None}
        levels.append(Level(done / total, row["width"] * row["height"], bool(row["winnable"]),
                            factors if row["playable"] else {}))
    return levels


class PooledScale:
    """The 8-factor fitness, scaled over the levels of all runs of a game."""

    def __init__(self, levels: list[Level]) -> None:
        seen = {name: [level.factors[name] for level in levels if name in level.factors] or [0]
                for name in WEIGHTS}
        self.bounds = {name: (min(values), max(values)) for name, values in seen.items()}

    def fitness(self, level: Level) -> float:
        total = 0.0
        for name, value in level.factors.items():
            low, high = self.bounds[name]
            total += WEIGHTS[name] * (value - low) / (high - low) if high > low else 0
        return total / sum(WEIGHTS.values()) - (0 if level.winnable else 1)

    def best_by(self, run: list[Level], moment: float) -> float:
        return max((self.fitness(level) for level in run if level.moment <= moment), default=-1)


def compare(arguments: argparse.Namespace) -> None:
    times = [f"{moment * arguments.seconds:g} s" for moment in MOMENTS]
    print_heading(["game", "method", *times, "deviation", "seeds won", "levels", "best's cells"])
    for game in arguments.games:
        runs = {method: [search(arguments, game, method, seed + 1) for seed in range(arguments.seeds)]
                for method in arguments.methods}
        scale = PooledScale([level for group in runs.values() for run in group for level in run])
        for method, group in runs.items():
            curve = [mean(scale.best_by(run, moment) for run in group) for moment in MOMENTS]
            finals = [scale.best_by(run, 1) for run in group]
            areas = [max(run, key=scale.fitness).area for run in group if run] or [0]
            print_row([game, method, *(f"{value:.2f}" for value in curve),
                       f"{stdev(finals):.2f}" if len(finals) > 1 else "-",
                       sum(any(level.winnable for level in run) for run in group),
                       round(mean(map(len, group))), round(median(areas))])


def cost(arguments: argparse.Namespace) -> None:
    """Times the agent on GVGAI's own levels, and scales that to the moves of five hours."""
    print_heading(["game", "moves timed", "ms a move", f"CPU seconds for {PAPER_MOVES:,} moves"])
    for game in arguments.games:
        moves, seconds = 0, 0.0
        for level in range(5):
            played, spent = vgdl(arguments, "play", game_path(arguments, game), level, "--agent",
                                 arguments.agent, "--budget", arguments.paper_budget, "--seed", 1)
            moves += played["runs"][0]["ticks"]
            seconds += spent
        print_row([game, f"{moves:,}", f"{1000 * seconds / moves:.2f}",
                   round(PAPER_MOVES * seconds / moves)])


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--seconds", type=float, default=6, help="of CPU for each run")
    options.add_argument("--seeds", type=int, default=5)
    options.add_argument("--games", nargs="+", default=GAMES)
    options.add_argument("--methods", nargs="+", default=METHODS)
    options.add_argument("--agent", default="yolobot")
    options.add_argument("--budget", default="40steps")
    options.add_argument("--fitness", default="factors:runs=1,every=20")
    options.add_argument("--paper-budget", default="870steps",
                         help="what GVGAI's forward model does in 40 ms")
    arguments = options.parse_args()
    compare(arguments)
    cost(arguments)


if __name__ == "__main__":
    main()
