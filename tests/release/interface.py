#!/usr/bin/env python3
"""Checks that a build still has every flag, option key, JSON key and column of a release.

    tests/release/interface.py VGDL INTERFACE_FILE

A row of the file is `flag`, `option` or `key`, and then what must still be there. Flags and options
are tried, not looked up in the help, so an older name that the help no longer shows still counts.
"""

import contextlib
import json
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent

# Put last on a line. If it is the word that gets refused, all before it was accepted.
UNKNOWN = "no-such-name"

# Where options are listed, and a command that takes the listed owner's name and options.
OPTION_LISTS = {
    "list agents": "play zelda 0 --agent ",
    "list methods": "generate zelda --method ",
    "list fitnesses": "evaluate zelda 0 --fitness ",
    "tiles generate --help": "tiles generate {} --method ",
}
# What those methods of `tiles generate` need besides.
TILE_INPUTS = {"pcgnn": "maze", "etpkldiv": "--like coins_lvl0.txt", "wfc": "--like coins_lvl0.txt"}
TRAINING = "tiles train --domain maze --out model.json --options "

SEARCH = "generate coins.txt --agent osla --seed 5 --evaluations 30"
# In order, since some read what others wrote.
JSON_COMMANDS = {
    "generate": f"{SEARCH} --out auto",
    "generate-meta": f"{SEARCH} --method meta --out meta",
    "generate-likeliness": f"{SEARCH} --method likeliness:levels=1,most-width=9,most-height=9 "
    "--out likeliness",
    "play": "play coins.txt 0 --agent mcts --budget 2ms --seed 1 --runs 2",
    "play-two": "play harvest 0 --agent osla --agent random --seed 1 --record two.replay",
    "replay": "replay harvest 0 two.replay",
    "solve": "solve sokoban 0",
    "evaluate-factors": "evaluate coins.txt 0 --agent osla --seed 1 --fitness factors",
    "evaluate-thesis": "evaluate coins.txt 0 --agent osla --seed 1 --fitness thesis",
    "evaluate-fi2pop": "evaluate coins.txt 0 --agent osla --seed 1 --fitness fi2pop",
    "tournament": "tournament --games coins.txt --agents osla random --seed 1 --csv plays.csv",
    "check": "check coins.txt 0 two.replay",
    "describe": "describe zelda",
    "bench": "bench coins.txt 0 --seconds 0.05",
    "train": f"{TRAINING}population=20,levels=11 --size 6x6 --generations 2 --seed 1",
    "mazes": "tiles generate maze --seed 1 --count 3 --solvable --out mazes",
    "marios": "tiles generate mario --seed 1 --count 2 --out marios",
    "tiles-generate": "tiles generate maze --seed 1",
    "maze-metrics": "tiles metrics mazes/maze_lvl0.txt mazes/maze_lvl1.txt",
    "mario-metrics": "tiles metrics marios/mario_lvl0.txt marios/mario_lvl1.txt",
    "compare": "tiles compare mazes/maze_lvl0.txt mazes/maze_lvl1.txt",
    "compare-like": "tiles compare mazes/maze_lvl0.txt --like mazes/maze_lvl1.txt",
    "clusters": "tiles compare mazes/maze_lvl0.txt mazes/maze_lvl1.txt mazes/maze_lvl2.txt",
}
JSON_FILES = ("meta/coins_params.json", "likeliness/coins_params.json", "model.json")


def run(program: Path, line: str, folder: str | Path = HERE) -> subprocess.CompletedProcess[str]:
    command = [str(program), *line.split()]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def flags(program: Path, command: str = "") -> Iterator[str]:
    text = run(program, f"{command} --help").stdout
    if " COMMAND " in text:
        for name in re.findall(r"(?m)^  ([a-z]+)  ", text):
            yield from flags(program, f"{command} {name}".strip())
        return
    yield f"flag {command}"
    section = text.partition("\nOptions:\n")[2].partition("\n\n")[0]
    for flag, value in re.findall(r"(?m)^  (--[\w-]+)( [A-Z])?", section):
        yield f"flag {command} {flag}{' 1' if value else ''}"


def settings(line: str) -> list[str]:
    """The key of a line of help with its default, or with each of its choices."""
    key, default = line.split()[0].split("=")
    choices = re.search(r"\(([\w-]+(?:\|[\w-]+)+)\)$", line)
    return [f"{key}={value}," for value in (choices[1].split("|") if choices else [default])]


def options(program: Path) -> Iterator[str]:
    for listing, command in OPTION_LISTS.items():
        text = run(program, listing).stdout.split("\nMethods:\n")[-1].partition("\n\n")[0]
        owner = ""
        for line in text.splitlines():
            word = line.split()[0]
            if "=" in word:
                yield from (owner + setting for setting in settings(line))
            elif not word.endswith(".so"):
                inputs = TILE_INPUTS.get(word, "--domain maze")
                owner = f"option {command.format(inputs)}{word}:"
                yield owner
    for line in re.findall(r"(?m)^  [\w-]+=.*", run(program, "tiles train --help").stdout):
        yield from (f"option {TRAINING}{setting}" for setting in settings(line))


def json_keys(value: object, path: str) -> Iterator[str]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from json_keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from json_keys(item, f"{path}[]")


def keys(program: Path) -> list[str]:
    found: set[str] = set()
    with tempfile.TemporaryDirectory() as folder:
        for file in HERE.glob("coins*.txt"):
            shutil.copy(file, folder)
        for name, line in JSON_COMMANDS.items():
            done = run(program, f"{line} --json", folder)
            if not done.stdout:
                sys.exit(f"vgdl {line} --json printed nothing:\n{done.stderr}")
            found.update(json_keys(json.loads(done.stdout), f"{name} "))
        for name in JSON_FILES:
            found.update(json_keys(json.loads(Path(folder, name).read_text()), f"{name} "))
        found.add(f"plays.csv {Path(folder, 'plays.csv').read_text().splitlines()[0]}")
        with contextlib.closing(sqlite3.connect(f"{folder}/meta/run.db")) as database:
            columns = database.execute(
                "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c "
                "WHERE t.type = 'table' UNION SELECT 'setting', name FROM settings"
            )
            found.update(f"run.db {table}.{column}" for table, column in columns)
    return sorted(f"key {key}" for key in found)


def describe(program: Path) -> list[str]:
    return [*flags(program), *options(program), *keys(program)]


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    program = Path(sys.argv[1]).resolve()
    rows = Path(sys.argv[2]).read_text().splitlines()
    present = set(keys(program))
    for row in rows:
        kind, line = row.split(maxsplit=1)
        if kind == "flag" and f"'--{UNKNOWN}'" in run(program, f"{line} --{UNKNOWN}").stderr:
            present.add(row)
        if kind == "option" and f"'{UNKNOWN}'" in run(program, f"{line}{UNKNOWN}=1").stderr:
            present.add(row)
    gone = [row for row in rows if row not in present]
    for row in gone:
        print(f"gone: {row}")
    print(f"{len(rows) - len(gone)} of {len(rows)} released flags, options and keys are there")
    sys.exit(1 if gone or not rows else 0)


if __name__ == "__main__":
    main()
