#!/usr/bin/env python3
"""The Likeliness-Matrix thesis's experiment, at a reduced budget: an evolution for each of its 20
games and three agents, every agent playing every best level, and the cost of one full run."""

import argparse
import tempfile
from pathlib import Path
from statistics import mean, median

from generator_runs import game_path, parser, print_heading, print_row, vgdl

GAMES = ["aliens", "boulderdash", "butterflies", "chase", "frogs", "missilecommand", "portals",
         "sokoban", "survivezombies", "zelda", "camelRace", "digdug", "firestorms", "infection",
         "firecaster", "overload", "pacman", "seaquest", "whackamole", "eggomania"]
AGENTS = ["mcts", "pareto-mcts", "return42"]
REDUCED = "likeliness:population=12,levels=1,quantities=log,max-width=14,max-height=10"

Outcome = tuple[int, int, list[float]]  # a level's width and height, and each agent's win rate


def evolve(arguments: argparse.Namespace, game: str, agent: str) -> Outcome | None:
    path = game_path(arguments, game)
    found, _ = vgdl(arguments, "generate", path, "--method", arguments.method, "--agent", agent,
                    "--budget", arguments.budget, "--fitness", arguments.fitness,
                    "--cpu-time", f"{arguments.seconds}s", "--seed", arguments.seed)
    if not found["levels"]:
        return None
    best = found["levels"][0]
    rates = []
    with tempfile.TemporaryDirectory() as folder:
        level = Path(folder) / "level.txt"
        level.write_text(best["level"], encoding="utf-8")
        for player in AGENTS:
            played, _ = vgdl(arguments, "play", path, level, "--agent", player, "--budget",
                             arguments.budget, "--runs", arguments.plays, "--seed", 1)
            rates.append(mean(run["win"] for run in played["runs"]))
    return best["width"], best["height"], rates


def percentages(rates: list[float]) -> str:
    return " / ".join(f"{100 * rate:.0f}" for rate in rates)


def cross_play(arguments: argparse.Namespace) -> None:
    print_heading(["game", *(f"evolved with {agent}" for agent in AGENTS)])
    results = []
    for game in arguments.games:
        row = [evolve(arguments, game, agent) for agent in AGENTS]
        print_row([game, *(f"{one[0]}x{one[1]}: {percentages(one[2])}" if one else "none"
                           for one in row)])
        results.append(row)

    print_heading(["evolved with", "games won", "median cells", "% won by " + " / ".join(AGENTS)])
    for column, agent in enumerate(AGENTS):
        found = [one for row in results if (one := row[column])]
        if found:
            rates = [mean(one[2][player] for one in found) for player in range(len(AGENTS))]
            print_row([agent, len(found), round(median(one[0] * one[1] for one in found)),
                       percentages(rates)])
    print(f"\nWinnable levels for {sum(map(any, results))} of {len(results)} games.")


def full_run(arguments: argparse.Namespace) -> None:
    """The thesis's population, generations, levels and plays, on small levels with a small budget."""
    found, seconds = vgdl(arguments, "generate", game_path(arguments, arguments.full_game),
                          "--method", arguments.full_method, "--agent", "mcts", "--budget",
                          arguments.full_budget, "--evaluations", 50 * 50 * 3,
                          "--seed", arguments.seed, quiet=False)
    best = found["levels"][0] if found["levels"] else None
    print_heading(["game", "levels", "winnable", "plays", "steps", "CPU seconds", "best"])
    print_row([arguments.full_game,
               *(f"{found[key]:,}" for key in ("evaluations", "winnable", "plays", "steps")),
               round(seconds),
               f"{best['width']}x{best['height']}, {best['fitness']:.0f}" if best else "none"])


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--part", choices=["games", "full", "both"], default="both")
    options.add_argument("--games", nargs="+", default=GAMES)
    options.add_argument("--seconds", type=float, default=4, help="of CPU for each evolution")
    options.add_argument("--method", default=REDUCED)
    options.add_argument("--fitness", default="thesis:runs=1")
    options.add_argument("--budget", default="100steps")
    options.add_argument("--plays", type=int, default=10, help="by each agent of each best level")
    options.add_argument("--seed", type=int, default=1)
    options.add_argument("--full-game", default="portals")
    options.add_argument("--full-method", default="likeliness:max-width=12,max-height=8")
    options.add_argument("--full-budget", default="20steps")
    arguments = options.parse_args()
    if arguments.part != "full":
        cross_play(arguments)
    if arguments.part != "games":
        full_run(arguments)


if __name__ == "__main__":
    main()
