#!/usr/bin/env python3
"""The two measured experiments of the MCHAMR paper."""

import json
import random
from pathlib import Path
from statistics import fmean
from typing import Sequence

from generator_runs import print_heading, print_row
from tile_runs import Lab, main, spread

HOUSE = ["#####", "#...#", "#...#", "#...#", "#####"]
ROAD = ["====="] * 5
SAMPLES = 5


def windows(lab: Lab) -> None:
    """Trains towns in which a tile counts only as a whole block of m by m cells."""
    shown = (1, 10, 25, 50)
    print_heading(["m", *(f"Generation {generation}" for generation in shown)])
    for m in (1, 2, 3, 4, 5, 10):
        runs = [lab.train(f"window-{m}", seed, "--domain", "town", "--size", f"{10 * m}x{10 * m}",
                          "--fitness", f"probability,strict-reach,shrink={m}", "--generations", 50,
                          "--options", "one-hot,iterations=3,start=0") for seed in lab.seeds(10)]
        print_row([m, *(spread((run["history"][generation - 1] for run in runs), 3)
                        for generation in shown)])


def read_layouts(lab: Lab) -> list[list[str]]:
    """Without --layouts, 20 plans are drawn by fair coins, as the paper's were."""
    if lab.arguments.layouts:
        return [line.split() for line in lab.arguments.layouts.read_text().splitlines() if line]
    coins = random.Random(1)
    return [[f"{coins.getrandbits(5):05b}" for _ in range(5)] for _ in range(20)]


def learn(lab: Lab, name: str, seed: int, rows: Sequence[str], start: str) -> Path:
    """Trains on a target, from a map of `start`. Tiles are numbered as they first appear."""
    target = lab.work / f"{name}.txt"
    target.write_text("\n".join(rows) + "\n")
    tile = list(dict.fromkeys("".join(rows))).index(start)
    return Path(lab.train(name, seed, "--target", target, "--options", f"start={tile}")["model"])


def overlap(lab: Lab, nodes: dict[str, object], target: Sequence[str]) -> float:
    file = lab.work / "composition.json"
    file.write_text(json.dumps({"format": "cvgdl-composition", "version": 1, "root": "whole",
                                "size": [len(target[0]), len(target)], "nodes": nodes}))
    made = "".join(lab.run("compose", file, "--seed", seed) for seed in range(SAMPLES))
    return fmean(a == b for a, b in zip("".join(made.split()), "".join(target) * SAMPLES))


def composed(lab: Lab) -> None:
    """A town and a house generator, trained apart, against one generator for the whole."""
    scores: dict[str, list[float]] = {"House alone": [], "Plan alone": [], "Composed": [], "Flat": []}
    for number, plan in enumerate(read_layouts(lab)):
        whole = ["".join((HOUSE if tile == "1" else ROAD)[y] for tile in row)
                 for row in plan for y in range(5)]
        rows = []
        for seed in lab.seeds(10):
            house = {"model": learn(lab, "house", 100 * seed + number, HOUSE, ".").name}
            town = {"model": learn(lab, f"plan-{number}", seed, plan, "0").name}
            flat = {"model": learn(lab, f"flat-{number}", seed, whole, "=").name}
            tree = {"whole": {**town, "cell": [5, 5], "coalesce": "off", "rename": {"0": "="},
                              "tiles": {"1": "house"}}, "house": house}
            rows.append([overlap(lab, {"whole": house}, HOUSE), overlap(lab, {"whole": town}, plan),
                         overlap(lab, tree, whole), overlap(lab, {"whole": flat}, whole)])
        for column, values in zip(scores.values(), zip(*rows)):
            column.append(fmean(values))
    print_heading(list(scores))
    print_row(spread(column, 3) for column in scores.values())
    wins = sum(a > b for a, b in zip(scores["Composed"], scores["Flat"]))
    print(f"\nComposed is ahead on {wins} of {len(scores['Flat'])} layouts")


if __name__ == "__main__":
    main(__doc__, {"windows": windows, "composed": composed})
