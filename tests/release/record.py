#!/usr/bin/env python3
"""Records what a release writes and offers, for later versions to be tested against.

    tests/release/record.py CHECKOUT VGDL LIBVGDL FOLDER

VGDL and LIBVGDL (built with -g) come from the release's CHECKOUT. See docs/compatibility.md.
"""

import contextlib
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import interface

HERE = Path(__file__).resolve().parent
FURTHER_EVALUATIONS = 40  # as in runs_test.c
METHOD_OPTIONS = {
    "genetic": ":population=12",
    "pwg": ":most_side=10",
    "meta": ":sets=4,most_side=10",
    "likeliness": ":population=12,levels=1,most-width=9,most-height=9,quantities=log",
    "pcgnn": ":population=6,levels=2,neighbours=3,intra-neighbours=1",
    "etpkldiv": " --like 0",
    "wfc": " --like 0",
}
AUTO_RUNS = {  # as in upgrade_test.c
    "set": "--count 3",
    "kept": "--count 2 --keep drawing.txt",
    "fitness": "--count 3 --fitness thesis",
}
DRAWING = "wwwwwwwww\nwA??w???w\nw???????w\nw???w??cw\nw???????w\nwwwwwwwww\n"
TRAINING = (
    "tiles train --domain maze --size 6x6 --seed 1 --threads 1 "
    "--options population=8,levels=3,audition=0,neighbours=3,intra-neighbours=2"
)


def evaluations(run: Path) -> int:
    """Reads a copy, since opening a killed run's database would recover it."""
    with tempfile.TemporaryDirectory() as folder:
        for file in run.glob("run.db*"):
            shutil.copy(file, folder)
        with contextlib.closing(sqlite3.connect(f"{folder}/run.db")) as database:
            try:
                return int(
                    database.execute("SELECT max(evaluations) FROM spent").fetchone()[0] or 0
                )
            except sqlite3.OperationalError:
                return 0


class Recorder:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program = program
        self.folder = folder

    def run(self, line: str) -> str:
        command = [str(self.program), *line.split()]
        return subprocess.check_output(
            command, cwd=self.folder, text=True, stderr=subprocess.DEVNULL
        )

    def kill(self, line: str, name: str) -> None:
        """Extends a finished run and kills it, ever later, until it has saved some of that work."""
        finished, killed = self.folder / "finished" / name, self.folder / "killed" / name
        seconds = 0.02
        while evaluations(killed) <= evaluations(finished):
            shutil.rmtree(killed, ignore_errors=True)
            shutil.copytree(finished, killed)
            command = [str(self.program), *line.split()]
            with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL) as process:
                time.sleep(seconds)
                process.kill()
            seconds *= 1.1

    def method(self, name: str) -> None:
        line = f"generate coins.txt --agent osla --seed 5 --threads 1 --batch 8 --method {name}"
        line += METHOD_OPTIONS.get(name, "")
        self.run(f"{line} --evaluations 30 --out finished/{name}")
        self.kill(f"{line} --evaluations 1000000 --resume --out killed/{name}", name)
        for run in (f"finished/{name}", f"killed/{name}"):
            limit = evaluations(self.folder / run) + FURTHER_EVALUATIONS
            shutil.copytree(self.folder / run, self.folder / "resumed" / run)
            self.run(f"generate coins.txt --resume --evaluations {limit} --out resumed/{run}")

    def auto_runs(self) -> None:
        """Runs that end by time, unlike those above, and keep several levels."""
        (self.folder / "drawing.txt").write_text(DRAWING)
        for name, options in AUTO_RUNS.items():
            line = f"generate coins.txt --agent osla --seed 5 --threads 2 {options}"
            self.run(f"{line} --cpu-time 0.2s --out finished/{name}")
            self.kill(f"{line} --cpu-time 100s --resume --out killed/{name}", name)

    def training(self) -> None:
        self.run(f"{TRAINING} --generations 3 --run finished/training --out maze.json")
        line = f"{TRAINING} --generations 100000 --run killed/training --resume --out unused.json"
        self.kill(line, "training")
        for state in ("finished", "killed"):
            copy = f"resumed/{state}/training"
            shutil.copytree(self.folder / state / "training", self.folder / copy)
            limit = evaluations(self.folder / copy) + 3
            self.run(f"{TRAINING} --generations {limit} --run {copy} --resume --out {copy}.json")
            shutil.rmtree(self.folder / copy)

    def outputs(self) -> None:
        self.run("play coins.txt 0 --agent mcts --seed 1 --record one.replay")
        self.run("play harvest.txt 0 --agent osla --agent random --seed 1 --record two.replay")
        (self.folder / "outputs").mkdir()
        for row in (HERE / "commands.txt").read_text().splitlines():
            name, line = row.split(maxsplit=1)
            (self.folder / "outputs" / name).write_text(self.run(line))


def pack(folder: Path, archive: Path) -> None:
    """Pictures are never read back, and the tests build the plug-in for their own machine."""
    for file in [*folder.glob("plugin.so"), *folder.rglob("*.png")]:
        file.unlink()
    tar = ["tar", "--sort=name", "--owner=0", "--group=0", "--use-compress-program=xz -9e"]
    subprocess.check_call([*tar, "-cf", archive, "."], cwd=folder)


def record_auto(program: Path, out: Path) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        shutil.copy(HERE / "coins.txt", temporary)
        Recorder(program, Path(temporary)).auto_runs()
        pack(Path(temporary), out / "auto.tar.xz")


def main() -> None:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    checkout, program, library, out = (Path(word).resolve() for word in sys.argv[1:])
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        shutil.copytree(checkout / "include", folder / "include")
        for name in ("games/harvest.txt", "levels/harvest_lvl0.txt", "models/mario.json"):
            shutil.copy(checkout / name, folder)
        for file in HERE.glob("coins*.txt"):
            shutil.copy(file, folder)
        subprocess.check_call(
            [HERE / "describe_abi", library, checkout / "include", folder / "libvgdl.abi"]
        )
        subprocess.check_call(
            ["cc", "-shared", "-fPIC", "-Iinclude", HERE / "plugin.c", "-o", "plugin.so"],
            cwd=folder,
        )
        recorder = Recorder(program, folder)
        for name in re.findall(r"(?m)^\S+", recorder.run("list methods")):
            recorder.method(name)
        recorder.training()
        recorder.outputs()
        pack(folder, out / "files.tar.xz")
    record_auto(program, out)
    (out / "interface.txt").write_text("".join(f"{row}\n" for row in interface.describe(program)))


if __name__ == "__main__":
    main()
