#!/usr/bin/env python3
"""Reruns the tables of the PCGNN paper: five seeds, 100 levels each. Times are CPU time."""

from typing import Any, Sequence

from generator_runs import print_heading, print_row
from tile_runs import Lab, duration, main, spread

LEVELS = 100
MEASURES = ("solvable", "compression_distance", "astar_diversity", "leniency", "astar_difficulty")
COLUMNS = ("Per level", "Training", "Solvable", "Compression", "A* diversity", "Leniency",
           "A* difficulty")

# The papers' own settings, flaws included.
PUBLISHED = {
    "maze": ("--fitness", "path", "--options", "novelty=published,audition=0"),
    "mario": ("--options", "novelty=published,audition=0,levels=6,level-weight=2"),
}
BASELINES = {
    "maze": {"DirectGA+": "plus", "DirectGA (Novelty)": "novelty"},
    "mario": {"DirectGA": "plain", "DirectGA+": "plus", "DirectGA (Novelty)": "novelty"},
}
HASHES = ("hash-average", "hash-perceptual", "hash-simple", "hash-wavelet")
DISTANCES = {
    "maze": ("hamming", "euclidean", "js", "path", "window", "window2", *HASHES),
    "mario": ("euclidean", *HASHES),
}


def report(lab: Lab, title: str, name: str, sources: Sequence[Sequence[object]],
           training: Sequence[float] = (), every: bool = False) -> None:
    """One row: `sources` has the words that make each seed's levels."""
    summaries, times = [], []
    for seed, source in enumerate(sources):
        files, seconds = lab.generate(name, seed, LEVELS, *source)
        summaries.append(lab.ask("metrics", *files, *(["--all"] if every else []))["summary"])
        times.append(seconds)
    print_row([title, duration(times), duration(training) if training else "-",
               *(spread((summary[key] for summary in summaries), 3) for key in MEASURES)])


def trained(lab: Lab, name: str, domain: str, *words: str) -> list[Any]:
    return [lab.train(name, seed, "--domain", domain, *words) for seed in lab.seeds(5)]


def report_pcgnn(lab: Lab, title: str, name: str, domain: str, *words: str) -> None:
    runs = trained(lab, name, domain, *words)
    report(lab, title, name, [[run["model"]] for run in runs], [run["cpu_seconds"] for run in runs])


def directga(domain: str, variant: str) -> list[str]:
    return ["--domain", domain, "--method", f"directga:variant={variant},novelty=published"]


def methods(lab: Lab, domain: str) -> None:
    print_heading([domain, *COLUMNS])
    report_pcgnn(lab, "PCGNN", domain, domain)
    report_pcgnn(lab, "PCGNN as published", f"{domain}-published", domain, *PUBLISHED[domain])
    for title, variant in BASELINES[domain].items():
        report(lab, title, f"{domain}-{variant}", [directga(domain, variant) for _ in lab.seeds(5)])
    report(lab, "Random", f"{domain}-random",
           [["--domain", domain, "--method", "random"] for _ in lab.seeds(5)], every=True)


def distances(lab: Lab, domain: str) -> None:
    print_heading([f"{domain}, as published", *COLUMNS])
    *flags, options = PUBLISHED[domain]
    for distance in DISTANCES[domain]:
        report_pcgnn(lab, distance, f"{domain}-{distance}", domain, *flags,
                     f"{options},distance={distance}")


def at_size(lab: Lab, name: str, size: str, count: int,
            sources: Sequence[Sequence[object]]) -> list[str]:
    solvable, times = [], []
    for seed, source in enumerate(sources):
        files, seconds = lab.generate(f"{name}-{size}", seed, count, *source, "--size", size)
        solvable.append(lab.ask("metrics", *files, "--no-pairs")["summary"]["solvable"])
        times.append(seconds)
    return [f"{spread(solvable)} of {count}", duration(times)]


def sizes(lab: Lab, domain: str, counts: dict[str, tuple[int, int]]) -> None:
    """`counts` has the levels for each seed of PCGNN and of DirectGA+, which is far slower."""
    models = [[run["model"]] for run in trained(lab, domain, domain)]
    searches = [directga(domain, "plus") for _ in models]
    print_heading([domain, "PCGNN solvable", "per level", "DirectGA+ solvable", "per level"])
    for size, (networked, searched) in counts.items():
        baseline = at_size(lab, f"{domain}-plus", size, searched, searches)
        print_row([size, *at_size(lab, domain, size, networked, models), *baseline])


def maze_sizes(lab: Lab) -> None:
    counts = {f"{side}x{side}": (LEVELS, 10 if side <= 30 else 1)
              for side in (10, 14, *range(20, 101, 10))}
    sizes(lab, "maze", counts)
    times = [lab.generate("maze-2000", seed, 1, run["model"], "--size", "2000x2000", "--solvable")[1]
             for seed, run in enumerate(trained(lab, "maze", "maze"))]
    print(f"\nPCGNN at 2000x2000: {duration(times)}")


if __name__ == "__main__":
    main(__doc__, {
        "maze": lambda lab: methods(lab, "maze"),
        "mario": lambda lab: methods(lab, "mario"),
        "maze-sizes": maze_sizes,
        "mario-sizes": lambda lab: sizes(
            lab, "mario", {f"{width}x14": (20, 20) for width in (28, 56, 85, 114, 171, 228)}),
        "maze-distances": lambda lab: distances(lab, "maze"),
        "mario-distances": lambda lab: distances(lab, "mario"),
    })
