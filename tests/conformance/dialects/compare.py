#!/usr/bin/env python3
"""Compares `vgdl trace` with an original engine, tick by tick. See docs/dialects.md."""

import argparse
import collections
import hashlib
import random
import re
import subprocess
from pathlib import Path

import random_games

TICKS = {"random": 60, "given": 150}


def write_actions(path: Path, seed: int | str, ticks: int) -> None:
    """Runs of one letter, which get further than single ones."""
    dice = random.Random(seed)
    letters = []
    while len(letters) < ticks:
        letters += dice.choice("NULDRFULDR") * dice.choice([1, 1, 2, 3])
    path.write_text(" ".join(letters[:ticks]) + "\n")


def make_jobs(options: argparse.Namespace) -> list[list[Path]]:
    jobs = []
    for seed in range(options.first, options.first + options.random):
        stem = options.out / str(seed)
        game, level = random_games.make(options.dialect, seed)
        stem.with_suffix(".txt").write_text(game)
        stem.with_suffix(".level").write_text(level)
        write_actions(stem.with_suffix(".actions"), seed, TICKS["random"])
        jobs.append([stem.with_suffix(end) for end in (".txt", ".level", ".actions", ".trace")])
    for level in options.levels:
        game = level.with_name(re.sub(r"_lvl\w+", "", level.name))
        for play in range(options.plays):
            stem = options.out / f"{level.stem}-{play}"
            write_actions(stem.with_suffix(".actions"), stem.name, TICKS["given"])
            jobs.append([game, level, stem.with_suffix(".actions"), stem.with_suffix(".trace")])
    return jobs


def our_trace(options: argparse.Namespace, game: Path, level: Path, actions: Path) -> str:
    command = [options.vgdl, "trace", game, level, "--dialect", options.dialect, "--seed", "1"]
    result = subprocess.run(
        [*command, "--actions", actions], capture_output=True, text=True, check=False
    )
    return result.stdout or result.stderr


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vgdl", type=Path)
    parser.add_argument("dialect", choices=["py-vgdl-1", "py-vgdl-2", "empa"])
    parser.add_argument("python", help="an interpreter that can run the engine")
    parser.add_argument("checkout", help="of the engine")
    parser.add_argument("out", type=Path, help="gets the games, actions and the engine's traces")
    parser.add_argument("levels", type=Path, nargs="*", help="GAME_lvlN.txt, beside GAME.txt")
    parser.add_argument("--plays", type=int, default=1, help="of each of those levels")
    parser.add_argument("--random", type=int, default=0, help="how many random games")
    parser.add_argument("--first", type=int, default=0, help="the seed of the first of them")
    options = parser.parse_intermixed_args()
    options.out.mkdir(parents=True, exist_ok=True)

    jobs = make_jobs(options)
    subprocess.run(
        [options.python, Path(__file__).with_name("record.py"), options.dialect, options.checkout],
        input="".join(" ".join(map(str, job)) + "\n" for job in jobs),
        text=True,
        stdout=subprocess.DEVNULL,
        check=True,
    )
    tally = collections.Counter()
    digests = []
    for game, level, actions, trace in jobs:
        theirs = trace.read_text()
        *lines, last = theirs.splitlines(keepends=True)
        whole = last.startswith("end")
        ticks = theirs.count("\ntick ")
        if ticks == 0:
            tally[f"not compared, since the first tick {last.split()[0]}"] += 1
            continue
        ours = our_trace(options, game, level, actions)
        if whole:
            digests.append(f"{trace.stem} {hashlib.sha256(theirs.encode()).hexdigest()[:16]}\n")
        if ours == theirs if whole else ours.startswith("".join(lines)):
            tally["match to the end" if whole else f"match until a tick {last.split()[0]}"] += 1
            tally["ticks in those that match"] += ticks
        else:
            tally["DIFFER"] += 1
            trace.with_suffix(".ours").write_text(ours)
            print("differs:", trace)
    (options.out / "digests").write_text("".join(digests))
    for what, count in sorted(tally.items()):
        print(f"{count:7} {what}")
    return tally["DIFFER"] > 0


if __name__ == "__main__":
    raise SystemExit(main())
