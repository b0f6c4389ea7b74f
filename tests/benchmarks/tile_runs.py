"""What the experiments on tile generators share: running vgdl, keeping results, and tables."""

import argparse
import hashlib
import json
import statistics
import subprocess
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, Sequence


class Lab:
    """Runs `vgdl tiles`. Each answer is kept in the work folder, so a second run goes on from it."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.work: Path = arguments.work
        self.work.mkdir(parents=True, exist_ok=True)

    def seeds(self, usual: int) -> range:
        return range(self.arguments.seeds or usual)

    def run(self, *words: object) -> str:
        line = [self.arguments.vgdl, "tiles", *map(str, words)]
        done = subprocess.run(line, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(line[:20])} failed:\n{done.stderr}")
        return done.stdout

    def ask(self, command: str, *words: object) -> Any:
        name = hashlib.sha256(repr([command, *map(str, words)]).encode()).hexdigest()[:20]
        kept = self.work / f"{command}-{name}.json"
        if not kept.exists():
            threads = [] if command == "compare" else ["--threads", self.arguments.threads]
            kept.write_text(self.run(command, *words, *threads, "--json"))
        return json.loads(kept.read_text())

    def train(self, name: str, seed: int, *words: object) -> Any:
        return self.ask("train", *words, "--seed", seed, "--out", self.work / f"{name}-{seed}.json")

    def generate(self, name: str, seed: int, count: int, *words: object) -> tuple[list[str], float]:
        """The files of the levels, and the CPU seconds that each took."""
        folder = self.work / f"{name}-{seed}"
        made = self.ask("generate", *words, "--seed", seed, "--count", count, "--out", folder)
        return [level["file"] for level in made["levels"]], made["cpu_seconds_per_level"]


def main(description: str | None, parts: Mapping[str, Callable[[Lab], None]]) -> None:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)} (default: all)")
    parser.add_argument("--vgdl", default="build/bin/vgdl", help="the command to run")
    parser.add_argument("--work", type=Path, default=Path("build/tile-experiments"))
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seeds", type=int, help="in place of the paper's number")
    parser.add_argument("--example", type=Path, help="the level to learn from")
    parser.add_argument("--layouts", type=Path, help="town plans, one a line, as rows of 0 and 1")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"unknown parts: {', '.join(sorted(unknown))}")
    lab = Lab(arguments)
    for name in arguments.parts or parts:
        parts[name](lab)


def spread(values: Iterable[float | None], digits: int = 2) -> str:
    """The mean and the population's deviation, as the papers give them."""
    known = [value for value in values if value is not None]
    if not known:
        return "-"
    return f"{statistics.fmean(known):.{digits}f} ({statistics.pstdev(known):.{digits}f})"


def duration(seconds: Sequence[float]) -> str:
    mean = statistics.fmean(seconds)
    if mean < 1e-3:
        return f"{mean * 1e6:.3g} µs"
    return f"{mean * 1e3:.3g} ms" if mean < 1 else f"{mean:.3g} s"
