#!/usr/bin/env python3
"""The forward model's speed on GVGAI's grid games, as the tables of docs/benchmarks.md."""

import argparse
import csv
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SPEED = "rollout_steps_per_second"
GAMES = """aliens boulderdash butterflies chase frogs missilecommand portals sokoban survivezombies
zelda camelRace digdug firestorms infection firecaster overload pacman seaquest whackamole eggomania
freeway thesnowman""".split()

Figures = dict[str, float]


class Bench:
    def __init__(self, vgdl: Path, folder: Path, seconds: float) -> None:
        self.vgdl, self.folder, self.seconds = vgdl, folder, seconds

    def run(self, *words: object) -> str:
        command = [str(self.vgdl), *map(str, words)]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    def measure(self, game: str, level: Path | int = 0, repeats: int = 3) -> Figures:
        """The fastest of some runs, since other work on a machine only ever slows one down."""
        words = ["bench", self.folder / f"{game}.txt", level, "--json", "--lenient"]
        runs = [json.loads(self.run(*words, "--seconds", self.seconds)) for _ in range(repeats)]
        return max(runs, key=lambda figures: figures[SPEED])

    def rows(self, game: str) -> list[str]:
        rows = (self.folder / f"{game}_lvl0.txt").read_text().strip("\n").splitlines()
        return [row[: len(rows[0])].ljust(len(rows[0])) for row in rows]


def table(heading: str, rows: list[list[object]]) -> None:
    names = heading.split("|")
    for row in [names, ["---"] + ["---:"] * (len(names) - 1), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print()


def ratios(bench: Bench, baseline: Path) -> None:
    with baseline.open() as lines:
        theirs = {row["game"]: float(row[SPEED]) for row in csv.DictReader(lines)}
    # As long and as often as GVGAI was measured, since short runs profit more from quiet moments.
    like_theirs = Bench(bench.vgdl, bench.folder, 1.5)
    ours = {game: like_theirs.measure(game, repeats=2) for game in GAMES}
    rows: list[list[object]] = [
        [game, f"{theirs[game]:,.0f}", f"{round(f[SPEED], -3):,.0f}", f"{f[SPEED] / theirs[game]:.0f}",
         f["state_bytes"], f"{f['load_microseconds']:.0f}", f"{f['start_microseconds']:.1f}"]
        for game, f in ours.items()
    ]
    their_mean = statistics.geometric_mean(theirs[game] for game in GAMES)
    our_mean = statistics.geometric_mean(f[SPEED] for f in ours.values())
    medians = [statistics.median(f[key] for f in ours.values())
               for key in ("state_bytes", "load_microseconds", "start_microseconds")]
    rows.append(["**all**", f"{their_mean:,.0f}", f"{round(our_mean, -3):,.0f}",
                 f"**{our_mean / their_mean:.0f}**", *(f"{value:.0f}" for value in medians)])
    table("game|GVGAI|cvgdl|ratio|state, bytes|load, µs|start, µs", rows)


def slowest(bench: Bench) -> None:
    speeds = {}
    for level in sorted(bench.folder.glob("*_lvl0.txt")):
        game = level.name.removesuffix("_lvl0.txt")
        if (bench.folder / f"{game}.txt").exists():
            speeds[game] = bench.measure(game, repeats=2)
    ranked = sorted(speeds, key=lambda game: speeds[game][SPEED])
    print(f"{len(ranked)} games; median {statistics.median(f[SPEED] for f in speeds.values()):,.0f}\n")
    table("game|steps a second|state, bytes",
          [[game, f"{speeds[game][SPEED]:,.0f}", speeds[game]["state_bytes"]] for game in ranked[:5]])


def scaling(bench: Bench) -> None:
    """Ten copies of a level, 2 across and 5 down; and the level with nine such copies of walls."""
    rows: list[list[object]] = []
    growth: list[tuple[float, float]] = []
    with tempfile.TemporaryDirectory() as scratch:
        # One cell size for all three, since speeds are rounded down to whole pixels.
        sized = Bench(bench.vgdl, Path(scratch), bench.seconds)
        for game in GAMES:
            rules = (bench.folder / f"{game}.txt").read_text()
            small = bench.rows(game)
            block = 800 // max(len(small), len(small[0]))
            sized_rules = rules.replace("BasicGame", f"BasicGame square_size={block}", 1)
            (sized.folder / f"{game}.txt").write_text(sized_rules)
            width = len(small[0])
            walled = [row + "w" * width for row in small] + ["w" * 2 * width] * (4 * len(small))
            costs = []
            for layout in (small, [row * 2 for row in small] * 5, walled):
                level = sized.folder / "level.txt"
                level.write_text("\n".join(layout) + "\n")
                costs.append(1 / sized.measure(game, level, repeats=5)[SPEED])
            growth.append((costs[1] / costs[0], costs[2] / costs[0]))
            rows.append([game, *(f"{value:.1f}" for value in growth[-1])])
    rows.append(["**all**", *(f"**{statistics.geometric_mean(column):.1f}**" for column in zip(*growth))])
    table("game|ten times everything|ten times the cells, as walls", rows)


def threads(bench: Bench) -> None:
    """Two separate processes show what the machine's second core is worth at best."""
    games = [bench.folder / f"{game}.txt" for game in ("zelda", "aliens", "butterflies", "chase")]
    words = [bench.vgdl, "tournament", "--games", *games, "--agents", "mcts", "--budget", "50steps",
             "--runs", 4, "--seed", 1, "--threads"]

    def seconds(processes: int, thread_count: int) -> float:
        started = time.monotonic()
        running = [subprocess.Popen(list(map(str, [*words, thread_count])), stdout=subprocess.DEVNULL,
                                    stderr=subprocess.DEVNULL) for _ in range(processes)]
        if any([process.wait() for process in running]):
            raise SystemExit("the tournament failed")
        return (time.monotonic() - started) / processes

    rounds = [(seconds(1, 1), seconds(1, 2), seconds(2, 1)) for _ in range(7)]
    gains = [[times[0] / times[column] for times in rounds] for column in (1, 2)]
    table("against one thread|median|least|most",
          [[name, *(f"{pick(gain):.2f}" for pick in (statistics.median, min, max))]
           for name, gain in zip(("two threads", "two processes"), gains)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", type=Path, help="the examples folder of a GVGAI checkout")
    parser.add_argument("parts", nargs="*", help="ratios, slowest, scaling, threads (default: all)")
    parser.add_argument("--baseline", type=Path, default=Path(__file__).with_name("gvgai_speed.csv"),
                        help=f"GVGAI's speeds on this machine: CSV with columns game and {SPEED}")
    parser.add_argument("--vgdl", type=Path, default=ROOT / "build/bin/vgdl")
    parser.add_argument("--seconds", type=float, default=0.1, help="of CPU time for each run of slowest and scaling")
    args = parser.parse_args()
    bench = Bench(args.vgdl.resolve(), args.examples / "gridphysics", args.seconds)
    parts = {"ratios": lambda b: ratios(b, args.baseline), "slowest": slowest, "scaling": scaling,
             "threads": threads}
    for name in args.parts or parts:
        if name not in parts:
            parser.error(f"unknown part '{name}'")
        parts[name](bench)


if __name__ == "__main__":
    main()
