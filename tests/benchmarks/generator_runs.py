"""What the two reproductions of published generators share: running vgdl and printing tables."""

import argparse
import json
import resource
import subprocess
from pathlib import Path
from typing import Any, Iterable, Sequence

NO_LEVEL = 3


def parser(description: str | None) -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(description=description)
    result.add_argument("examples", type=Path, help="GVGAI's examples folder")
    result.add_argument("--vgdl", default="build/bin/vgdl", help="the command to run")
    result.add_argument("--threads", type=int, default=1)
    return result


def game_path(arguments: argparse.Namespace, game: str) -> Path:
    return Path(arguments.examples) / "gridphysics" / f"{game}.txt"


def vgdl(arguments: argparse.Namespace, *words: object, quiet: bool = True) -> tuple[Any, float]:
    """The command's JSON document, and the CPU seconds that it took."""
    line = [arguments.vgdl, *map(str, words), "--threads", str(arguments.threads), "--json"]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE if quiet else None,
                          text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode not in (0, NO_LEVEL):
        raise SystemExit(f"{' '.join(line)} failed:\n{done.stderr or ''}")
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return json.loads(done.stdout), seconds


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_heading(names: Sequence[str]) -> None:
    print()
    print_row(names)
    print("|" + "---|" * len(names))
